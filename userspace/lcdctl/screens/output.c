// SPDX-License-Identifier: GPL-2.0

#include "output.h"
#include "base/kernel-shim.h"
#include "display/paint.h"
#include "lcdctl/fail.h"

/* After the shim, which gives it its types. */
#include "auxlcd/parse/picture.h"

#define ESC 0x1b

/* The length of the escape of dots at the start of @text, or 0. */
static size_t escape_length(const uint32_t *text, const uint32_t *end)
{
	const uint32_t *next = text + 3;

	if (end - text < 3 || text[0] != ESC || text[1] != '_' || text[2] != AUXLCD_PICTURE_MARK)
		return 0;
	while (next<end && * next> ' ')
		next++;
	return next - text + (end - next >= 2 && next[0] == ESC && next[1] == '\\' ? 2 : 0);
}

/* How many cells @line takes, which is where the cursor is after it. */
static size_t cells_in(const struct surface *surface, struct text line)
{
	struct text copy = { calloc(line.length + 1, sizeof(*line.characters)), line.length };

	if (!copy.characters)
		fail("the text");
	memcpy(copy.characters, line.characters, line.length * sizeof(*line.characters));
	copy = cells_for(surface, copy);
	free(copy.characters);
	return copy.length;
}

static void draw(struct page *page, struct area area, size_t column, size_t row, struct text escape)
{
	const struct auxlcd_board board = { (uint8_t *)page->dots.rows, sizeof(*page->dots.rows),
					    area.width, area.height };
	struct auxlcd_picture picture;

	page->dots.area = (struct area){ 0, 0, area.width, area.height };
	auxlcd_picture_begin(&picture, MIN(column, MAX_COLUMNS) * CELL_PITCH,
			     MIN(row, MAX_ROWS) * CELL_HEIGHT);
	for (size_t i = 3; i < escape.length; i++)
		auxlcd_picture_feed(&picture, &board, MIN(escape.characters[i], 0xff));
}

struct text take_dots(struct page *page, const struct surface *surface, struct text output)
{
	uint32_t *next = output.characters, *end = next + output.length, *kept = next, *line = next;
	size_t row = 0;

	while (next < end) {
		struct text escape = { next, escape_length(next, end) };

		if (escape.length && surface_has_dots(surface))
			draw(page, area_of(&surface->display, surface->region),
			     cells_in(surface, (struct text){ line, kept - line }), row, escape);
		next += escape.length;
		if (!escape.length && (*kept++ = *next++) == '\n') {
			line = kept;
			row++;
		}
	}
	output.length = kept - output.characters;
	return output;
}
