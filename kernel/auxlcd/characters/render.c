// SPDX-License-Identifier: GPL-2.0
/* Chooses the code that shows each character of a screen, and shares out the slots. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"
#include "letters.h"
#include "render.h"

/**
 * struct candidate - a character that is worth a slot
 * @character: what to draw
 * @gain: what the drawing saves a reader, over all the cells that would show it
 */
struct candidate {
	u32 character;
	unsigned int gain;
};

/* The index of @character in @list, or @count if it is not there. */
static unsigned int index_of(u32 character, const u32 *list, unsigned int count)
{
	unsigned int i = 0;

	while (i < count && list[i] != character)
		i++;
	return i;
}

/* The ROM code or slot that shows @character itself, or -1. @drawn may be NULL. */
static int own_code(enum auxlcd_charset charset, const u32 *drawn, u32 character)
{
	int code = auxlcd_charset_code(charset, character);
	unsigned int slot;

	if (code >= 0 || !drawn)
		return code;
	slot = index_of(character, drawn, AUXLCD_GLYPHS);
	return slot < AUXLCD_GLYPHS ? (int)slot : -1;
}

/* The ROM code or slot of @character, or of one that looks the same; or -1. */
static int same_code(enum auxlcd_charset charset, const u32 *drawn, u32 character)
{
	int code;

	if (!character)
		return -1;
	code = own_code(charset, drawn, character);
	if (code >= 0)
		return code;
	character = auxlcd_lookalike(character);
	return character ? own_code(charset, drawn, character) : -1;
}

/* The best that the ROM and the slots can do for @cell, and what a reader loses by it. */
static u8 nearest_code(enum auxlcd_charset charset, const u32 *drawn, u32 cell,
		       unsigned int *loss)
{
	*loss = AUXLCD_LOSES_NOTHING;
	if (cell & AUXLCD_RAW)
		return (u8)cell;

	for (; cell; cell = auxlcd_simplify(cell, loss)) {
		int code = same_code(charset, drawn, cell);

		if (code >= 0)
			return code;
		code = same_code(charset, drawn, auxlcd_other_case(cell));
		if (code >= 0) {
			*loss += AUXLCD_LOSES_CASE;
			return code;
		}
	}
	*loss = AUXLCD_LOSES_ALL;
	return '?';
}

/* The character that @cell stands for, or 0 to 7 for a user's glyph. */
u32 auxlcd_cell_character(u32 cell, enum auxlcd_charset charset)
{
	u8 code = cell;

	if (!(cell & AUXLCD_RAW))
		return cell;
	return code < AUXLCD_GLYPHS ? code : auxlcd_charset_character(charset, code);
}

void auxlcd_render_blank(struct auxlcd_frame *frame)
{
	memset(frame->codes, ' ', sizeof(frame->codes));
	memset(frame->drawn, 0, sizeof(frame->drawn));
	frame->slots = 0;
	frame->cursor = AUXLCD_NOWHERE;
}

/* Fills @codes from the ROM alone, with no letters drawn into slots. */
void auxlcd_render_from_rom(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
			    u8 *codes)
{
	unsigned int loss, i;

	for (i = 0; i < screen->columns * screen->rows; i++)
		codes[i] = nearest_code(charset, NULL, auxlcd_screen_cell(screen, i), &loss);
}

static unsigned long slots_in(const struct auxlcd_frame *frame)
{
	unsigned long slots = 0;
	unsigned int i;

	for (i = 0; i < AUXLCD_MAX_CELLS; i++)
		if (frame->codes[i] < AUXLCD_GLYPHS)
			slots |= BIT(frame->codes[i]);
	return slots;
}

/*
 * Finds the best drawing for @cell, and how much less a reader loses by it than the
 * @rom_loss of the ROM's best code. The gain is 0 if no drawing does better.
 */
static struct candidate candidate_for(u32 cell, unsigned int rom_loss)
{
	u8 rows[AUXLCD_GLYPH_ROWS];
	unsigned int loss = 0;

	for (; cell && loss < rom_loss; cell = auxlcd_simplify(cell, &loss))
		if (auxlcd_draw_exactly(cell, rows))
			return (struct candidate){ cell, rom_loss - loss };
	return (struct candidate){ };
}

/*
 * Adds @next to @best, which holds the best so far in order of gain. In a tie, the earlier
 * one stays ahead.
 */
static void add_candidate(struct candidate best[AUXLCD_GLYPHS], struct candidate next)
{
	unsigned int rank = 0;

	/* Take the place of an earlier candidate for the same drawing, or else of the weakest. */
	while (rank < AUXLCD_GLYPHS - 1 && best[rank].character != next.character)
		rank++;
	if (best[rank].character == next.character)
		next.gain += best[rank].gain;
	else if (best[rank].gain >= next.gain)
		return;

	for (; rank && best[rank - 1].gain < next.gain; rank--)
		best[rank] = best[rank - 1];
	best[rank] = next;
}

/* Gives @code to the cells that are like the one at @first, and returns their number. */
static unsigned int set_codes(const struct auxlcd_screen *screen, unsigned int first, u8 code,
			      u8 *codes, bool *pending)
{
	u32 cell = auxlcd_screen_cell(screen, first);
	unsigned int count = 0, i;

	for (i = first; i < screen->columns * screen->rows; i++) {
		if (!pending[i] || auxlcd_screen_cell(screen, i) != cell)
			continue;
		pending[i] = false;
		codes[i] = code;
		count++;
	}
	return count;
}

/*
 * Sets the @codes of the cells that need no search, which most are, and marks
 * the others as @pending. Each different one of those is then looked up once.
 */
static void set_plain_codes(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
			    u8 *codes, bool *pending)
{
	unsigned int i;

	for (i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = auxlcd_screen_cell(screen, i);

		pending[i] = !(cell & AUXLCD_RAW) &&
			     auxlcd_charset_character(charset, cell) != cell;
		pending[i] |= cell == AUXLCD_UNKNOWN_CHARACTER;
		codes[i] = pending[i] ? ' ' : cell;
	}
}

/*
 * Sets each of @codes to the best match in the ROM and the @drawn slots. In the first pass,
 * where @drawn is NULL, it also collects the @best for drawings.
 */
static void choose_codes(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
			 const u32 *drawn, u8 *codes, struct candidate *best)
{
	bool pending[AUXLCD_MAX_CELLS];
	unsigned int count, loss, i;

	set_plain_codes(screen, charset, codes, pending);
	for (i = 0; i < screen->columns * screen->rows; i++) {
		struct candidate next;
		u32 cell;

		if (!pending[i])
			continue;
		cell = auxlcd_screen_cell(screen, i);
		count = set_codes(screen, i, nearest_code(charset, drawn, cell, &loss), codes,
				  pending);
		if (drawn)
			continue;
		next = candidate_for(cell, loss);
		next.gain *= count;
		if (next.gain)
			add_candidate(best, next);
	}
}

/* Picks one of the @free slots: an empty one if possible, or else one that is not on the glass. */
static unsigned int pick_slot(const struct auxlcd_frame *shown, unsigned long free)
{
	unsigned long unseen = free & ~slots_in(shown);
	unsigned long empty = unseen & ~shown->slots;

	if (empty)
		return __ffs(empty);
	if (unseen)
		return __ffs(unseen);
	return __ffs(free);
}

static void assign_slots(const struct auxlcd_frame *shown, struct auxlcd_frame *frame,
			 const u32 *chosen, unsigned int count, unsigned long free)
{
	unsigned int slot, i;

	/* A character that is already in a slot stays there, so it need not be sent again. */
	for_each_set_bit(slot, &free, AUXLCD_GLYPHS) {
		if (index_of(shown->drawn[slot], chosen, count) == count ||
		    index_of(shown->drawn[slot], frame->drawn, slot) < slot)
			continue;
		frame->drawn[slot] = shown->drawn[slot];
		free &= ~BIT(slot);
	}
	for (i = 0; i < count; i++) {
		slot = index_of(chosen[i], frame->drawn, AUXLCD_GLYPHS);
		if (slot == AUXLCD_GLYPHS)
			slot = pick_slot(shown, free);
		free &= ~BIT(slot);
		frame->drawn[slot] = chosen[i];
		auxlcd_draw_exactly(chosen[i], frame->glyphs[slot]);
	}
}

/*
 * Turns @screen into @frame. @shown is what the device holds, whose slots are reused if
 * possible.
 */
void auxlcd_render(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
		   const struct auxlcd_frame *shown, struct auxlcd_frame *frame)
{
	struct candidate best[AUXLCD_GLYPHS] = { };
	u32 chosen[AUXLCD_GLYPHS];
	unsigned int count;
	unsigned long free;

	auxlcd_render_blank(frame);
	choose_codes(screen, charset, NULL, frame->codes, best);
	memcpy(frame->glyphs, screen->glyphs, sizeof(frame->glyphs));

	free = ~(screen->user_glyphs | slots_in(frame)) & GENMASK(AUXLCD_GLYPHS - 1, 0);
	for (count = 0; count < hweight_long(free) && best[count].gain; count++)
		chosen[count] = best[count].character;
	if (count) {
		assign_slots(shown, frame, chosen, count, free);
		choose_codes(screen, charset, frame->drawn, frame->codes, NULL);
	}

	frame->slots = slots_in(frame);
	if (screen->look.underline || screen->look.blink)
		frame->cursor = auxlcd_screen_cursor(screen);
}

/*
 * Redefining a slot changes every cell that shows it, so those cells would flash the wrong
 * character. If @next gives a slot on the glass to another character, this returns true and
 * makes @between a frame to send first, in which no cell shows that slot.
 */
bool auxlcd_vacate(const struct auxlcd_frame *shown, const struct auxlcd_frame *next,
		   struct auxlcd_frame *between)
{
	unsigned long reused = 0;
	unsigned int i;

	for_each_set_bit(i, &next->slots, AUXLCD_GLYPHS)
		if (next->drawn[i] != shown->drawn[i])
			reused |= BIT(i);
	reused &= slots_in(shown) & shown->slots;
	if (!reused)
		return false;

	*between = *shown;
	for (i = 0; i < AUXLCD_MAX_CELLS; i++)
		if (shown->codes[i] < AUXLCD_GLYPHS && reused & BIT(shown->codes[i]))
			between->codes[i] = next->codes[i] < AUXLCD_GLYPHS ? ' ' : next->codes[i];
	return true;
}
