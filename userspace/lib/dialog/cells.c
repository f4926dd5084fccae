// SPDX-License-Identifier: GPL-2.0
/* The dialogs on a character display. */

#include "dialog.h"
#include "label.h"
#include "page/layout.h"

static size_t draw_alert(struct dialog *dialog, struct page *page, size_t step)
{
	struct region all = layout_box(page);
	size_t rows = MAX(layout_rows(page, dialog->title, all.width), 1);

	all.row = (all.height - (int)MIN(rows, (size_t)all.height)) / 2;
	all.height -= all.row;
	return layout_all(page, all, dialog->title, ALIGN_CENTER, step);
}

/* The title above the answer, or beside it if there is only one row. */
static size_t draw_question(struct dialog *dialog, struct page *page, const char *answer,
			    size_t step)
{
	struct region all = layout_box(page);
	struct region box = { 0, 0, all.width, all.height - 1 };
	int spare = MAX(all.width - label_width(page, answer), 0);

	if (all.height == 1)
		box = (struct region){ 0, 0, spare - label_width(page, " "), 1 };
	label_put(page, all.height == 1 ? spare : spare / 2, all.height - 1, answer);
	if (box.width <= 0)
		return 0;
	return layout_all(page, box, dialog->title, all.height == 1 ? ALIGN_LEFT : ALIGN_CENTER,
			  step);
}

static bool has_own_row(const struct page *page, const char *answer)
{
	struct region all = layout_box(page);

	return all.height > 1 && label_width(page, answer) <= all.width;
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
	struct region all = layout_box(page);
	int first = dialog->title.length && all.height > 1;
	int indent = MIN(label_width(page, ">"), all.width - 1);
	size_t period = 0;

	if (first)
		period = layout_all(page, (struct region){ 0, 0, all.width, 1 }, dialog->title,
				    ALIGN_LEFT, step);
	dialog_follow(dialog, all.height - first);
	for (int row = first; row < all.height; row++) {
		int64_t item = dialog->top + row - first;
		struct region box = { indent, row, all.width - indent, 1 };

		if (item == dialog->value) {
			size_t own;

			label_put(page, 0, row, ">");
			own = layout_all(page, box, dialog->items[item], ALIGN_LEFT, step);
			period = MAX(period, own);
		} else if (item <= dialog->max) {
			layout_start(page, box, dialog->items[item]);
		}
	}
	return period;
}

static void put_choices(struct page *page, const struct entry *entry, int left, int row)
{
	struct choice choices[MAX_CHOICES];
	int count = entry_lay_out(entry, page, page->width - left, 1, choices);

	for (const struct choice *choice = choices; choice < choices + count; choice++) {
		label_put(page, left + choice->left, row, choice->label);
		if (!choice->is_picked || choice->left < 1)
			continue;
		label_put(page, left + choice->left - 1, row, "[");
		label_put(page, left + choice->left + choice->width, row, "]");
	}
}

/* With too few rows, the text takes the title's place, and then shares the choices' row. */
static size_t draw_input(struct dialog *dialog, struct page *page, size_t step)
{
	const struct entry *entry = &dialog->entry;
	int width = page->height > 1 || entry->is_address ? page->width : MAX(page->width - 5, 0);
	int last = MIN(page->height, entry->is_address ? 2 : 3) - 1, titles = last;
	uint32_t shown[MAX_ENTRY + 1];

	if (!entry->is_address && (last != 1 || entry->length)) {
		titles = MAX(last - 1, 0);
		layout_text(page, (struct region){ 0, titles, width, 1 },
			    entry_text(entry, page, width, shown), ALIGN_LEFT, false);
	}
	put_choices(page, entry, width % page->width, last + (page->height > 3));
	if (!titles)
		return 0;
	return layout_all(page, (struct region){ 0, 0, page->width, 1 }, dialog->title,
			  ALIGN_CENTER, step);
}

size_t dialog_draw_cells(struct dialog *dialog, struct page *page, size_t step)
{
	static size_t (*const drawers[])(struct dialog *, struct page *, size_t) = {
		[DIALOG_ALERT] = draw_alert,   [DIALOG_CONFIRM] = draw_confirm,
		[DIALOG_NUMBER] = draw_number, [DIALOG_MENU] = draw_menu,
		[DIALOG_INPUT] = draw_input,
	};

	return drawers[dialog->kind](dialog, page, step);
}
