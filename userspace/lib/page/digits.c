// SPDX-License-Identifier: GPL-2.0

#include "digits.h"

#define BOLD_WIDTH 3
#define MINUS_WIDTH 2
/* Any taller, and three cells are too narrow for a digit. */
#define MOST_ROWS 4

/*
 * The digits for two rows. Half blocks are too coarse for that height, so the middle stroke
 * is drawn at the foot of the upper row.
 */
static const uint32_t two_rows[][10 * (BOLD_WIDTH + 1)] = {
	U"█⬒█ ⬒█  ⚌⚌█ ⬒⚌█ █▂█ █⚌⚌ █⚌⚌ ⬒⬒█ █⚌█ █⚌█",
	U"█▃█ ▃█▃ █▃▃ ▃▃█   █ ▃▃█ █▃█   █ █▃█ ▃▃█",
};

/* The digits for more rows, in half cells. The two lines of sides repeat to fill the height. */
static const char *const tall[] = {
	"### ##. ### ### #.# ### ### ### ### ###", /* top */
	"#.# .#. ..# ..# #.# #.. #.. ..# #.# #.#", /* upper sides */
	"#.# .#. ### .## ### ### ### ..# ### ###", /* middle */
	"#.# .#. #.. ..# ..# ..# #.# ..# #.# ..#", /* lower sides */
	"### ### ### ### ..# ### ### ..# ### ###", /* bottom */
};

static bool is_digit(uint32_t character)
{
	return character >= '0' && character <= '9';
}

bool digits_thin(struct page *page, struct text text)
{
	static const uint32_t upper[] = U"⊓▕⊐⊐⊔⊏⊏⏋□□", lower[] = U"⊔▕⊏⊐▕⊐□▕□⊐";
	size_t pitch = 2 * text.length <= (size_t)page->width + 1 ? 2 : 1;

	if (text.length > (size_t)page->width)
		return false;
	for (size_t i = 0; i < text.length; i++) {
		uint32_t *above = &page->cells[0][i * pitch], *below = &page->cells[1][i * pitch];
		uint32_t character = text.characters[i];

		if (is_digit(character)) {
			*above = upper[character - '0'];
			*below = lower[character - '0'];
		} else if (character == ':') {
			*above = *below = '.';
		} else if (character == '-' || character == U'°') {
			*above = character == '-' ? '_' : character;
		} else {
			*below = character;
		}
	}
	return true;
}

static bool is_inked(int at, int half_row, int half_rows)
{
	int middle = (half_rows - 1) / 2;
	int line = (half_row > 0) + (half_row >= middle) + (half_row > middle) +
		   (half_row == half_rows - 1);

	return half_row < half_rows && tall[line][at] == '#';
}

static uint32_t bold_cell(int digit, int x, int row, int rows)
{
	static const uint32_t halves[] = U" ▀▄█";
	int at = digit * (BOLD_WIDTH + 1) + x;
	/* An odd number of half rows has a middle, so both halves of a digit are alike. */
	int half_rows = 2 * rows - 1;

	if (rows == 2)
		return two_rows[row][at];
	return halves[is_inked(at, 2 * row, half_rows) + 2 * is_inked(at, 2 * row + 1, half_rows)];
}

static int bold_width(uint32_t character)
{
	if (is_digit(character))
		return BOLD_WIDTH;
	return character == '-' ? MINUS_WIDTH : 1;
}

static void put_bold(struct page *page, int left, uint32_t character)
{
	int rows = MIN(page->height, MOST_ROWS), above_middle = (rows - 1) / 2;
	uint32_t(*cells)[MAX_COLUMNS] = page->cells + (page->height - rows) / 2;

	if (is_digit(character)) {
		for (int row = 0; row < rows; row++)
			for (int x = 0; x < BOLD_WIDTH; x++)
				cells[row][left + x] =
					bold_cell((int)character - '0', x, row, rows);
	} else if (character == '-') {
		/*
		 * Use the middle stroke of an 8. On two rows, that cell also has the 8's top
		 * stroke, so a plain bar takes its place.
		 */
		for (int x = 0; x < MINUS_WIDTH; x++)
			cells[above_middle][left + x] =
				rows == 2 ? U'▂' : bold_cell(8, 1, above_middle, rows);
	} else if (character == ':') {
		cells[0][left] = cells[rows / 2][left] = rows == 2 ? U'•' : '.';
	} else if (character == '.' && rows > 2) {
		cells[rows - 1][left] = U'·';
	} else {
		cells[character == U'°' ? 0 : rows - 1][left] = character;
	}
}

/* Two wide shapes need a gap. A point or a colon is gap enough. */
static int gap_before(struct text text, size_t i)
{
	return i && bold_width(text.characters[i - 1]) > 1 && bold_width(text.characters[i]) > 1;
}

bool digits_bold(struct page *page, struct text text)
{
	int left = 0;

	for (size_t i = 0; i < text.length; i++)
		left += gap_before(text, i) + bold_width(text.characters[i]);
	if (left > page->width)
		return false;
	left = 0;
	for (size_t i = 0; i < text.length; i++) {
		left += gap_before(text, i);
		put_bold(page, left, text.characters[i]);
		left += bold_width(text.characters[i]);
	}
	page->joined = true;
	return true;
}
