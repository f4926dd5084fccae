/* SPDX-License-Identifier: GPL-2.0 */
/* Large digits. Other characters keep their size. Nothing here does I/O. */
#ifndef DIGITS_H
#define DIGITS_H

#include "page.h"
#include "text/decode-text.h"

/* One cell wide and two high. Both return false, and draw nothing, if @text is too long. */
bool digits_thin(struct page *page, struct text text);
/* Three cells wide, and as high as the page, which has two rows or more. */
bool digits_bold(struct page *page, struct text text);

#endif
