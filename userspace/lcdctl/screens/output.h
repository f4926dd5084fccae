/* SPDX-License-Identifier: GPL-2.0 */
/* The dots in the output of a status screen's program. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include "lcdctl/draw.h"

/* Draws the escapes of dots in @output on @page, and returns @output without them. */
struct text take_dots(struct page *page, const struct surface *surface, struct text output);

#endif
