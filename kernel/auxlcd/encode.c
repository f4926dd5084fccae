// SPDX-License-Identifier: GPL-2.0
/* Text as ROM codes, for a screen that the device is to keep by itself. */

#include <compat/export.h>
#include <compat/slab.h>

#include "auxlcd/parse/parser.h"
#include "core.h"

/**
 * auxlcd_encode() - lay out text as the codes of a display's ROM
 * @lcd: the display, which gives the size and the ROM and is not changed
 * @text: lines of UTF-8, with the bytes 0 to 7 for the user's glyphs
 * @length: of @text, in bytes
 * @codes: receives a code for each cell, along the rows
 *
 * No letter is drawn into a glyph slot, so the device can show the result by itself.
 *
 * Context: sleeps.
 * Return: 0, -EINVAL if the text does not fit, or -ENOMEM.
 */
int auxlcd_encode(struct auxlcd *lcd, const u8 *text, size_t length, u8 codes[AUXLCD_MAX_CELLS])
{
	struct auxlcd_screen *screen = kmalloc_obj(*screen, GFP_KERNEL);
	enum auxlcd_charset charset = READ_ONCE(lcd->charset);
	struct auxlcd_parser parser = { };
	unsigned int lines = 0;
	bool fits = true;

	if (!screen)
		return -ENOMEM;
	auxlcd_screen_init(screen, lcd->desc.columns, lcd->desc.rows);
	screen->options.kana = charset == AUXLCD_JAPANESE;
	for (; length-- && fits; text++) {
		auxlcd_parse(&parser, screen, text, 1);
		if (!length)
			auxlcd_parse_end(&parser, screen);
		fits = lines < screen->rows && !screen->clipped;
		lines += *text == '\n';
	}
	auxlcd_render_from_rom(screen, charset, codes);
	kfree(screen);
	return fits ? 0 : -EINVAL;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_encode, AUXLCD_NAMESPACE);
