// SPDX-License-Identifier: GPL-2.0
/* Chooses the code that shows each character of a screen, and shares out the slots. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "charset.h"
#include "font.h"
#include "render.h"

static int rom_code(enum auxlcd_charset charset, u32 character)
{
	int code = auxlcd_charset_code(charset, character);

	return code >= 0 ? code : auxlcd_charset_code(charset, auxlcd_lookalike(character));
}

static u8 nearest_code(enum auxlcd_charset charset, u32 character)
{
	for (; character; character = auxlcd_unaccented(character)) {
		int code = rom_code(charset, character);

		if (code >= 0)
			return code;
	}
	return '?';
}

void auxlcd_render_blank(struct auxlcd_frame *frame)
{
	memset(frame->codes, ' ', sizeof(frame->codes));
	memset(frame->drawn, 0, sizeof(frame->drawn));
	frame->slots = 0;
	frame->cursor = AUXLCD_NOWHERE;
}

/* What the ROM alone can do. */
void auxlcd_render_from_rom(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
			    u8 *codes)
{
	unsigned int i;

	for (i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = auxlcd_screen_cell(screen, i);

		codes[i] = cell & AUXLCD_RAW ? (u8)cell : nearest_code(charset, cell);
	}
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

/* Returns @count if it is not there. */
static unsigned int index_of(u32 character, const u32 *list, unsigned int count)
{
	unsigned int i = 0;

	while (i < count && list[i] != character)
		i++;
	return i;
}

/* Up to @room characters to draw: first those that would otherwise be a question mark. */
static unsigned int choose_characters(const struct auxlcd_screen *screen,
				      enum auxlcd_charset charset, const u8 *codes, u32 *chosen,
				      unsigned int room)
{
	unsigned int count = 0, round, i;
	u8 rows[AUXLCD_GLYPH_ROWS];

	for (round = 0; round < 2; round++) {
		for (i = 0; i < screen->columns * screen->rows && count < room; i++) {
			u32 cell = auxlcd_screen_cell(screen, i);

			if (cell & AUXLCD_RAW || cell == codes[i] || (codes[i] == '?') == round)
				continue;
			if (index_of(cell, chosen, count) == count && rom_code(charset, cell) < 0 &&
			    auxlcd_draw(cell, rows))
				chosen[count++] = cell;
		}
	}
	return count;
}

/* Best an empty slot, then one that is not on the glass. */
static unsigned int pick_slot(const struct auxlcd_frame *shown, unsigned long free)
{
	unsigned long unseen = free & ~slots_in(shown);

	return __ffs((unseen & ~shown->slots) ?: unseen ?: free);
}

static void assign_slots(const struct auxlcd_frame *shown, struct auxlcd_frame *frame,
			 const u32 *chosen, unsigned int count, unsigned long free)
{
	unsigned int slot, i;

	/* A character keeps its slot, which costs nothing. */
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
		auxlcd_draw(chosen[i], frame->glyphs[slot]);
	}
}

/* @shown is what the device holds. */
void auxlcd_render(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
		   const struct auxlcd_frame *shown, struct auxlcd_frame *frame)
{
	unsigned int count, slot, i;
	u32 chosen[AUXLCD_GLYPHS];
	unsigned long free;

	auxlcd_render_blank(frame);
	auxlcd_render_from_rom(screen, charset, frame->codes);
	memcpy(frame->glyphs, screen->glyphs, sizeof(frame->glyphs));

	free = ~(screen->user_glyphs | slots_in(frame)) & GENMASK(AUXLCD_GLYPHS - 1, 0);
	count = choose_characters(screen, charset, frame->codes, chosen, hweight_long(free));
	assign_slots(shown, frame, chosen, count, free);
	for (i = 0; i < screen->columns * screen->rows && count; i++) {
		slot = index_of(auxlcd_screen_cell(screen, i), frame->drawn, AUXLCD_GLYPHS);
		if (slot < AUXLCD_GLYPHS)
			frame->codes[i] = slot;
	}

	frame->slots = slots_in(frame);
	if (screen->underline || screen->blink)
		frame->cursor = auxlcd_screen_cursor(screen);
}

/*
 * Redefining a slot changes every cell that shows it. If @next gives a slot on
 * the glass to another character, makes @between a frame that has left it.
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
