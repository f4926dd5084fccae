// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "base/kernel-shim.h"
#include "terminal-codes.h"
#include "text.h"

/* Use the text core's own code, so that character and graphic displays show the same letters. */
#include "auxlcd/characters/font.h"
#include "auxlcd/characters/letters.h"
#include "auxlcd/parse/cluster.h"

static struct text without_terminal_codes(struct text text)
{
	size_t kept = 0;

	for (size_t i = 0; i < text.length;) {
		size_t length = terminal_code_length(text, i);

		if (!length)
			text.characters[kept++] = text.characters[i++];
		i += length;
	}
	return (struct text){ text.characters, kept };
}

struct text with_glyphs(struct text text)
{
	size_t kept = 0;

	for (size_t i = 0; i < text.length; i++) {
		uint32_t character = text.characters[i];
		uint32_t next = i + 1 < text.length ? text.characters[i + 1] : 0;

		if (character == '\\' && (next == '\\' || next - '0' < GLYPHS)) {
			character = next == '\\' ? next : FIRST_GLYPH + next - '0';
			i++;
		}
		text.characters[kept++] = character;
	}
	return (struct text){ text.characters, kept };
}

static uint32_t harmless(uint32_t character)
{
	if (character == '\t' || character == 0xa0)
		return ' ';
	if ((character < ' ' && character != '\n') || (character >= 0x7f && character < 0xa0))
		return '?';
	return character;
}

struct text printable(struct text text, bool splits_kana)
{
	struct text cells = { calloc(text.length + 1, AUXLCD_CLUSTER_CELLS * sizeof(uint32_t)), 0 };
	struct auxlcd_cluster cluster = { .splits_kana = splits_kana };

	text = without_terminal_codes(text);
	for (size_t i = 0; i < text.length && cells.characters; i++) {
		uint32_t *next = cells.characters + cells.length;

		if (text.characters[i] < GLYPHS) {
			auxlcd_cluster_end(&cluster);
			cells.characters[cells.length++] = FIRST_GLYPH + text.characters[i];
			continue;
		}
		cells.length += auxlcd_cluster_add(&cluster, harmless(text.characters[i]),
						   cluster.base ? next - 1 : NULL, next);
	}
	free(text.characters);
	return cells;
}

bool is_mark(uint32_t character)
{
	return auxlcd_takes_no_cell(character);
}

bool is_invisible(uint32_t character)
{
	static const uint32_t ranges[][2] = {
		{ 0xad, 0xad },	      { 0x34f, 0x34f },	    { 0x61c, 0x61c },	{ 0x200b, 0x200f },
		{ 0x202a, 0x202e },   { 0x2060, 0x206f },   { 0xfe00, 0xfe0f }, { 0xfeff, 0xfeff },
		{ 0x1f3fb, 0x1f3ff }, { 0xe0000, 0xe0fff },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		if (character >= ranges[i][0] && character <= ranges[i][1])
			return true;
	return false;
}

/*
 * The single character that @first and @second make, or 0. It also composes Korean
 * syllables, which file names from a Mac have in pieces.
 */
static uint32_t composed(uint32_t first, uint32_t second)
{
	enum { SYLLABLE = 0xac00, LEAD = 0x1100, VOWEL = 0x1161, TAIL = 0x11a7 };
	enum { LEADS = 19, VOWELS = 21, TAILS = 28 };

	if (first - LEAD < LEADS && second - VOWEL < VOWELS)
		return SYLLABLE + ((first - LEAD) * VOWELS + second - VOWEL) * TAILS;
	if (first - SYLLABLE < LEADS * VOWELS * TAILS && (first - SYLLABLE) % TAILS == 0 &&
	    second > TAIL && second < TAIL + TAILS)
		return first + second - TAIL;
	return is_mark(second) ? auxlcd_compose(first, second) : 0;
}

struct text typesettable(struct text text)
{
	size_t kept = 0;

	text = without_terminal_codes(text);
	for (size_t i = 0; i < text.length; i++) {
		uint32_t character = text.characters[i];
		uint32_t whole = kept ? composed(text.characters[kept - 1], character) : 0;

		if (whole)
			text.characters[kept - 1] = whole;
		else if (character < GLYPHS)
			text.characters[kept++] = FIRST_GLYPH + character;
		else
			text.characters[kept++] = harmless(character);
	}
	return (struct text){ text.characters, kept };
}

uint32_t nearest_character(uint32_t character)
{
	unsigned int loss = 0;

	return auxlcd_simplify(character, &loss);
}

void draw_character(uint32_t character, uint8_t rows[CELL_HEIGHT])
{
	memset(rows, 0, CELL_HEIGHT);
	if (character >= FIRST_GLYPH)
		character = U'▒';
	if (character > ' ' && !auxlcd_draw(character, rows))
		auxlcd_draw('?', rows);
}
