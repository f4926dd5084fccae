// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital's notation: bytes as /254/, among plain text. */

#include "decode-text.h"

#define NO_BYTE (-1)

/* Parses a /N/ at *@at and moves past it. Returns NO_BYTE if there is none. */
static long take_byte(struct text text, size_t *at)
{
	char digits[12];
	long value;

	if (*at >= text.length || text.characters[*at] != '/')
		return NO_BYTE;
	for (size_t i = 0; i < sizeof(digits) && *at + 1 + i < text.length; i++) {
		digits[i] = (char)MIN(text.characters[*at + 1 + i], 0x7f);
		if (digits[i] != '/')
			continue;
		digits[i] = 0;
		if (!parse_number(digits, 0, INT32_MAX, &value))
			break;
		*at += i + 2;
		return value;
	}
	return NO_BYTE;
}

/* Spaces count only between two characters of text, not beside a /N/ or a line's end. */
bool decode_script(struct text text, struct bytes *script, struct error *error)
{
	const char *fault = NULL;
	size_t line = 1, spaces = 0;
	bool in_text = false;

	script->length = 0;
	for (size_t at = 0; at < text.length && !fault;) {
		long byte = take_byte(text, &at);
		uint32_t character = byte == NO_BYTE ? text.characters[at++] : 0;

		if (character == '\n') {
			line++;
			in_text = false;
		} else if (character == ' ' || character == '\t' || character == 0xa0) {
			spaces++;
		} else if (byte > 0xff) {
			fault = "a byte is at most /255/";
		} else if (byte == NO_BYTE && (character < ' ' || character > '~')) {
			fault = "text must be ASCII: give other codes as /N/";
		} else {
			spaces = in_text && character ? spaces : 0;
			if (script->length + spaces >= MAX_SCRIPT_BYTES)
				return failure(error, ERROR_INPUT,
					       "too long: the limit is 4096 bytes");
			for (; spaces; spaces--)
				script->data[script->length++] = ' ';
			script->data[script->length++] = character ? (long)character : byte;
			in_text = character;
		}
	}
	return !fault || failure(error, ERROR_INPUT, "line %zu: %s", line, fault);
}
