// SPDX-License-Identifier: GPL-2.0
/* Looks characters up in the tables that are derived from Unicode's data. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

/* A run of @count code points from @first, which map to consecutive ones from @to. */
struct unicode_run {
	u32 first;
	u16 count;
	u16 to;
};

/*
 * Maps each character of @from, which is sorted, to the one at the same index of @to. Long
 * stretches of consecutive characters are in @runs instead.
 */
struct letter_table {
	const u16 *from;
	const u16 *to;
	unsigned int count;
	const struct unicode_run *runs;
	unsigned int run_count;
};

/* Maps each letter that has the accent @mark to its base. Marks combine in order of @rank. */
struct unicode_accent {
	u16 mark;
	u8 rank;
	struct letter_table letters;
};

#include "unicode-tables.h"

static int compare_with_letter(const void *key, const void *letter)
{
	return *(const u32 *)key - *(const u16 *)letter;
}

static int compare_with_run(const void *key, const void *element)
{
	const struct unicode_run *run = element;
	u32 character = *(const u32 *)key;

	return character < run->first ? -1 : character - run->first >= run->count;
}

/* Most characters lie outside most tables, so these two look at the ends first. */
static const u16 *find_letter(const u16 *sorted, unsigned int count, u32 character)
{
	if (character < sorted[0] || character > sorted[count - 1])
		return NULL;
	return bsearch(&character, sorted, count, sizeof(*sorted), compare_with_letter);
}

static const struct unicode_run *run_of(const struct unicode_run *runs, unsigned int count,
					u32 character)
{
	if (!count || character < runs[0].first)
		return NULL;
	return bsearch(&character, runs, count, sizeof(*runs), compare_with_run);
}

static u32 look_up(const struct letter_table *map, u32 character)
{
	const u16 *from = find_letter(map->from, map->count, character);
	const struct unicode_run *run;

	if (from)
		return map->to[from - map->from];
	run = run_of(map->runs, map->run_count, character);
	return run ? run->to + character - run->first : 0;
}

/* Combining marks, joiners, direction marks, variation selectors and the like. */
bool auxlcd_takes_no_cell(u32 character)
{
	return run_of(cell_less, ARRAY_SIZE(cell_less), character);
}

/* Splits a ligature or the like into plain @parts. Returns their number, or 0 if it is none. */
unsigned int auxlcd_spell_out(u32 character, u32 parts[AUXLCD_SPELLING_MAX])
{
	const u16 *found = find_letter(spelt, SPELT_COUNT, character);
	const u16 *spelling;
	unsigned int count;

	if (!found)
		return 0;
	spelling = spellings + (found - spelt) * AUXLCD_SPELLING_MAX;
	for (count = 0; count < AUXLCD_SPELLING_MAX && spelling[count] != ' '; count++)
		parts[count] = spelling[count];
	return count;
}

/* The same character in its plain form: neither wide, raised, bold nor circled. Or 0. */
u32 auxlcd_fold(u32 character)
{
	return look_up(&folds, character);
}

/* A letter without its stroke, hook or tail, or the right way up; or 0. */
u32 auxlcd_unadorned(u32 character)
{
	return look_up(&unadorned, character);
}

/* The ASCII letter that sounds most like a letter which has no plainer form, or 0. */
u32 auxlcd_transliterate(u32 character)
{
	return look_up(&transliterations, character);
}

/*
 * Takes the outermost accent off @character and stores it in @mark. Returns the letter that
 * is left, or 0 if there is no accent.
 */
u32 auxlcd_decompose(u32 character, u32 *mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents); i++) {
		u32 base = look_up(&accents[i].letters, character);

		if (base) {
			*mark = accents[i].mark;
			return base;
		}
	}
	return 0;
}

static const struct unicode_accent *accent_of(u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents); i++)
		if (accents[i].mark == mark)
			return &accents[i];
	return NULL;
}

static u32 with_accent(u32 base, const struct unicode_accent *accent)
{
	unsigned int i;

	for (i = 0; i < accent->letters.count; i++)
		if (accent->letters.to[i] == base)
			return accent->letters.from[i];
	return 0;
}

/*
 * Adds @accent to @base in Unicode's canonical order. For example, to add a dot below to â,
 * it takes off the circumflex, adds the dot, and puts the circumflex back.
 */
static u32 compose_in_order(u32 base, const struct unicode_accent *accent)
{
	const struct unicode_accent *later[3];
	unsigned int count = 0;
	u32 inner, mark;

	while (count < ARRAY_SIZE(later) && (inner = auxlcd_decompose(base, &mark))) {
		later[count] = accent_of(mark);
		if (later[count]->rank <= accent->rank)
			break;
		base = inner;
		count++;
	}
	base = with_accent(base, accent);
	while (base && count--)
		base = with_accent(base, later[count]) ?: base;
	return base;
}

/* The one character for @base with the accent @mark, or 0. */
u32 auxlcd_compose(u32 base, u32 mark)
{
	const struct unicode_accent *accent = accent_of(auxlcd_fold(mark) ?: mark);
	u32 composed;

	if (!accent)
		return 0;
	composed = compose_in_order(base, accent);
	if (composed)
		return composed;
	return compose_in_order(auxlcd_fold(base), accent);
}
