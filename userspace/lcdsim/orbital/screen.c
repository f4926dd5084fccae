// SPDX-License-Identifier: GPL-2.0
/* The module's text memory and cursor, and the timer that switches its display off. */

#include <string.h>

#include "events.h"
#include "orbital.h"

static uint16_t text[MAX_ROWS][MAX_COLUMNS];
static int cursor_column, cursor_row;
static int64_t display_off_at;

/* What the glass was last made from. */
static struct {
	uint16_t text[MAX_ROWS][MAX_COLUMNS];
	uint8_t glyphs[8][CELL_HEIGHT];
	long rom;
} drawn;

static void clear_row(int row)
{
	for (int column = 0; column < MAX_COLUMNS; column++)
		text[row][column] = ' ';
}

void screen_move(int column, int row)
{
	cursor_column = column;
	cursor_row = row;
}

void screen_clear(void)
{
	for (int row = 0; row < MAX_ROWS; row++)
		clear_row(row);
	screen_move(0, 0);
}

void screen_set(int column, int row, uint16_t code)
{
	if (column >= 0 && column < glass.columns && row >= 0 && row < glass.rows)
		text[row][column] = code;
}

/* With wrapping off, the rows follow the controller's memory: 1, 3, 2, 4. */
static int row_beside(int row, int direction)
{
	static const int memory_order[MAX_ROWS] = { 0, 2, 1, 3 };
	bool plain = live.wrap || glass.rows != MAX_ROWS;
	int index = ((plain ? row : memory_order[row]) + direction + glass.rows) % glass.rows;

	return plain ? index : memory_order[index];
}

void screen_step(int direction)
{
	cursor_column += direction;
	if (cursor_column < 0 || cursor_column >= glass.columns)
		screen_move(direction > 0 ? 0 : glass.columns - 1,
			    row_beside(cursor_row, direction));
}

static void new_line(void)
{
	if (cursor_row < glass.rows - 1 || !live.scroll) {
		screen_move(0, row_beside(cursor_row, 1));
		return;
	}
	memmove(text[0], text[1], sizeof(text[0]) * (MAX_ROWS - 1));
	clear_row(cursor_row);
	cursor_column = 0;
}

void screen_print(uint8_t byte)
{
	switch (byte) {
	case '\b':
		screen_step(-1);
		screen_set(cursor_column, cursor_row, ' ');
		break;
	case '\n':
		new_line();
		break;
	case '\f':
		screen_clear();
		break;
	case '\r':
		cursor_column = 0;
		break;
	default:
		screen_set(cursor_column, cursor_row, byte);
		if (++cursor_column == glass.columns)
			new_line();
	}
}

void screen_show_startup(void)
{
	glass.columns = (int)hardware.columns;
	glass.rows = (int)hardware.rows;
	glass.colours = hardware.technology == LCD ? &lcd_colours : &oled_colours;
	drawn.rom = -1;
	screen_clear();
	for (int i = 0; i < glass.columns * glass.rows; i++)
		screen_set(i % glass.columns, i / glass.columns, saved.startup[i]);
}

static void draw_row(int row)
{
	for (int column = 0; column < glass.columns; column++) {
		struct cell cell = rom_cell(hardware.rom, text[row][column], live.glyphs[0]);

		if (text[row][column] == SOLID_BLOCK)
			cell = (struct cell){ .character = U'█', .code = 0xff };
		glass_put(column, row, &cell);
	}
	memcpy(drawn.text[row], text[row], sizeof(text[row]));
}

/* Runs after every byte. Most bytes change nothing, so it redraws only the rows that differ. */
void screen_draw(void)
{
	bool all = drawn.rom != hardware.rom ||
		   memcmp(drawn.glyphs, live.glyphs[0], sizeof(drawn.glyphs)) != 0;

	for (int row = 0; row < glass.rows; row++)
		if (all || memcmp(drawn.text[row], text[row], sizeof(text[row])) != 0)
			draw_row(row);
	drawn.rom = hardware.rom;
	memcpy(drawn.glyphs, live.glyphs[0], sizeof(drawn.glyphs));

	glass.brightness = live.display_on ? live.brightness : 0;
	/* An LCD can be read without its backlight. */
	glass_light(hardware.technology == LCD || live.display_on);
	glass.cursor_column = cursor_column;
	glass.cursor_row = cursor_row;
	glass.underline = live.underline;
	glass.blink = live.blink;
}

void screen_start_timer(void)
{
	display_off_at = live.minutes ? now + 60 * SECOND * live.minutes : 0;
}

void screen_tick(void)
{
	if (display_off_at && now >= display_off_at) {
		display_off_at = 0;
		live.display_on = 0;
		screen_draw();
	}
	if (display_off_at)
		wake_at(display_off_at);
}
