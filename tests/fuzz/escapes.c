// SPDX-License-Identifier: GPL-2.0
/* What is written to /dev/lcd, through to the codes for the glass. */

#include "shim.h"

#include "auxlcd/parser.h"
#include "auxlcd/render.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct auxlcd_frame shown = { 0 }, next, between;
	struct auxlcd_parser parser = { 0 };
	struct auxlcd_screen screen;

	if (size < 2)
		return 0;
	auxlcd_screen_init(&screen, data[0] % AUXLCD_MAX_COLUMNS + 1, data[0] / 64 + 1);
	screen.options = (struct auxlcd_options){ data[1] % 3, data[1] & 64, data[1] & 128 };

	for (size_t at = 2; at < size; at += 32) {
		auxlcd_parse(&parser, &screen, data + at, MIN(size - at, 32));
		auxlcd_render(&screen, data[1] % AUXLCD_CHARSETS, &shown, &next);
		auxlcd_vacate(&shown, &next, &between);
		check(next.cursor < (int)(screen.columns * screen.rows));
		for (int slot = 0; slot < AUXLCD_GLYPHS; slot++)
			check(!next.drawn[slot] || !(screen.user_glyphs & BIT(slot)));
		shown = next;
	}
	auxlcd_parse_end(&parser, &screen);
	return 0;
}
