// SPDX-License-Identifier: GPL-2.0
/* Chooses the code that shows each character of a screen. */

#include <linux/string.h>

#include "charset.h"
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
	frame->slots = 0;
	frame->cursor = AUXLCD_NOWHERE;
}

void auxlcd_render(const struct auxlcd_screen *screen, enum auxlcd_charset charset,
		   struct auxlcd_frame *frame)
{
	unsigned int i;

	auxlcd_render_blank(frame);
	memcpy(frame->glyphs, screen->glyphs, sizeof(frame->glyphs));
	for (i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = auxlcd_screen_cell(screen, i);
		u8 code = cell & AUXLCD_RAW ? (u8)cell : nearest_code(charset, cell);

		frame->codes[i] = code;
		if (code < AUXLCD_GLYPHS)
			frame->slots |= BIT(code);
	}
	if (screen->underline || screen->blink)
		frame->cursor = auxlcd_screen_cursor(screen);
}
