/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_RENDER_H
#define AUXLCD_RENDER_H

#include "auxlcd/screen/screen.h"

/**
 * struct auxlcd_frame - a screen in the device's own terms
 * @codes: each cell's ROM code or glyph slot
 * @glyphs: the slots' pixels
 * @drawn: the character that the core drew in each slot; 0 for the user's
 * @slots: a bit for each of @glyphs that @codes uses
 * @cursor: the cell in which a cursor is to be seen, or AUXLCD_NOWHERE
 */
struct auxlcd_frame {
	u8 codes[AUXLCD_MAX_CELLS];
	u8 glyphs[AUXLCD_GLYPHS][AUXLCD_GLYPH_ROWS];
	u32 drawn[AUXLCD_GLYPHS];
	unsigned long slots;
	int cursor;
};

void auxlcd_render(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
		   const struct auxlcd_frame *shown, struct auxlcd_frame *frame);
void auxlcd_render_from_rom(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
			    u8 *codes);
bool auxlcd_vacate(const struct auxlcd_frame *shown, const struct auxlcd_frame *next,
		   struct auxlcd_frame *between);
u32 auxlcd_cell_character(u32 cell, enum auxlcd_charset charset);
void auxlcd_render_blank(struct auxlcd_frame *frame);

#endif
