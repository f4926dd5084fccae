// SPDX-License-Identifier: GPL-2.0
/* The wanted screen: how text, newlines and moves act on its cursor and its grid. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

/* As on an HD44780, a display shift rotates each row within a line of this length. */
#define LINE_LENGTH 40

/* An HD44780 has addresses for four rows, also behind smaller glass. A taller screen doubles it. */
static unsigned int addressed_rows(const struct auxlcd_screen *screen)
{
	unsigned int rows = AUXLCD_MAX_ROWS;

	while (rows < screen->rows)
		rows *= 2;
	return rows;
}

void auxlcd_screen_init(struct auxlcd_screen *screen, unsigned int columns,
			unsigned int rows)
{
	memset(screen, 0, offsetof(struct auxlcd_screen, grid));
	screen->columns = columns;
	screen->rows = rows;
	screen->bottom = rows - 1;
	screen->look.visible = true;
	screen->look.light = true;
	auxlcd_screen_erase_rows(screen, 0, addressed_rows(screen));
}

/* Every write makes two copies, so this leaves out what does not count. */
void auxlcd_screen_copy(struct auxlcd_screen *to, const struct auxlcd_screen *from)
{
	memcpy(to, from, offsetof(struct auxlcd_screen, grid));
	memcpy(to->grid.cells, from->grid.cells, addressed_rows(from) * sizeof(to->grid.cells[0]));
	if (from->has_dots)
		memcpy(to->dots, from->dots, sizeof(to->dots));
}

void auxlcd_screen_begin_dots(struct auxlcd_screen *screen)
{
	if (!screen->has_dots)
		memset(screen->dots, 0, sizeof(screen->dots));
	screen->has_dots = true;
}

/* A change of the wrap option cancels the autowrap escape, so that the later of the two wins. */
void auxlcd_screen_set_options(struct auxlcd_screen *screen, struct auxlcd_options options)
{
	if (options.wrap != screen->options.wrap)
		screen->autowrap = AUXLCD_AUTOWRAP_UNSET;
	screen->options = options;
}

void auxlcd_screen_erase_rows(struct auxlcd_screen *screen, unsigned int from,
			      unsigned int end)
{
	auxlcd_grid_erase_rows(&screen->grid, from, min(end, addressed_rows(screen)));
}

/* Moves the rows from @top to the region's bottom up by @rows, or down if that is negative. */
void auxlcd_screen_scroll(struct auxlcd_screen *screen, unsigned int top, int rows)
{
	auxlcd_grid_scroll(&screen->grid, top, screen->bottom + 1, rows);
}

/*
 * Scrolling waits for the next line's text. Otherwise the newline that ends
 * every line of a log would keep one of two rows empty.
 */
void auxlcd_screen_scroll_if_due(struct auxlcd_screen *screen)
{
	if (!screen->scroll_due)
		return;
	screen->scroll_due = false;
	auxlcd_screen_scroll(screen, screen->top, 1);
}

void auxlcd_screen_erase_in_row(struct auxlcd_screen *screen, unsigned int from,
				unsigned int end)
{
	auxlcd_screen_scroll_if_due(screen);
	auxlcd_grid_erase_in_row(&screen->grid, screen->y, from, min(end, screen->columns));
}

/* Moves the row from the cursor on right by @columns, or left if that is negative. */
void auxlcd_screen_slide(struct auxlcd_screen *screen, int columns)
{
	unsigned int from = min(screen->x, screen->columns);

	auxlcd_screen_scroll_if_due(screen);
	auxlcd_grid_slide(&screen->grid, screen->y, from, screen->columns, columns);
}

void auxlcd_screen_newline(struct auxlcd_screen *screen)
{
	bool has_region = screen->top || screen->bottom != screen->rows - 1;
	bool scrolls = screen->options.scroll || has_region;

	auxlcd_screen_erase_in_row(screen, screen->x, screen->columns);
	screen->x = 0;
	if (scrolls && screen->y == screen->bottom)
		screen->scroll_due = true;
	else if (!scrolls || screen->y != screen->rows - 1)
		screen->y = (screen->y + 1) % screen->rows;
}

void auxlcd_screen_put(struct auxlcd_screen *screen, u32 cell)
{
	screen->clipped = screen->x >= screen->columns && !screen->options.wrap;
	if (screen->clipped)
		return;
	if (screen->x >= screen->columns)
		auxlcd_screen_newline(screen);
	auxlcd_screen_scroll_if_due(screen);
	if (screen->inserting)
		auxlcd_screen_slide(screen, 1);
	screen->grid.cells[screen->y][screen->x++] = cell;
}

/* The cell that a combining accent would join, or NULL. */
u32 *auxlcd_screen_last_put(struct auxlcd_screen *screen)
{
	if (screen->clipped || !screen->x || screen->x > screen->columns)
		return NULL;
	return &screen->grid.cells[screen->y][screen->x - 1];
}

void auxlcd_screen_backspace(struct auxlcd_screen *screen)
{
	if (screen->x)
		screen->x--;
	auxlcd_screen_erase_in_row(screen, screen->x, screen->x + 1);
}

/* As in charlcd, a row number wraps round at the number of rows that have addresses. */
void auxlcd_screen_move(struct auxlcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y % addressed_rows(screen);
	screen->scroll_due = false;
}

void auxlcd_screen_clear(struct auxlcd_screen *screen)
{
	auxlcd_screen_erase_rows(screen, 0, addressed_rows(screen));
	auxlcd_screen_move(screen, 0, 0);
	screen->shift = 0;
	screen->has_dots = false;
	screen->events.cleared = true;
}

/* Undoes what a terminal's escapes can set. */
void auxlcd_screen_reset_layout(struct auxlcd_screen *screen)
{
	screen->saved_x = 0;
	screen->saved_y = 0;
	screen->top = 0;
	screen->bottom = screen->rows - 1;
	screen->autowrap = AUXLCD_AUTOWRAP_UNSET;
	screen->inserting = false;
}

/* Restores the initial state, except for the light and the user's glyphs. */
void auxlcd_screen_reset(struct auxlcd_screen *screen)
{
	auxlcd_screen_clear(screen);
	auxlcd_screen_reset_layout(screen);
	screen->look.visible = true;
	screen->look.underline = false;
	screen->look.blink = false;
	screen->look.one_line = false;
}

/* Moves the text left by @columns, or right if that is negative. */
void auxlcd_screen_shift(struct auxlcd_screen *screen, int columns)
{
	screen->shift = (screen->shift + LINE_LENGTH + columns) % LINE_LENGTH;
}

bool auxlcd_screen_is_blank(const struct auxlcd_screen *screen)
{
	unsigned int cell;

	for (cell = 0; cell < screen->columns * screen->rows; cell++)
		if (auxlcd_screen_cell(screen, cell) != ' ')
			return false;
	return !screen->has_dots;
}

/* What belongs in @cell of the glass, counted along the rows. */
u32 auxlcd_screen_cell(const struct auxlcd_screen *screen, unsigned int cell)
{
	unsigned int x = cell % screen->columns, y = cell / screen->columns;

	if (y && screen->look.one_line)
		return ' ';
	return screen->grid.cells[y][(x + screen->shift) % LINE_LENGTH];
}

/* The cell of the glass that the cursor is in, or AUXLCD_NOWHERE. */
int auxlcd_screen_cursor(const struct auxlcd_screen *screen)
{
	unsigned int x = screen->x == screen->columns ? screen->x - 1 : screen->x;

	if (x >= LINE_LENGTH || screen->y >= (screen->look.one_line ? 1 : screen->rows))
		return AUXLCD_NOWHERE;
	x = (x + LINE_LENGTH - screen->shift) % LINE_LENGTH;
	if (x >= screen->columns)
		return AUXLCD_NOWHERE;
	return screen->y * screen->columns + x;
}
