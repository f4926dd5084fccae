/* SPDX-License-Identifier: GPL-2.0 */
/* A page in the terms of each kind of display. Nothing here does I/O of its own. */
#ifndef PAINT_H
#define PAINT_H

#include "display.h"
#include "page/page.h"

/* The dots of @region. At the right and bottom edges, it includes those beyond the last cell. */
struct area area_of(const struct display *display, struct region region);

/*
 * Bytes for /dev/lcd that put @page in @region on that @screen, and touch nothing else. They
 * include its dots if the screen takes any. @encoding is one of AUXLCD_ENCODING_*.
 */
void paint_escapes(FILE *stream, const struct page *page, struct region region,
		   const struct display *screen, unsigned int encoding);
/* Lines of UTF-8, indented by @column. Any dots come first, as an escape. */
void paint_lines(FILE *stream, const struct page *page, int column);
/* The part of @page that changes, for a picture on which it fills @area. */
struct bitmap paint_dots(const struct page *page, struct area area);
/* Draws the characters over that, as the driver would. */
void paint_cells(struct bitmap *picture, const struct page *page, struct area area);
/* Turns the blocks of a page that is joined into dots, which reach across the gaps. */
void paint_joints(struct page *page, struct area area);

#endif
