/* SPDX-License-Identifier: GPL-2.0 */
/* A rectangle of characters, for either kind of display. */
#ifndef PAGE_H
#define PAGE_H

#include "base/util.h"
#include "image/bitmap.h"

#define MAX_COLUMNS 40
#define MAX_ROWS 16

/* In cells, counted from 0. */
struct region {
	int column;
	int row;
	int width;
	int height;
};

struct page {
	int width;
	int height;
	uint32_t cells[MAX_ROWS][MAX_COLUMNS]; /* 0 is a space */
	/* The rest is for graphic displays alone. */
	int pixels;	    /* its width in dots; 0 on a character display */
	int joined;	    /* blocks reach across the gaps between cells */
	struct bitmap dots; /* if it has an area, then only that part of the region changes */
	long margin;	    /* the dots above the typeface's first line */
	struct typeface *typeface; /* if set, text is laid out in dots, not in cells */
};

static inline struct page blank_page(struct region region)
{
	return (struct page){ .width = region.width, .height = region.height };
}

static inline int cell_rows(int dots)
{
	return (dots + CELL_HEIGHT - 1) / CELL_HEIGHT;
}

/* Makes all of it a picture, so that its dots can be drawn. */
static inline void page_use_dots(struct page *page)
{
	page->dots.area = (struct area){ 0, 0, page->pixels, page->height * CELL_HEIGHT };
}

/* Only the driver knows how the user's glyphs look. */
bool page_has_glyphs(const struct page *page);
/* Whether it is all dots, with no character over them. */
bool page_is_picture(const struct page *page);
/* How much of @row is left without the spaces at its end. */
int page_row_length(const struct page *page, int row);
/* How many rows are left without the blank ones at the end; at least 1. */
int page_used_rows(const struct page *page);
/* Copies @region out of the lines of a display's attribute, such as contents. */
void page_from_lines(struct page *page, struct region region, const char *lines, size_t length);

#endif
