// SPDX-License-Identifier: GPL-2.0
/* Draws a character: from the sheets, or as a letter from there with an accent. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"

#define WIDTH		5
#define CYRILLIC_I	0x456
#define LAST_ROW	(AUXLCD_GLYPH_ROWS - 1)

/* Two rows go above the letter; one goes below. */
static const struct {
	u16 mark;
	const char *rows[2];
} accent_drawings[] = {
	{ 0x0300, { ".#...",	/* grave */
		    "..#.." } },
	{ 0x0301, { "...#.",	/* acute */
		    "..#.." } },
	{ 0x0302, { "..#..",	/* circumflex */
		    ".#.#." } },
	{ 0x0303, { ".##.#",	/* tilde */
		    "#..#." } },
	{ 0x0304, { ".###.",	/* macron */
		    "....." } },
	{ 0x0306, { "#...#",	/* breve */
		    ".###." } },
	{ 0x0307, { "..#..",	/* dot */
		    "....." } },
	{ 0x0308, { ".#.#.",	/* diaeresis */
		    "....." } },
	{ 0x030a, { ".###.",	/* ring */
		    ".#.#." } },
	{ 0x030b, { "..#.#",	/* double acute */
		    ".#.#." } },
	{ 0x030c, { ".#.#.",	/* caron */
		    "..#.." } },
	{ 0x0326, { "..#.." } },	/* comma */
	{ 0x0327, { ".##.." } },	/* cedilla */
	{ 0x0328, { "...##" } },	/* ogonek */
};

static u8 read_dots(const char *dots)
{
	unsigned int x, row = 0;

	for (x = 0; x < WIDTH; x++)
		row = row << 1 | (dots[x] == '#');
	return row;
}

static bool copy_from_sheets(u32 character, u8 *rows)
{
	const struct auxlcd_sheet *sheet;
	unsigned int i, y;

	for (sheet = auxlcd_sheets; sheet->characters; sheet++) {
		for (i = 0; sheet->characters[i]; i++) {
			if (sheet->characters[i] != character)
				continue;
			for (y = 0; y < AUXLCD_GLYPH_ROWS; y++)
				rows[y] = read_dots(sheet->rows[y] + i * (WIDTH + 1));
			return true;
		}
	}
	return false;
}

/*
 * A tall letter gives up one row, best a repeated one, and sinks into the
 * cursor's. So a capital stays larger than its small letter.
 */
static void make_room_above(u8 *rows)
{
	unsigned int spare = LAST_ROW - 2;

	while (spare > 1 && rows[spare] != rows[spare - 1])
		spare--;
	memmove(rows + spare, rows + spare + 1, LAST_ROW - 1 - spare);
	memmove(rows + 2, rows, AUXLCD_GLYPH_ROWS - 2);
}

static void add_accent(u8 *rows, u32 mark, u32 letter)
{
	bool dotted = letter == 'i' || letter == 'j' || letter == CYRILLIC_I;
	unsigned int i = 0;

	while (accent_drawings[i].mark != mark)
		if (++i == ARRAY_SIZE(accent_drawings))
			return;
	if (!accent_drawings[i].rows[1]) {
		rows[LAST_ROW] = read_dots(accent_drawings[i].rows[0]);
		return;
	}
	if ((rows[0] || rows[1]) && !dotted)
		make_room_above(rows);
	rows[0] = read_dots(accent_drawings[i].rows[0]);
	rows[1] = read_dots(accent_drawings[i].rows[1]);
}

static bool copy_likeness(u32 character, u8 *rows)
{
	return copy_from_sheets(character, rows) ||
	       copy_from_sheets(auxlcd_lookalike(character), rows);
}

bool auxlcd_draw(u32 character, u8 rows[AUXLCD_GLYPH_ROWS])
{
	u32 mark, letter, inner_mark;

	if (copy_likeness(character, rows))
		return true;
	letter = auxlcd_decompose(character, &mark);
	/* There is room for one accent only. */
	letter = auxlcd_decompose(letter, &inner_mark) ?: letter;
	if (!copy_likeness(letter, rows))
		return false;
	add_accent(rows, mark, letter);
	return true;
}
