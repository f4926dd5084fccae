/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_RENDER_H
#define AUXLCD_RENDER_H

#include "screen.h"

/**
 * struct auxlcd_frame - a screen in the device's own terms
 * @codes: each cell's ROM code or glyph slot
 * @glyphs: the slots' pixels
 * @slots: a bit for each of @glyphs that @codes uses
 * @cursor: the cell in which a cursor is to be seen, or AUXLCD_NOWHERE
 */
struct auxlcd_frame {
	u8 codes[AUXLCD_MAX_CELLS];
	u8 glyphs[AUXLCD_GLYPHS][AUXLCD_GLYPH_ROWS];
	unsigned long slots;
	int cursor;
};

void auxlcd_render(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
		   struct auxlcd_frame *frame);
void auxlcd_render_blank(struct auxlcd_frame *frame);

#endif
