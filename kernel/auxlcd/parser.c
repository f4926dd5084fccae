// SPDX-License-Identifier: GPL-2.0
/* Turns a writer's bytes into characters and controls on the wanted screen. */

#include <linux/string.h>

#include "charset.h"
#include "parser.h"

#define ESC 0x1b

/* No more bytes will complete the character, so those held are ROM codes. */
void auxlcd_parse_end(struct auxlcd_parser *parser, struct auxlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < parser->partial_length; i++)
		auxlcd_screen_put(screen, AUXLCD_RAW | parser->partial[i]);
	parser->partial_length = 0;
}

/* Returns false, and takes nothing, if @byte cannot come next in UTF-8. */
static bool take_utf8(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		      u8 byte)
{
	int character;

	parser->partial[parser->partial_length] = byte;
	character = auxlcd_utf8_decode(parser->partial, parser->partial_length + 1);
	if (character == AUXLCD_UTF8_INVALID)
		return false;

	if (character == AUXLCD_UTF8_PARTIAL) {
		parser->partial_length++;
		return true;
	}
	parser->partial_length = 0;
	if (auxlcd_is_accent(character))
		auxlcd_screen_accent(screen, character);
	else if (!auxlcd_is_invisible(character))
		auxlcd_screen_put(screen, character);
	return true;
}

static void take_text(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		      u8 byte)
{
	enum auxlcd_encoding encoding = screen->options.encoding;
	bool ascii = byte >= ' ' && byte <= '~';

	if (encoding == AUXLCD_UTF_8 && byte >= 0x80 && take_utf8(parser, screen, byte))
		return;

	if (byte == ' ' || (ascii && encoding != AUXLCD_ROM_CODES) ||
	    (byte >= 0xa0 && encoding == AUXLCD_LATIN1))
		auxlcd_screen_put(screen, byte);
	else if (byte < 2 * AUXLCD_GLYPHS)	/* 8 to 15 repeat the glyphs */
		auxlcd_screen_put(screen, AUXLCD_RAW | byte % AUXLCD_GLYPHS);
	else
		auxlcd_screen_put(screen, AUXLCD_RAW | byte);
}

static void take_byte(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		      u8 byte)
{
	bool after_return = parser->after_return;

	if (parser->in_escape && byte != '\n') {
		parser->in_escape = !auxlcd_escape_feed(&parser->escape, screen, byte);
		return;
	}
	parser->in_escape = false;
	parser->after_return = byte == '\r';

	if (parser->partial_length) {
		if (take_utf8(parser, screen, byte))
			return;
		auxlcd_parse_end(parser, screen);
	}

	switch (byte) {
	case ESC:
		memset(&parser->escape, 0, sizeof(parser->escape));
		parser->in_escape = true;
		break;
	case '\b':
		auxlcd_screen_backspace(screen);
		break;
	case '\t':
		auxlcd_screen_put(screen, ' ');
		break;
	case '\n':
		if (after_return)
			screen->x = screen->x_before_return;
		auxlcd_screen_newline(screen);
		break;
	case '\f':
		auxlcd_screen_clear(screen);
		break;
	case '\r':
		if (!after_return)
			screen->x_before_return = screen->x;
		screen->x = 0;
		break;
	default:
		take_text(parser, screen, byte);
	}
}

void auxlcd_parse(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		  const u8 *bytes, size_t length)
{
	while (length--) {
		take_byte(parser, screen, *bytes++);
		screen->written = true;
	}
}
