/* SPDX-License-Identifier: GPL-2.0 */
/* A dialog's state, and what keys do to it. Nothing in this folder does I/O. */
#ifndef DIALOG_H
#define DIALOG_H

#include "entry.h"
#include "input/gesture.h"

enum dialog_kind { DIALOG_ALERT, DIALOG_CONFIRM, DIALOG_NUMBER, DIALOG_MENU, DIALOG_INPUT };

struct dialog {
	enum dialog_kind kind;
	struct text title; /* also an alert's text, and a question */
	int64_t value;	   /* an item's index, 1 for yes, or a number in units of its last place */
	int64_t min;
	int64_t max;
	int64_t step;
	int decimals; /* a number's, after the point */
	struct text *items;
	int64_t top; /* the first item in view */
	struct entry entry;
	bool is_inset;	/* something else shows around it */
	bool owns_font; /* the user has not chosen one, so it may change the typeface's size */
};

enum outcome { DIALOG_OPEN, DIALOG_CHOSEN, DIALOG_CANCELLED };

/* For all but an alert. */
enum outcome dialog_move(struct dialog *dialog, struct move move);
/* The value of a number, as it is shown and printed. */
struct string dialog_number(const struct dialog *dialog, int64_t value);
/* Scrolls a menu so that its choice is among the @rows in view. */
void dialog_follow(struct dialog *dialog, int rows);

/*
 * These draw it on a page without and with a typeface. Text that is too long moves with @step.
 * They return after how many steps that repeats, or 0.
 */
size_t dialog_draw_cells(struct dialog *dialog, struct page *page, size_t step);
size_t dialog_draw_dots(struct dialog *dialog, struct page *page, size_t step);

#endif
