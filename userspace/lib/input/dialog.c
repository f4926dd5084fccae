// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "dialog.h"
#include "page/layout.h"

#define MAX_ANSWER 32

/*
 * How each action moves the selection. Positive is down the list, and a knob that is turned
 * clockwise counts as the right arrow.
 */
static const int list_moves[ACTION_NONE + 1] = {
	[ACTION_UP] = -1, [ACTION_DOWN] = 1, [ACTION_LEFT] = -1, [ACTION_RIGHT] = 1
};
static const int number_moves[ACTION_NONE + 1] = {
	[ACTION_UP] = 1, [ACTION_DOWN] = -1, [ACTION_LEFT] = -1, [ACTION_RIGHT] = 1
};

enum outcome dialog_press(struct dialog *dialog, struct key key)
{
	int64_t count = dialog->max + 1;
	enum action action = key_action(key);

	/* The alert may be showing the volume that this very knob sets. */
	if (dialog->kind == DIALOG_ALERT && key.is_shared && key.code >= KEY_CNT)
		return DIALOG_OPEN;
	if (dialog->kind == DIALOG_ALERT)
		return key.motion == KEY_PRESSED ? DIALOG_CHOSEN : DIALOG_OPEN;
	if (action == ACTION_ENTER)
		return DIALOG_CHOSEN;
	if (action == ACTION_ESC)
		return DIALOG_CANCELLED;
	if (dialog->kind == DIALOG_NUMBER) {
		dialog->value += number_moves[action] * dialog->step;
		dialog->value = MIN(MAX(dialog->value, dialog->min), dialog->max);
	} else if (dialog->kind == DIALOG_MENU || key.motion == KEY_PRESSED) {
		dialog->value = (dialog->value + count + list_moves[action]) % count;
	}
	return DIALOG_OPEN;
}

struct string dialog_number(const struct dialog *dialog, int64_t value)
{
	long long unit = 1;

	if (!dialog->places)
		return string_of("%lld", (long long)value);
	for (int i = 0; i < dialog->places; i++)
		unit *= 10;
	return string_of("%s%lld.%0*lld", value < 0 ? "-" : "", llabs(value) / unit, dialog->places,
			 llabs(value) % unit);
}

/* @characters has room for MAX_ANSWER. */
static struct text from_ascii(const char *ascii, uint32_t *characters)
{
	struct text text = { characters, MIN(strlen(ascii), MAX_ANSWER) };

	for (size_t i = 0; i < text.length; i++)
		characters[i] = (uint8_t)ascii[i];
	return text;
}

static int ascii_width(const struct page *page, const char *ascii)
{
	uint32_t characters[MAX_ANSWER];

	return (int)layout_width(page, from_ascii(ascii, characters));
}

static void put_ascii(struct page *page, int column, int row, const char *ascii)
{
	struct region box = { column, row, layout_box(page).width - column, 1 };
	uint32_t characters[MAX_ANSWER];

	layout_scrolling(page, box, from_ascii(ascii, characters), 0);
}

static size_t draw_alert(struct dialog *dialog, struct page *page, size_t step)
{
	struct region all = layout_box(page);
	size_t rows = MAX(layout_rows(page, dialog->title, all.width), 1);

	return layout_all(page, layout_middle(page, (int)MIN(rows, (size_t)all.height)),
			  dialog->title, ALIGN_CENTER, step);
}

/* The title above the answer, or beside it if there is only one row. */
static size_t draw_question(struct dialog *dialog, struct page *page, const char *answer,
			    size_t step)
{
	struct region all = layout_middle(page, layout_box(page).height);
	struct region box = { 0, 0, all.width, all.height - 1 };
	int spare = MAX(all.width - ascii_width(page, answer), 0);

	if (all.height == 1)
		box = (struct region){ 0, 0, spare - ascii_width(page, " "), 1 };
	put_ascii(page, all.height == 1 ? spare : spare / 2, all.height - 1, answer);
	if (box.width <= 0)
		return 0;
	return layout_all(page, box, dialog->title, all.height == 1 ? ALIGN_LEFT : ALIGN_CENTER,
			  step);
}

static bool has_own_row(const struct page *page, const char *answer)
{
	struct region all = layout_box(page);

	return all.height > 1 && ascii_width(page, answer) <= all.width;
}

static size_t draw_confirm(struct dialog *dialog, struct page *page, size_t step)
{
	static const char *const both[] = { " Yes >No", ">Yes  No" };
	static const char *const one[] = { ">No ", ">Yes" };

	return draw_question(dialog, page, (has_own_row(page, *both) ? both : one)[dialog->value],
			     step);
}

/* Shows the value with an arrow for each direction in which it can still change. */
static size_t draw_number(struct dialog *dialog, struct page *page, size_t step)
{
	struct string value = dialog_number(dialog, dialog->value);

	if (has_own_row(page, string_of("< %s >", value.text).text))
		value = string_of("%c %s %c", dialog->value > dialog->min ? '<' : ' ', value.text,
				  dialog->value < dialog->max ? '>' : ' ');
	return draw_question(dialog, page, value.text, step);
}

static size_t draw_menu(struct dialog *dialog, struct page *page, size_t step)
{
	struct region all = layout_middle(page, layout_box(page).height);
	int first = dialog->title.length && all.height > 1;
	int indent = MIN(ascii_width(page, ">"), all.width - 1);
	size_t period = 0;

	if (first)
		period = layout_all(page, (struct region){ 0, 0, all.width, 1 }, dialog->title,
				    ALIGN_LEFT, step);
	dialog->top =
		MAX(MIN(dialog->top, dialog->value), dialog->value - (all.height - first) + 1);
	for (int row = first; row < all.height; row++) {
		int64_t item = dialog->top + row - first;
		struct region box = { indent, row, all.width - indent, 1 };

		if (item == dialog->value) {
			size_t own;

			put_ascii(page, 0, row, ">");
			own = layout_all(page, box, dialog->items[item], ALIGN_LEFT, step);
			period = MAX(period, own);
		} else if (item <= dialog->max) {
			layout_scrolling(page, box, dialog->items[item], 0);
		}
	}
	return period;
}

size_t dialog_draw(struct dialog *dialog, struct page *page, size_t step)
{
	static size_t (*const drawers[])(struct dialog *, struct page *, size_t) = {
		[DIALOG_ALERT] = draw_alert,
		[DIALOG_CONFIRM] = draw_confirm,
		[DIALOG_NUMBER] = draw_number,
		[DIALOG_MENU] = draw_menu,
	};

	return drawers[dialog->kind](dialog, page, step);
}
