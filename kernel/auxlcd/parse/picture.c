// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the string ESC _ D left ; top ; width ; height ; hex ESC \, which draws dots. It draws
 * as it reads, so it needs no buffer. lcdctl uses it too, for the output of status screens.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>

#include <compat/hex.h>

#include "picture.h"

#define NUMBER_MAX 9999

enum { AT_LEFT, AT_TOP, ACROSS, DOWN, NUMBERS };

/* Starts a picture whose numbers count from that dot. */
void auxlcd_picture_begin(struct auxlcd_picture *picture, unsigned int left, unsigned int top)
{
	*picture = (struct auxlcd_picture){ .left = left, .top = top, .is_open = true };
}

/* Puts up to @count @dots at @x, @y of the picture. Returns false if none is on the board. */
static bool put(const struct auxlcd_picture *picture, const struct auxlcd_board *board,
		unsigned int x, unsigned int y, unsigned int count, u32 dots)
{
	unsigned int left = picture->left + picture->numbers[AT_LEFT];
	unsigned int right = min(left + picture->numbers[ACROSS], board->width);

	if (y >= picture->numbers[DOWN])
		return false;
	x += left;
	y += picture->top + picture->numbers[AT_TOP];
	if (x >= right || y >= board->height)
		return false;
	auxlcd_dots_put(board->dots + y * board->stride, x, min(count, right - x), dots);
	return true;
}

static void darken(const struct auxlcd_picture *picture, const struct auxlcd_board *board)
{
	unsigned int x, y = 0;

	do {
		for (x = 0; put(picture, board, x, y, AUXLCD_DOTS_AT_ONCE, 0);)
			x += AUXLCD_DOTS_AT_ONCE;
		y++;
	} while (x);
}

static bool take_number(struct auxlcd_picture *picture, const struct auxlcd_board *board, u8 byte)
{
	u16 *number = &picture->numbers[picture->count];

	if (isdigit(byte))
		*number = min(*number * 10 + byte - '0', NUMBER_MAX);
	else if (byte != ';')
		return false;
	else if (++picture->count == NUMBERS)
		darken(picture, board);
	return true;
}

/* As in a PBM file, the leftmost dot is the highest bit, and each row starts a new byte. */
static bool take_digit(struct auxlcd_picture *picture, const struct auxlcd_board *board, u8 byte)
{
	static const u8 mirrored[] = { 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15 };
	int digit = hex_to_bin(byte);

	if (digit < 0)
		return false;
	if (digit)
		put(picture, board, picture->x, picture->y, 4, mirrored[digit]);
	picture->x += 4;
	if (picture->x % 8 == 0 && picture->x >= picture->numbers[ACROSS]) {
		picture->x = 0;
		picture->y++;
	}
	return true;
}

/* Takes a byte after the mark. From a wrong one on, the rest of the string draws nothing. */
void auxlcd_picture_feed(struct auxlcd_picture *picture, const struct auxlcd_board *board, u8 byte)
{
	if (!picture->is_open)
		return;
	if (picture->count < NUMBERS)
		picture->is_open = take_number(picture, board, byte);
	else
		picture->is_open = take_digit(picture, board, byte);
}
