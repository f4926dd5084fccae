// SPDX-License-Identifier: GPL-2.0
/* The wanted screen: a grid of characters and a cursor. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "charset.h"
#include "screen.h"

/* A display shift moves a window round a line of this length. */
#define LINE_LENGTH 40

void auxlcd_screen_init(struct auxlcd_screen *screen, unsigned int columns,
			unsigned int rows)
{
	memset(screen, 0, sizeof(*screen));
	screen->columns = columns;
	screen->rows = rows;
	screen->visible = true;
	screen->light = true;
	auxlcd_screen_erase_rows(screen, 0, AUXLCD_MAX_ROWS);
}

void auxlcd_screen_erase_rows(struct auxlcd_screen *screen, unsigned int from,
			      unsigned int end)
{
	for (; from < min_t(unsigned int, end, AUXLCD_MAX_ROWS); from++)
		memset32(screen->cells[from], ' ', AUXLCD_MAX_COLUMNS);
}

/*
 * Scrolling waits for the next line's text. Otherwise the newline that ends
 * every line of a log would keep one of two rows empty.
 */
static void scroll_if_due(struct auxlcd_screen *screen)
{
	if (!screen->scroll_due)
		return;
	screen->scroll_due = false;
	memmove(screen->cells[0], screen->cells[1],
		(screen->rows - 1) * sizeof(screen->cells[0]));
	auxlcd_screen_erase_rows(screen, screen->rows - 1, screen->rows);
}

void auxlcd_screen_erase_in_row(struct auxlcd_screen *screen, unsigned int from,
				unsigned int end)
{
	scroll_if_due(screen);
	for (; from < min(end, screen->columns); from++)
		screen->cells[screen->y][from] = ' ';
}

void auxlcd_screen_newline(struct auxlcd_screen *screen)
{
	auxlcd_screen_erase_in_row(screen, screen->x, screen->columns);
	screen->x = 0;
	if (screen->options.scroll && screen->y == screen->rows - 1)
		screen->scroll_due = true;
	else
		screen->y = (screen->y + 1) % screen->rows;
}

void auxlcd_screen_put(struct auxlcd_screen *screen, u32 cell)
{
	screen->clipped = screen->x >= screen->columns && !screen->options.wrap;
	if (screen->clipped)
		return;
	if (screen->x >= screen->columns)
		auxlcd_screen_newline(screen);
	scroll_if_due(screen);
	screen->cells[screen->y][screen->x++] = cell;
}

/* A combining accent joins the character before it, or is dropped. */
void auxlcd_screen_accent(struct auxlcd_screen *screen, u32 mark)
{
	u32 *cell;

	if (screen->clipped || !screen->x || screen->x > screen->columns)
		return;
	cell = &screen->cells[screen->y][screen->x - 1];
	*cell = auxlcd_compose(*cell, mark) ?: *cell;
}

void auxlcd_screen_backspace(struct auxlcd_screen *screen)
{
	if (screen->x)
		screen->x--;
	auxlcd_screen_erase_in_row(screen, screen->x, screen->x + 1);
}

/* An HD44780 has addresses for four rows, and charlcd counts round them. */
void auxlcd_screen_move(struct auxlcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y % AUXLCD_MAX_ROWS;
	screen->scroll_due = false;
}

void auxlcd_screen_clear(struct auxlcd_screen *screen)
{
	auxlcd_screen_erase_rows(screen, 0, AUXLCD_MAX_ROWS);
	auxlcd_screen_move(screen, 0, 0);
	screen->shift = 0;
	screen->cleared = true;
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
	return true;
}

/* What belongs in @cell of the glass, counted along the rows. */
u32 auxlcd_screen_cell(const struct auxlcd_screen *screen, unsigned int cell)
{
	unsigned int x = cell % screen->columns, y = cell / screen->columns;

	if (y && screen->one_line)
		return ' ';
	return screen->cells[y][(x + screen->shift) % LINE_LENGTH];
}

/* The cell of the glass that the cursor is in, or AUXLCD_NOWHERE. */
int auxlcd_screen_cursor(const struct auxlcd_screen *screen)
{
	unsigned int x = screen->x == screen->columns ? screen->x - 1 : screen->x;

	if (x >= LINE_LENGTH || screen->y >= (screen->one_line ? 1 : screen->rows))
		return AUXLCD_NOWHERE;
	x = (x + LINE_LENGTH - screen->shift) % LINE_LENGTH;
	if (x >= screen->columns)
		return AUXLCD_NOWHERE;
	return screen->y * screen->columns + x;
}
