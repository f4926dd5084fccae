// SPDX-License-Identifier: GPL-2.0
/* The module's own bars and digits. The manuals do not show their glyphs; these are ours. */

#include <string.h>

#include "orbital.h"

/* Half a digit is a box with some of its sides. */
enum side { TOP = 1, LEFT = 2, RIGHT = 4, BOTTOM = 8 };

static const uint8_t halves[] = {
	TOP | LEFT | RIGHT,  RIGHT,	  TOP | RIGHT | BOTTOM,	       LEFT | RIGHT | BOTTOM,
	TOP | LEFT | BOTTOM, TOP | RIGHT, TOP | LEFT | RIGHT | BOTTOM,
};
static const uint8_t upper_half[10] = { 0, 1, 2, 2, 3, 4, 4, 5, 6, 6 };
static const uint8_t lower_half[10] = { 3, 1, 4, 2, 1, 2, 6, 1, 6, 2 };

static void draw_half(uint8_t dots[CELL_HEIGHT], uint8_t sides)
{
	memset(dots, (sides & LEFT ? 0x10 : 0) | (sides & RIGHT ? 0x01 : 0), CELL_HEIGHT);
	if (sides & TOP)
		dots[0] = 0x1f;
	if (sides & BOTTOM)
		dots[CELL_HEIGHT - 1] = 0x1f;
}

void graphs_fill_banks(uint8_t banks[BANKS][8][CELL_HEIGHT])
{
	for (int i = 0; i < 4; i++) {
		memset(banks[BANK_HORIZONTAL][i], 0x1f & ~(0x0f >> i), CELL_HEIGHT);
		memset(banks[BANK_HORIZONTAL][4 + i], (2 << i) - 1, CELL_HEIGHT);
	}
	for (int i = 0; i < 8; i++)
		memset(banks[BANK_VERTICAL][i] + CELL_HEIGHT - 1 - i, 0x1f, i + 1);
	for (size_t i = 0; i < ARRAY_SIZE(halves); i++)
		draw_half(banks[BANK_MEDIUM][i], halves[i]);
}

void graphs_horizontal(int column, int row, bool leftwards, int length)
{
	for (; column >= 0 && column < glass.columns; column += leftwards ? -1 : 1) {
		int partial = length - 1 + (leftwards ? 4 : 0);

		screen_set(column, row,
			   length >= CELL_WIDTH ? SOLID_BLOCK :
			   length > 0		? partial :
						  ' ');
		length -= CELL_WIDTH;
	}
}

void graphs_vertical(int column, int length)
{
	for (int row = glass.rows - 1; row >= 0; row--, length -= CELL_HEIGHT)
		screen_set(column, row, length > 0 ? MIN(length, CELL_HEIGHT) - 1 : ' ');
}

void graphs_digit(int column, int row, int digit)
{
	screen_set(column, row, upper_half[digit]);
	screen_set(column, row + 1, lower_half[digit]);
}
