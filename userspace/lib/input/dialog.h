/* SPDX-License-Identifier: GPL-2.0 */
/* What the dialogs show, and what keys do to them. Nothing here does I/O. */
#ifndef DIALOG_H
#define DIALOG_H

#include "key.h"
#include "page/page.h"
#include "text/decode-text.h"

enum dialog_kind { DIALOG_ALERT, DIALOG_CONFIRM, DIALOG_NUMBER, DIALOG_MENU };

struct dialog {
	enum dialog_kind kind;
	struct text title; /* also an alert's text, and a question */
	int64_t value;	   /* an item's index, 1 for yes, or a number in units of its last place */
	int64_t min;
	int64_t max;
	int64_t step;
	int places; /* a number's, after the point */
	struct text *items;
	int64_t top; /* the first item in view */
};

enum outcome { DIALOG_OPEN, DIALOG_CHOSEN, DIALOG_CANCELLED };

enum outcome dialog_press(struct dialog *dialog, struct key key);
/* Text that is too long moves with @step. Returns after how many steps it repeats, or 0. */
size_t dialog_draw(struct dialog *dialog, struct page *page, size_t step);
/* The value of a number, as it is shown and printed. */
struct string dialog_number(const struct dialog *dialog, int64_t value);

#endif
