/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_PARSER_H
#define AUXLCD_PARSER_H

#include "auxlcd/screen/screen.h"
#include "charlcd.h"
#include "cluster.h"
#include "escape.h"
#include "picture.h"
#include "terminal.h"
#include "utf8.h"

/**
 * struct auxlcd_parser - one writer's modes and unfinished input; starts as zeros
 * @escape: the terminal's escape that is in progress, if any
 * @charlcd: valid while @in_charlcd
 * @picture: the string of dots that came last
 * @terminal: the modes that its escapes have set for this writer alone
 * @cluster: the character that the next one may join
 * @in_charlcd: the bytes belong to an escape of charlcd's
 * @after_return: the last byte was CR, not counting escapes such as colours
 * @after_final: the final byte of the control sequence that came last, or 0 if none did
 * @partial: the start of a UTF-8 character
 * @partial_length: how many of @partial are in use
 */
struct auxlcd_parser {
	struct auxlcd_escape escape;
	struct auxlcd_charlcd charlcd;
	struct auxlcd_picture picture;
	struct auxlcd_terminal terminal;
	struct auxlcd_cluster cluster;
	bool in_charlcd;
	bool after_return;
	u8 after_final;
	u8 partial[AUXLCD_UTF8_MAX];
	u8 partial_length;
};

void auxlcd_parse(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
		  const u8 *bytes, size_t length);
void auxlcd_parse_end(struct auxlcd_parser *parser, struct auxlcd_screen *screen);

#endif
