/* SPDX-License-Identifier: GPL-2.0 */
/* A page in the terms of each kind of display. Nothing here does I/O of its own. */
#ifndef PAINT_H
#define PAINT_H

#include "canvas.h"
#include "page/page.h"

/*
 * Bytes for /dev/lcd that put @page at @place's corner of a screen of that size, and touch no
 * other cell. @encoding is one of AUXLCD_ENCODING_*.
 */
void paint_escapes(FILE *stream, const struct page *page, struct region place, int columns,
		   int rows, unsigned int encoding);
/* Plain lines of UTF-8, indented by @column. */
void paint_lines(FILE *stream, const struct page *page, int column);
/* The dots of @region. At the right and bottom edges, it includes those beyond the last cell. */
struct area area_of(const struct display *display, struct region region);
void paint_dots(struct bitmap *picture, const struct page *page, struct area area);

#endif
