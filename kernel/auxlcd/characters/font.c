// SPDX-License-Identifier: GPL-2.0
/* Draws a character: from the sheets, or as a letter from there with its accents. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "font.h"
#include "letters.h"
#include "unicode.h"

#define WIDTH		5
#define CYRILLIC_I	0x456
#define LAST_ROW	(AUXLCD_GLYPH_ROWS - 1)
/* The bit of the last column, where the horn of ơ and ư rises beside an accent. */
#define HORN		1
#define MAX_ACCENTS	3

/*
 * An accent of two rows goes above the letter, and an accent of one row below it. An entry
 * with @under draws two accents at once: @mark on top of @under.
 */
static const struct accent_drawing {
	u16 mark;
	const char *rows[2];
	u16 under;
} accent_drawings[] = {
	{ 0x0300, { "#..#.",	/* Vietnamese tones on a circumflex */
		    "..#.#" }, 0x0302 },
	{ 0x0301, { ".#..#",
		    "#.#.." }, 0x0302 },
	{ 0x0303, { ".####",
		    ".#.#." }, 0x0302 },
	{ 0x0309, { ".#.##",
		    "#.#.#" }, 0x0302 },
	{ 0x0300, { "##..#",	/* and on a breve */
		    ".###." }, 0x0306 },
	{ 0x0301, { "#..##",
		    ".###." }, 0x0306 },
	{ 0x0303, { "##.##",
		    ".###." }, 0x0306 },
	{ 0x0309, { "#.#.#",
		    ".###." }, 0x0306 },
	{ 0x0300, { "##...",	/* Pinyin's tones and Greek stress on a diaeresis */
		    ".#.#." }, 0x0308 },
	{ 0x0301, { "...##",
		    ".#.#." }, 0x0308 },
	{ 0x0304, { "#####",
		    ".#.#." }, 0x0308 },
	{ 0x030c, { "#.#.#",
		    ".#.#." }, 0x0308 },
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
	{ 0x0309, { ".###.",	/* hook */
		    "...#." } },
	{ 0x030a, { ".###.",	/* ring */
		    ".#.#." } },
	{ 0x030b, { "..#.#",	/* double acute */
		    ".#.#." } },
	{ 0x030c, { ".#.#.",	/* caron */
		    "..#.." } },
	{ 0x030f, { "#.#..",	/* double grave */
		    ".#.#." } },
	{ 0x0311, { ".###.",	/* inverted breve */
		    "#...#" } },
	{ 0x0342, { ".##.#",	/* Greek circumflex */
		    "#..#." } },
	{ 0x0323, { "..#.." } },	/* dot */
	{ 0x0324, { ".#.#." } },	/* diaeresis */
	{ 0x0326, { "..#.." } },	/* comma */
	{ 0x0327, { ".##.." } },	/* cedilla */
	{ 0x0328, { "...##" } },	/* ogonek */
	{ 0x032d, { "#...#" } },	/* circumflex */
	{ 0x0331, { "#####" } },	/* macron */
	{ 0x0345, { "..#.." } },	/* Greek iota */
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
		const u16 *next = sheet->characters;

		for (i = 0; *next; i++) {
			if (auxlcd_next_character(&next) != character)
				continue;
			for (y = 0; y < AUXLCD_GLYPH_ROWS; y++)
				rows[y] = read_dots(sheet->rows[y] + i * (WIDTH + 1));
			return true;
		}
	}
	return false;
}

static bool copy_likeness(u32 character, u8 *rows)
{
	u32 other;

	if (copy_from_sheets(character, rows))
		return true;
	other = auxlcd_lookalike(character);
	return other && copy_from_sheets(other, rows);
}

/*
 * Shortens the letter in rows @top to @bottom by one row, preferably one that repeats its
 * neighbour. The rows above it move down.
 */
static void squeeze(u8 *rows, unsigned int top, unsigned int bottom)
{
	unsigned int spare = bottom - 1;

	while (spare > top + 1 && rows[spare] != rows[spare - 1])
		spare--;
	memmove(rows + top + 1, rows + top, spare - top);
	rows[top] = 0;
}

/*
 * Frees the top two rows for an accent. A tall letter loses one row and moves down into the
 * cursor's row, so that a capital stays taller than its small letter. If an accent below
 * needs that row (@keep_last_row), the letter loses two rows instead.
 */
static void make_room_above(u8 *rows, bool keep_last_row)
{
	squeeze(rows, 0, LAST_ROW - 1);
	if (keep_last_row) {
		squeeze(rows, 1, LAST_ROW - 1);
		return;
	}
	memmove(rows + 1, rows, LAST_ROW);
}

static const struct accent_drawing *find_accent(u32 mark, u32 under)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accent_drawings); i++)
		if (accent_drawings[i].mark == mark &&
		    (!accent_drawings[i].under || accent_drawings[i].under == under))
			return &accent_drawings[i];
	return NULL;
}

static void add_above(u8 *rows, u32 letter, const struct accent_drawing *accent, bool has_below)
{
	if (letter == 'i' || letter == 'j' || letter == CYRILLIC_I)
		rows[0] = 0;
	else if (rows[0] || rows[1] & ~HORN)
		make_room_above(rows, has_below);
	rows[0] |= read_dots(accent->rows[0]);
	rows[1] |= read_dots(accent->rows[1]);
}

/*
 * Draws the accents in @marks, which begin with the outermost and end with 0. Only one
 * drawing fits above the letter and one below. Returns false if the outermost has none.
 */
static bool add_accents(u8 *rows, u32 letter, const u32 *marks)
{
	const struct accent_drawing *above = NULL, *below = NULL;

	if (!find_accent(marks[0], marks[1]))
		return false;
	for (; *marks; marks++) {
		const struct accent_drawing *accent = find_accent(marks[0], marks[1]);

		if (accent && !accent->rows[1])
			below = accent;
		else if (!above)
			above = accent;
	}
	if (above)
		add_above(rows, letter, above, below);
	if (below)
		rows[LAST_ROW] = read_dots(below->rows[0]);
	return true;
}

/* Returns false if @character has no drawing of its own. */
bool auxlcd_draw_exactly(u32 character, u8 rows[AUXLCD_GLYPH_ROWS])
{
	u32 marks[MAX_ACCENTS + 1] = { };
	unsigned int count = 0;

	while (!copy_likeness(character, rows)) {
		if (count == MAX_ACCENTS)
			return false;
		character = auxlcd_decompose(character, &marks[count++]);
		if (!character)
			return false;
	}
	return !count || add_accents(rows, character, marks);
}

/* Draws @character or the next best thing. Returns false if only a question mark is left. */
bool auxlcd_draw(u32 character, u8 rows[AUXLCD_GLYPH_ROWS])
{
	unsigned int loss = 0;

	for (; character; character = auxlcd_simplify(character, &loss))
		if (auxlcd_draw_exactly(character, rows))
			return true;
	return false;
}
