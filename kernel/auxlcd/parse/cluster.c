// SPDX-License-Identifier: GPL-2.0
/* Groups code points into cells as a reader would count them. */

#include "cluster.h"

#define JOINER			0x200d
#define VOICED			0x3099
#define SEMI_VOICED		0x309a
#define HALF_WIDTH_VOICED	0xff9e
#define HALF_WIDTH_SEMI_VOICED	0xff9f
#define WHITE_FLAG		0x1f3f3

static bool is_between(u32 character, u32 first, u32 last)
{
	return character >= first && character <= last;
}

/* The blocks that emoji come from, whole, so that those yet to come are included. */
static bool is_pictograph(u32 character)
{
	return is_between(character, 0x2190, 0x2bff) || is_between(character, 0x1f000, 0x1faff);
}

static bool is_skin_tone(u32 character)
{
	return is_between(character, 0x1f3fb, 0x1f3ff);
}

/* Two of these spell a country, and make its flag. */
static bool is_flag_letter(u32 character)
{
	return is_between(character, 0x1f1e6, 0x1f1ff);
}

static bool is_kana(u32 character)
{
	return is_between(character, 0x3041, 0x30fa) || is_between(character, 0xff66, 0xff9d);
}

static unsigned int add_voicing(const struct auxlcd_cluster *cluster, u32 mark, u32 *cells)
{
	if (!cluster->splits_kana)
		return 0;
	cells[0] = HALF_WIDTH_VOICED;
	if (mark == SEMI_VOICED || mark == HALF_WIDTH_SEMI_VOICED)
		cells[0] = HALF_WIDTH_SEMI_VOICED;
	return 1;
}

static unsigned int begin_cluster(struct auxlcd_cluster *cluster, u32 character, u32 *cells)
{
	unsigned int count = auxlcd_spell_out(character, cells);
	u32 mark;

	cluster->base = character;
	if (count)
		return count;
	if (is_kana(character)) {
		cells[0] = auxlcd_decompose(character, &mark);
		if (cells[0])
			return 1 + add_voicing(cluster, mark, cells + 1);
	}
	cells[0] = character;
	return 1;
}

/**
 * auxlcd_cluster_add() - take the next code point of a text
 * @cluster: the state between calls
 * @character: the code point, which is no control
 * @last: the cell before, which an accent changes; NULL if there is none
 * @cells: receives the new cells
 *
 * Adding the resulting cells to another cluster leaves them as they are.
 *
 * Return: the number of @cells, which is 0 if @character joined the one before.
 */
unsigned int auxlcd_cluster_add(struct auxlcd_cluster *cluster, u32 character, u32 *last,
				u32 cells[AUXLCD_CLUSTER_CELLS])
{
	bool after_joiner = cluster->after_joiner;

	cluster->after_joiner = character == JOINER;

	/* Most text is ASCII, which joins nothing. */
	if (character < 0x80) {
		cluster->base = character;
		cells[0] = character;
		return 1;
	}
	if (is_kana(cluster->base) &&
	    (is_between(character, VOICED, SEMI_VOICED) ||
	     is_between(character, HALF_WIDTH_VOICED, HALF_WIDTH_SEMI_VOICED)))
		return add_voicing(cluster, character, cells);

	if (auxlcd_takes_no_cell(character)) {
		if (last)
			*last = auxlcd_compose(*last, character) ?: *last;
		return 0;
	}
	if (is_flag_letter(cluster->base) && is_flag_letter(character)) {
		cluster->base = WHITE_FLAG;
		if (last)
			*last = WHITE_FLAG;
		return 0;
	}
	if (is_pictograph(cluster->base) && is_pictograph(character) &&
	    (after_joiner || is_skin_tone(character)))
		return 0;

	return begin_cluster(cluster, character, cells);
}
