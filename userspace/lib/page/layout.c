// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "font/typeface.h"
#include "layout.h"
#include "text/direction.h"

/*
 * In letters: the gap before scrolling text repeats, and the steps that it stands still so
 * that the start of a row, or a page, can be read.
 */
#define SCROLL_GAP 3
#define SCROLL_PAUSE 3
#define PAGE_PAUSE 8

struct region layout_box(const struct page *page)
{
	if (!page->typeface)
		return (struct region){ 0, 0, page->width, page->height };
	return (struct region){ 0, 0, page->dots.area.width,
				page->dots.area.height / typeface_size(page->typeface) };
}

static size_t width_of(const struct page *page, uint32_t character)
{
	return page->typeface ? typeface_advance(page->typeface, character) : 1;
}

size_t layout_width(const struct page *page, struct text text)
{
	struct text joined;
	size_t width = 0;

	if (!page->typeface)
		return text.length;
	/* Arabic letters have other widths once they are joined. */
	joined = in_visual_order(text, false);
	if (joined.characters)
		text = joined;
	for (size_t i = 0; i < text.length; i++)
		width += width_of(page, text.characters[i]);
	free(joined.characters);
	return width;
}

int layout_pace(const struct page *page)
{
	return page->typeface ? typeface_size(page->typeface) * (CELL_WIDTH + 1) / CELL_HEIGHT : 1;
}

/* Puts @text in @row of @box, starting @indent from its left, which may be outside it. */
static void put_letters(struct page *page, struct region box, int row, struct text text,
			long indent)
{
	struct area clip = { box.column, 0, box.width, page->dots.area.height };

	if (page->typeface) {
		typeface_draw(page->typeface, text, &page->dots, clip, box.column + indent,
			      page->margin + (box.row + row) * typeface_size(page->typeface));
		return;
	}
	for (long x = MAX(indent, 0); x < MIN(indent + (long)text.length, box.width); x++)
		page->cells[box.row + row][box.column + x] = text.characters[x - indent];
}

/* The same, but in the order in which they are read. */
static void put_row(struct page *page, struct region box, int row, struct text text, long indent,
		    bool right_to_left)
{
	struct text visual = { 0 };

	if (page->typeface)
		visual = in_visual_order(text, right_to_left);
	put_letters(page, box, row, visual.characters ? visual : text, indent);
	free(visual.characters);
}

/* Chinese and Japanese have no spaces, and a row may end before any of their letters. */
static bool may_break_before(const struct page *page, uint32_t character)
{
	return character == ' ' || (page->typeface && character >= 0x3041 && character < 0xa000);
}

/* How many characters of @line fit in @width; at least one, if it has one. */
static size_t fitting(const struct page *page, struct text line, size_t width)
{
	size_t count = 0;

	for (size_t used = 0; count < line.length && line.characters[count] != '\n'; count++) {
		used += width_of(page, line.characters[count]);
		if (used > width)
			used = layout_width(page, (struct text){ line.characters, count + 1 });
		if (used > width && count)
			break;
	}
	return count;
}

/* Takes what goes on one row from the front of @rest. */
static struct text take_row(const struct page *page, struct text *rest, size_t width, bool wrap)
{
	struct text row = { rest->characters, fitting(page, *rest, width) };
	size_t taken = row.length;

	if (wrap && taken < rest->length && row.characters[taken] != '\n') {
		while (taken && !may_break_before(page, row.characters[taken]))
			taken--;
		row.length = taken ? taken : row.length;
		for (taken = row.length; taken < rest->length && row.characters[taken] == ' ';)
			taken++;
	}
	while (!wrap && taken < rest->length && row.characters[taken] != '\n')
		taken++;
	taken += taken < rest->length && row.characters[taken] == '\n';
	rest->characters += taken;
	rest->length -= taken;
	return row;
}

/*
 * Drops the spaces that end a line from @row. Spaces stay if the line was cut at the edge
 * and more text follows them.
 */
static struct text trimmed(struct text row, const uint32_t *next_row)
{
	const uint32_t *end = next_row;

	while (end > row.characters && (end[-1] == ' ' || end[-1] == '\n'))
		end--;
	row.length = MIN(row.length, (size_t)(end - row.characters));
	return row;
}

int layout_text(struct page *page, struct region box, struct text text, enum alignment alignment,
		bool wrap)
{
	bool right_to_left = runs_right_to_left(text);
	int rows = 0;

	do {
		struct text row = take_row(page, &text, box.width, wrap);
		long spare;

		row = trimmed(row, text.characters);
		spare = box.width - (long)layout_width(page, row);
		put_row(page, box, rows, row, spare * alignment / 2, right_to_left);
		if (text.length && text.characters[-1] == '\n')
			right_to_left = runs_right_to_left(text);
	} while (++rows < box.height && text.length);
	return rows;
}

void layout_abridged(struct page *page, struct region box, struct text text)
{
	static uint32_t ellipsis[] = U"…";
	bool right_to_left = runs_right_to_left(text);
	long room = box.width - (long)width_of(page, *ellipsis);

	if (fitting(page, text, box.width) == text.length || room <= 0) {
		put_row(page, box, 0, text, 0, right_to_left);
		return;
	}
	text.length = fitting(page, text, room);
	put_row(page, box, 0, text, right_to_left ? box.width - room : 0, right_to_left);
	put_row(page, box, 0, (struct text){ ellipsis, 1 },
		right_to_left ? 0 : (long)layout_width(page, text), false);
}

struct ribbon ribbon_make(const struct page *page, struct text text)
{
	struct ribbon ribbon = { .text = text, .width = text.length };

	if (!page->typeface)
		return ribbon;
	ribbon.right_to_left = runs_right_to_left(text);
	ribbon.reordered = in_visual_order(text, ribbon.right_to_left);
	if (ribbon.reordered.characters)
		ribbon.text = ribbon.reordered;
	ribbon.starts = calloc(ribbon.text.length + 1, sizeof(*ribbon.starts));
	ribbon.width = 0;
	for (size_t i = 0; i < ribbon.text.length; i++) {
		if (ribbon.starts)
			ribbon.starts[i] = (long)ribbon.width;
		ribbon.width += width_of(page, ribbon.text.characters[i]);
	}
	return ribbon;
}

void ribbon_free(struct ribbon *ribbon)
{
	free(ribbon->reordered.characters);
	free(ribbon->starts);
}

size_t ribbon_period(const struct page *page, const struct ribbon *ribbon, int width)
{
	return ribbon->width > (size_t)width ? ribbon->width + SCROLL_GAP * layout_pace(page) : 0;
}

/* Leaves out the letters that are far to the left of the box. */
static void put_ribbon(struct page *page, struct region box, const struct ribbon *ribbon,
		       long indent)
{
	size_t first = 0, end = ribbon->starts ? ribbon->text.length : 0;

	while (end - first > 1) {
		size_t middle = (first + end) / 2;

		if (indent + ribbon->starts[middle] < -2 * MAX_DOTS)
			first = middle;
		else
			end = middle;
	}
	put_letters(page, box, 0,
		    (struct text){ ribbon->text.characters + first, ribbon->text.length - first },
		    first ? indent + ribbon->starts[first] : indent);
}

void layout_ribbon(struct page *page, struct region box, const struct ribbon *ribbon, size_t step)
{
	long period = (long)ribbon_period(page, ribbon, box.width);
	long indent = period ? -(long)(step % period) : 0;

	/* Text that starts at the right moves to the right. */
	if (period && ribbon->right_to_left)
		indent = box.width - (long)ribbon->width - indent - period;
	put_ribbon(page, box, ribbon, indent);
	if (period)
		put_ribbon(page, box, ribbon, indent + period);
}

void layout_start(struct page *page, struct region box, struct text text)
{
	struct ribbon ribbon = ribbon_make(page, text);

	layout_ribbon(page, box, &ribbon, 0);
	ribbon_free(&ribbon);
}

static size_t scroll_with_pause(struct page *page, struct region box, struct text text, size_t step)
{
	struct ribbon ribbon = ribbon_make(page, text);
	size_t pause = SCROLL_PAUSE * layout_pace(page);
	size_t period = ribbon_period(page, &ribbon, box.width) + pause;

	layout_ribbon(page, box, &ribbon, MAX(step % period, pause) - pause);
	ribbon_free(&ribbon);
	return period;
}

size_t layout_rows(const struct page *page, struct text text, int width)
{
	size_t rows = 0;

	for (; text.length; rows++)
		take_row(page, &text, width, true);
	return rows;
}

size_t layout_all(struct page *page, struct region box, struct text text, enum alignment alignment,
		  size_t step)
{
	size_t pause = PAGE_PAUSE * layout_pace(page), pages;

	if (box.height == 1 && layout_width(page, text) > (size_t)box.width)
		return scroll_with_pause(page, box, text, step);
	pages = MAX((layout_rows(page, text, box.width) + box.height - 1) / box.height, 1);
	for (size_t skipped = step / pause % pages * box.height; skipped; skipped--)
		take_row(page, &text, box.width, true);
	layout_text(page, box, text, alignment, true);
	return pages > 1 ? pages * pause : 0;
}
