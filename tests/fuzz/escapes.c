// SPDX-License-Identifier: GPL-2.0
/* What is written to /dev/lcd, through to the codes for the glass. */

#include "shim.h"

#include "auxlcd/characters/render.h"
#include "auxlcd/parse/parser.h"

#define PART 32

static void render(const struct auxlcd_screen *screen, int charset, struct auxlcd_frame *shown)
{
	struct auxlcd_frame next, between;

	auxlcd_render(screen, charset, shown, &next);
	auxlcd_vacate(shown, &next, &between);
	check(next.cursor < (int)(screen->columns * screen->rows));
	for (int slot = 0; slot < AUXLCD_GLYPHS; slot++)
		check(!next.drawn[slot] || !(screen->user_glyphs & BIT(slot)));
	*shown = next;
}

/* Whatever came before, a newline and a reset bring a file back to plain text. */
static void check_recovery(struct auxlcd_parser *parser, struct auxlcd_screen *screen)
{
	static const char recovery[] = "\n\033cq";

	screen->options.encoding = AUXLCD_UTF_8;
	auxlcd_parse(parser, screen, (const uint8_t *)recovery, strlen(recovery));
	for (unsigned int cell = 0; cell < screen->columns * screen->rows; cell++)
		check(auxlcd_screen_cell(screen, cell) == (cell ? ' ' : 'q'));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct auxlcd_parser parser = { 0 }, whole_parser = { 0 };
	struct auxlcd_screen screen = { 0 }, whole;
	struct auxlcd_frame shown = { 0 };

	if (size < 2)
		return 0;
	auxlcd_screen_init(&screen, data[0] % AUXLCD_MAX_COLUMNS + 1, data[0] / 64 + 1);
	screen.width = screen.columns <= 21 ? screen.columns * AUXLCD_CELL_WIDTH + 2 : 0;
	screen.options.encoding = data[1] % 3;
	screen.options.kana = data[1] & 32;
	screen.options.wrap = data[1] & 64;
	screen.options.scroll = data[1] & 128;
	memcpy(&whole, &screen, sizeof(whole));

	for (size_t at = 2; at < size; at++) {
		auxlcd_parse(&parser, &screen, data + at, 1);
		check(screen.y < AUXLCD_MAX_ROWS);
		check(screen.top <= screen.bottom && screen.bottom < screen.rows);
		if (at % PART == 0 || at == size - 1)
			render(&screen, data[1] % AUXLCD_CHARSETS, &shown);
	}
	auxlcd_parse(&whole_parser, &whole, data + 2, size - 2);
	check(!memcmp(whole.grid.cells, screen.grid.cells, sizeof(whole.grid.cells)));
	check(!memcmp(whole.dots, screen.dots, sizeof(whole.dots)));
	for (size_t at = auxlcd_screen_stride(&screen) * screen.rows * AUXLCD_GLYPH_ROWS;
	     at < sizeof(screen.dots); at++)
		check(!screen.dots[at]);
	check(whole.x == screen.x && whole.y == screen.y);

	auxlcd_parse_end(&parser, &screen);
	check_recovery(&parser, &screen);
	return 0;
}
