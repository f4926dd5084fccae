// SPDX-License-Identifier: GPL-2.0
/* The escapes of Linux's charlcd, which all begin with ESC [ L. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <compat/hex.h>

#include "charlcd.h"

/*
 * A larger number in an escape is cut to this. It is far off any screen, and a multiple of
 * 8, so that such a row number wraps round to row 0.
 */
#define NUMBER_LIMIT 1000000

struct reader {
	const u8 *next;
	const u8 *end;
};

static bool read_byte(struct reader *in, u8 byte)
{
	if (in->next == in->end || *in->next != byte)
		return false;
	in->next++;
	return true;
}

/* Leaves @number alone, and returns false, if no digit comes next. */
static bool read_number(struct reader *in, unsigned int *number)
{
	const u8 *start = in->next;
	unsigned int value = 0;

	while (in->next < in->end && isdigit(*in->next))
		value = min_t(unsigned int, value * 10 + *in->next++ - '0', NUMBER_LIMIT);
	if (in->next == start)
		return false;
	*number = value;
	return true;
}

/* Moves the cursor by any sequence of xN and yN. If any part is malformed, nothing moves. */
static void charlcd_move(struct auxlcd_screen *screen, struct reader in)
{
	unsigned int x = screen->x, y = screen->y;

	while (in.next < in.end) {
		u8 axis = *in.next++;

		if ((axis != 'x' && axis != 'y') || !read_number(&in, axis == 'x' ? &x : &y))
			return;
	}
	auxlcd_screen_move(screen, x, y);
}

/*
 * Defines a glyph from a slot's digit and two hex digits a row. Rows that are left out keep
 * their pixels. As in charlcd, any other character takes up a digit's place, and a row is
 * stored only when its second place holds a digit. A slot with no rows is given back to the
 * core, to draw missing letters in.
 */
static void charlcd_glyph(struct auxlcd_screen *screen, struct reader in)
{
	unsigned int slot, position, row = 0, pixels = 0;

	if (in.next == in.end)
		return;
	slot = *in.next++ - '0';
	if (slot >= AUXLCD_GLYPHS)
		return;

	screen->user_glyphs &= ~BIT(slot);
	if (in.next < in.end)
		screen->user_glyphs |= BIT(slot);
	for (position = 0; in.next < in.end && row < AUXLCD_GLYPH_ROWS; position++) {
		int digit = hex_to_bin(*in.next++);

		if (digit < 0)
			continue;
		if (position % 2 == 0) {
			pixels |= digit << 4;
			continue;
		}
		screen->glyphs[slot][row++] = (pixels | digit) & 0x1f;
		pixels = 0;
	}
}

static void charlcd_reset(struct auxlcd_screen *screen)
{
	auxlcd_screen_reset(screen);
	screen->look.underline = true;
	screen->look.blink = true;
}

/*
 * Carries out the escape if it is complete, and returns whether it was. An unknown escape
 * never is.
 */
static bool charlcd_escape(struct auxlcd_screen *screen, const u8 *bytes, unsigned int length)
{
	struct reader in = { bytes, bytes + length - 1 };
	u8 letter = bytes[0];

	switch (letter) {
	case 'D':
	case 'd':
		screen->look.visible = letter == 'D';
		screen->events.switched = true;
		return true;
	case 'C':
	case 'c':
		screen->look.underline = letter == 'C';
		return true;
	case 'B':
	case 'b':
		screen->look.blink = letter == 'B';
		return true;
	case 'N':
	case 'n':
		screen->look.one_line = letter == 'n';
		return true;
	case 'F':
	case 'f':	/* no supported display has a second font size */
		return true;
	case '+':
	case '-':
		screen->look.light = letter == '+';
		return true;
	case '*':
		screen->events.flashed = true;
		return true;
	case 'l':
		screen->x -= screen->x > 0;
		return true;
	case 'r':
		screen->x += screen->x < screen->columns;
		return true;
	case 'L':
	case 'R':
		auxlcd_screen_shift(screen, letter == 'L' ? 1 : -1);
		return true;
	case 'k':
		auxlcd_screen_erase_in_row(screen, screen->x, screen->columns);
		return true;
	case 'I':
		charlcd_reset(screen);
		return true;
	}

	if (*in.end != ';')
		return false;
	if (read_byte(&in, 'G'))
		charlcd_glyph(screen, in);
	else if (letter == 'x' || letter == 'y')
		charlcd_move(screen, in);
	else
		return false;
	return true;
}

/* Whether any of charlcd's escapes has @byte after its ESC [ L. */
bool auxlcd_charlcd_begins(u8 byte)
{
	return byte && strchr("DdCcBbNnFf+-*lrLRkIGxy", byte);
}

/* Takes a byte that follows ESC [ L, and returns true when the escape is over. */
bool auxlcd_charlcd_feed(struct auxlcd_charlcd *escape, struct auxlcd_screen *screen, u8 byte)
{
	escape->bytes[escape->length++] = byte;
	return charlcd_escape(screen, escape->bytes, escape->length) ||
	       escape->length == sizeof(escape->bytes);
}
