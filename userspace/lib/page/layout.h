/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Placing text on a page. Nothing here does I/O. On a page with a typeface, columns and steps
 * are pixels and rows are lines of that typeface; on any other, they are cells.
 */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "page.h"
#include "text/decode-text.h"

/* Each value is the number of halves of the spare room that go to the left of a row. */
enum alignment { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/* All of @page. */
struct region layout_box(const struct page *page);
size_t layout_width(const struct page *page, struct text text);
/* How many steps are worth one cell: the width of a usual letter. */
int layout_pace(const struct page *page);

/* Fills @box from its top with what fits, and returns how many rows that took. */
int layout_text(struct page *page, struct region box, struct text text, enum alignment alignment,
		bool wrap);
/* Fills the first row of @box. Text that is too long ends with an ellipsis. */
void layout_abridged(struct page *page, struct region box, struct text text);
/* Fills the first row of @box with as much of the start of @text as fits. */
void layout_start(struct page *page, struct region box, struct text text);

/* A row of text that is ready to scroll, so that a step costs the same however long it is. */
struct ribbon {
	struct text text;      /* from left to right: the caller's, or @reordered */
	struct text reordered; /* may have no characters */
	long *starts;	       /* where each character is, in a typeface */
	size_t width;
	bool right_to_left;
};

struct ribbon ribbon_make(const struct page *page, struct text text);
void ribbon_free(struct ribbon *ribbon);
/* After how many steps it is back at its start; 0 if it fits. */
size_t ribbon_period(const struct page *page, const struct ribbon *ribbon, int width);
/* Fills the first row of @box. */
void layout_ribbon(struct page *page, struct region box, const struct ribbon *ribbon, size_t step);

/*
 * Shows all of @text in @box, over time if need be: one row scrolls, and several turn
 * pages. Returns after how many steps that repeats, or 0 if it stands still.
 */
size_t layout_all(struct page *page, struct region box, struct text text, enum alignment alignment,
		  size_t step);
/* How many rows of that width @text takes, with long lines broken. */
size_t layout_rows(const struct page *page, struct text text, int width);

#endif
