/* SPDX-License-Identifier: GPL-2.0 */
/* The dialogs' own short words, on a page with or without a typeface. */
#ifndef LABEL_H
#define LABEL_H

#include "page/page.h"

int label_width(const struct page *page, const char *label);
void label_put(struct page *page, int column, int row, const char *label);

#endif
