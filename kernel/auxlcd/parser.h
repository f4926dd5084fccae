/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_PARSER_H
#define AUXLCD_PARSER_H

#include "screen.h"
#include "utf8.h"

/* After this many bytes charlcd gives up on an escape. */
#define AUXLCD_ESCAPE_MAX 24

/**
 * struct auxlcd_escape - an escape in progress
 * @bytes: what followed ESC, as far as it fits
 * @length: how many of @bytes are in use
 * @in_csi: so far this is a well-formed ANSI control sequence
 */
struct auxlcd_escape {
	u8 bytes[AUXLCD_ESCAPE_MAX];
	u8 length;
	bool in_csi;
};

/**
 * struct auxlcd_parser - one writer's unfinished input; starts as zeros
 * @escape: valid while @in_escape
 * @in_escape: the bytes belong to an escape
 * @after_return: the last byte was CR
 * @partial: the start of a UTF-8 character
 * @partial_length: how many of @partial are in use
 */
struct auxlcd_parser {
	struct auxlcd_escape escape;
	bool in_escape;
	bool after_return;
	u8 partial[AUXLCD_UTF8_MAX];
	u8 partial_length;
};

void auxlcd_parse(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		  const u8 *bytes, size_t length);
void auxlcd_parse_end(struct auxlcd_parser *parser, struct auxlcd_screen *screen);

bool auxlcd_escape_feed(struct auxlcd_escape *escape, struct auxlcd_screen *screen,
			u8 byte);

#endif
