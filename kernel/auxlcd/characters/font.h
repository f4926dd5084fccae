/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_FONT_H
#define AUXLCD_FONT_H

#include <auxlcd.h>

/* Characters side by side: five dots each, as # or ., and a space between two. */
struct auxlcd_sheet {
	const u16 *characters;
	const char *rows[AUXLCD_GLYPH_ROWS];
};

extern const struct auxlcd_sheet auxlcd_sheets[];

bool auxlcd_draw_exactly(u32 character, u8 rows[AUXLCD_GLYPH_ROWS]);
bool auxlcd_draw(u32 character, u8 rows[AUXLCD_GLYPH_ROWS]);

#endif
