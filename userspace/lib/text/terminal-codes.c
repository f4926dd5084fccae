// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "terminal-codes.h"

#define BEL 0x07
#define ESC 0x1b
/* The longest string in an escape, so that a stray ESC cannot hide all that follows. */
#define MAX_STRING 2048

static uint32_t peek(struct text text, size_t at)
{
	return at < text.length ? text.characters[at] : 0;
}

static bool is_among(uint32_t character, const char *set)
{
	return character && character < 0x80 && strchr(set, (int)character);
}

static size_t skip_range(struct text text, size_t at, uint32_t low, uint32_t high)
{
	while (peek(text, at) >= low && peek(text, at) <= high)
		at++;
	return at;
}

/* These three return where the escape ends, or 0. */

/* Colours, modes, the cursor's shape, and the erasing that keeps a colour from spreading. */
static size_t end_of_control_sequence(struct text text, size_t at)
{
	at = skip_range(text, skip_range(text, at, '0', '?'), ' ', '/');
	return is_among(peek(text, at), "mKhlq") ? at + 1 : 0;
}

static size_t end_of_string(struct text text, size_t at)
{
	for (size_t end = MIN(at + MAX_STRING, text.length); at < end; at++) {
		if (peek(text, at) == BEL)
			return at + 1;
		if (peek(text, at) == ESC)
			return peek(text, at + 1) == '\\' ? at + 2 : at;
		if (peek(text, at) == '\n')
			break;
	}
	return 0;
}

/* An escape with intermediate bytes, such as the choice of character set in tput sgr0. */
static size_t end_of_intermediates(struct text text, size_t at)
{
	at = skip_range(text, at, ' ', '/');
	return peek(text, at) >= '0' && peek(text, at) <= '~' ? at + 1 : 0;
}

size_t terminal_code_length(struct text text, size_t at)
{
	uint32_t kind = peek(text, at + 1);
	size_t end = 0;

	/* Shift out and shift in: tput sgr0 ends with one for some terminals. */
	if (is_among(peek(text, at), "\016\017"))
		return 1;
	if (peek(text, at) != ESC)
		return 0;
	if (kind == '[')
		end = end_of_control_sequence(text, at + 2);
	else if (is_among(kind, "]PX^_"))
		end = end_of_string(text, at + 2);
	else if (is_among(kind, "()*+%"))
		end = end_of_intermediates(text, at + 1);
	return end ? end - at : 0;
}
