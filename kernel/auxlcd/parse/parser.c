// SPDX-License-Identifier: GPL-2.0
/* Turns a writer's bytes into characters and controls on the wanted screen. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f
/* The controls from 0x80 to 0x9f are each short for ESC and a byte this much lower. */
#define C1_OFFSET	0x40
/* The private mode of reverse video. */
#define MODE_REVERSE	5

static void put_code(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 code)
{
	auxlcd_cluster_end(&parser->cluster);
	auxlcd_terminal_print(&parser->terminal, screen, AUXLCD_RAW | code);
}

static void put_character(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
			  u32 character)
{
	u32 *last = auxlcd_screen_last_put(screen);
	u32 before = last ? *last : 0;
	u32 cells[AUXLCD_CLUSTER_CELLS];
	unsigned int count, i;

	parser->cluster.splits_kana = screen->options.kana;
	count = auxlcd_cluster_add(&parser->cluster, character, last, cells);
	/* If an accent has joined the last letter, the repeat sequence must repeat both. */
	if (last && *last != before)
		parser->terminal.last_cell = *last;
	for (i = 0; i < count; i++)
		auxlcd_terminal_print(&parser->terminal, screen, cells[i]);
}

/* Gives up on an unfinished UTF-8 character, and prints its bytes as ROM codes. */
void auxlcd_parse_end(struct auxlcd_parser *parser, struct auxlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < parser->partial_length; i++)
		put_code(parser, screen, parser->partial[i]);
	parser->partial_length = 0;
}

/*
 * Whether the escape that @byte ends keeps a CR before it and an LF after it from counting
 * as one line end. Colours, character sets and strings do not.
 */
static bool parts_line_end(const struct auxlcd_escape *escape, enum auxlcd_token token, u8 byte)
{
	if (token == AUXLCD_SEQUENCE)
		return byte != 'm';
	return token == AUXLCD_SHORT_ESCAPE && !escape->intermediate && byte != '\\';
}

static void take_command(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 byte)
{
	struct auxlcd_picture *picture = &parser->picture;
	const struct auxlcd_board board = {
		.dots = screen->dots,
		.stride = auxlcd_screen_stride(screen),
		.width = screen->width,
		.height = screen->rows * AUXLCD_GLYPH_ROWS,
	};

	if (auxlcd_escape_is_bare(&parser->escape)) {
		auxlcd_picture_begin(picture, min(screen->x, screen->columns) * AUXLCD_CELL_WIDTH,
				     screen->y * AUXLCD_GLYPH_ROWS);
		picture->is_open = byte == AUXLCD_PICTURE_MARK && screen->width;
	} else if (picture->is_open) {
		auxlcd_screen_begin_dots(screen);
		auxlcd_picture_feed(picture, &board, byte);
	}
}

/* Feeds @byte to the escapes. Returns true if it is no part of one, and is left to the caller. */
static bool take_escape(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 byte)
{
	struct auxlcd_escape *escape = &parser->escape;
	bool in_sequence = escape->state == AUXLCD_IN_SEQUENCE;
	enum auxlcd_token token = auxlcd_escape_feed(escape, byte);

	parser->after_final = in_sequence && byte >= '@' ? byte : 0;
	if (parts_line_end(escape, token, byte))
		parser->after_return = false;
	if (token == AUXLCD_COMMAND_BYTE) {
		take_command(parser, screen, byte);
	} else if (token == AUXLCD_SHORT_ESCAPE) {
		auxlcd_terminal_escape(&parser->terminal, screen, escape, byte);
	} else if (token == AUXLCD_SEQUENCE && byte == 'L' && auxlcd_escape_is_bare(escape)) {
		parser->charlcd.length = 0;
		parser->in_charlcd = true;
	} else if (token == AUXLCD_SEQUENCE) {
		auxlcd_terminal_sequence(&parser->terminal, screen, escape, byte);
	}
	return token == AUXLCD_TEXT;
}

/* Returns false, and takes nothing, if @byte is no part of charlcd's escape. */
static bool take_charlcd(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 byte)
{
	parser->in_charlcd = false;

	/*
	 * To a full-screen program ESC [ L means "insert a line". Take it so, unless the
	 * next byte makes it one of charlcd's escapes.
	 */
	if (parser->terminal.dialect == AUXLCD_FULL_SCREEN && !parser->charlcd.length &&
	    !auxlcd_charlcd_begins(byte)) {
		auxlcd_terminal_sequence(&parser->terminal, screen, &parser->escape, 'L');
		return false;
	}
	if (byte == '\n')
		return false;
	parser->in_charlcd = !auxlcd_charlcd_feed(&parser->charlcd, screen, byte);
	return true;
}

/*
 * Whether a C1 control after @character is probably part of garbled text. UTF-8 that was
 * once misread as Latin-1, as in many music files' tags, has such controls after Â to ß and
 * after â. Obeying them would move or swallow the text.
 */
static bool begins_garbled_utf8(u32 character)
{
	return (character >= 0xc2 && character <= 0xdf) || character == 0xe2;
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
	if (character >= 0xa0) {
		put_character(parser, screen, character);
	} else if (!begins_garbled_utf8(parser->cluster.base)) {
		take_escape(parser, screen, AUXLCD_ESC);
		take_escape(parser, screen, character - C1_OFFSET);
	}
	return true;
}

static void take_text(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		      u8 byte)
{
	u32 character = auxlcd_terminal_character(&parser->terminal, byte);
	enum auxlcd_encoding encoding = screen->options.encoding;
	bool ascii = byte >= ' ' && byte <= '~';

	if (encoding == AUXLCD_UTF_8 && byte >= 0x80 && take_utf8(parser, screen, byte))
		return;

	if (byte == ' ' || character != byte || (ascii && encoding != AUXLCD_ROM_CODES) ||
	    (byte >= 0xa0 && encoding == AUXLCD_LATIN1))
		put_character(parser, screen, character);
	else if (byte < 2 * AUXLCD_GLYPHS)	/* 8 to 15 repeat the glyphs */
		put_code(parser, screen, byte % AUXLCD_GLYPHS);
	else
		put_code(parser, screen, byte);
}

/*
 * Takes SO or SI as a shift between character sets, or returns false. In charlcd these bytes
 * show glyphs 6 and 7, so they count as shifts only if the writer has chosen a G1 set, is
 * already shifted, or has just changed attributes, after which TERM=linux and vt100 send
 * one.
 */
static bool take_shift(struct auxlcd_sets *sets, u8 byte, bool after_attributes)
{
	if (byte != SHIFT_OUT && byte != SHIFT_IN)
		return false;
	if (!sets->has_g1 && !sets->shifted && !after_attributes)
		return false;
	sets->shifted = byte == SHIFT_OUT;
	return true;
}

/*
 * Whether @byte is a NUL that terminfo sent as padding, and that must not show as glyph 0.
 * Such NULs follow the ESC [ J of clear(1) with TERM=vt100, and the ESC [ ? 5 h of "tput
 * flash" with TERM=linux.
 */
static bool is_padding(const struct auxlcd_parser *parser, const struct auxlcd_screen *screen,
		       u8 byte)
{
	const struct auxlcd_escape *escape = &parser->escape;

	if (byte)
		return false;
	if (parser->after_final == 'h')
		return escape->private == '?' && escape->parameters[0] == MODE_REVERSE;
	return parser->after_final == 'J' && auxlcd_escape_is_bare(escape) &&
	       !(screen->user_glyphs & BIT(0));
}

/* Returns false if @byte is none of charlcd's controls. */
static bool take_control(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 byte,
			 bool after_return)
{
	switch (byte) {
	case '\b':
		auxlcd_screen_backspace(screen);
		break;
	case '\t':
		auxlcd_terminal_print(&parser->terminal, screen, ' ');
		break;
	case '\n':
		if (after_return)
			screen->x = screen->x_before_return;
		auxlcd_screen_newline(screen);
		break;
	case '\f':
		memset(&parser->terminal, 0, sizeof(parser->terminal));
		auxlcd_screen_clear(screen);
		break;
	case '\r':
		if (!after_return)
			screen->x_before_return = screen->x;
		screen->x = 0;
		break;
	default:
		return false;
	}
	return true;
}

static void take_byte(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		      u8 byte)
{
	bool after_return = parser->after_return;
	u8 after_final = parser->after_final;

	if (parser->in_charlcd && take_charlcd(parser, screen, byte))
		return;
	if (parser->partial_length) {
		if (take_utf8(parser, screen, byte))
			return;
		auxlcd_parse_end(parser, screen);
	}

	if (is_padding(parser, screen, byte))
		return;

	if (!take_escape(parser, screen, byte) ||
	    take_shift(&parser->terminal.sets, byte, after_final == 'm'))
		return;
	parser->after_return = byte == '\r';
	if (auxlcd_terminal_control(&parser->terminal, screen, byte) ||
	    take_control(parser, screen, byte, after_return))
		auxlcd_cluster_end(&parser->cluster);
	else
		take_text(parser, screen, byte);
}

void auxlcd_parse(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		  const u8 *bytes, size_t length)
{
	while (length--) {
		take_byte(parser, screen, *bytes++);
		screen->written = true;
	}
}
