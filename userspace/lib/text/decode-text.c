// SPDX-License-Identifier: GPL-2.0
/* UTF-8, with or without a byte order mark, and with any line ends. */

#include <stdlib.h>
#include <string.h>

#include "decode-text.h"

#define BYTE_ORDER_MARK 0xfeff
#define DOS_END_OF_FILE 0x1a

static void tidy(struct text *text)
{
	uint32_t before = 0;
	size_t kept = 0;

	for (size_t i = 0; i < text->length; i++) {
		uint32_t character = text->characters[i];

		if (character != BYTE_ORDER_MARK && (before != '\r' || character != '\n'))
			text->characters[kept++] = character == '\r' ? '\n' : character;
		before = character;
	}
	text->length = kept - (kept && before == DOS_END_OF_FILE);
}

struct text decode_text(struct bytes bytes)
{
	struct text text = { calloc(bytes.length + 1, sizeof(*text.characters)), 0 };
	const char *next = (const char *)bytes.data, *end = next + bytes.length;

	while (text.characters && next < end) {
		uint32_t character = utf8_next(&next, end);

		if (character || *next++)
			text.characters[text.length++] = character ?: '?';
	}
	tidy(&text);
	return text;
}

bool check_utf8(struct bytes file, bool allows_nuls, struct error *error)
{
	const char *next = (const char *)file.data, *end = next + file.length;
	size_t line = 1;

	/* A C string, such as a property of the device tree, ends with a NUL. */
	while (end > next && !end[-1])
		end--;
	while (next < end) {
		uint32_t character = utf8_next(&next, end);

		if (!character && (*next || !allows_nuls))
			return failure(error, ERROR_INPUT, "line %zu has the byte 0x%02x", line,
				       (uint8_t)*next);
		next += !character;
		line += character == '\n';
	}
	return true;
}
