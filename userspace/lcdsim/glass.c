// SPDX-License-Identifier: GPL-2.0
/* What the display shows, and how often that changed. */

#include <string.h>

#include "events.h"
#include "glass.h"

#define BLINK_TIME (400 * MILLISECOND)

struct glass glass;
struct requests requests;

void glass_put(int column, int row, const struct cell *cell)
{
	struct cell *shown = &glass.cells[row][column];

	if (shown->character != cell->character ||
	    memcmp(shown->dots, cell->dots, sizeof(cell->dots)) != 0)
		glass.changes[row][column]++;
	*shown = *cell;
}

void glass_light(bool lit)
{
	glass.blackouts += glass.lit && !lit;
	glass.lit = lit;
}

static void draw_cell(int column, int row)
{
	const struct cell *cell = &glass.cells[row][column];
	bool has_cursor = column == glass.cursor_column && row == glass.cursor_row;
	uint8_t dots[CELL_HEIGHT];

	memcpy(dots, cell->dots, sizeof(dots));
	if (cell->character)
		font_draw(cell->character, dots);
	if (has_cursor && glass.underline)
		dots[CELL_HEIGHT - 1] = 0x1f;
	if (has_cursor && glass.blink) {
		if (now / BLINK_TIME % 2)
			memset(dots, 0x1f, sizeof(dots));
		wake_at((now / BLINK_TIME + 1) * BLINK_TIME);
	}
	bitmap_add_cell(&glass.picture, column, row, dots);
}

const struct bitmap *glass_picture(void)
{
	static struct bitmap dark;

	for (int row = 0; row < glass.rows; row++)
		for (int column = 0; column < glass.columns; column++)
			draw_cell(column, row);
	if (glass.lit)
		return &glass.picture;

	dark.area = glass.picture.area;
	return &dark;
}
