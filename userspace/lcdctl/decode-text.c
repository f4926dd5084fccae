// SPDX-License-Identifier: GPL-2.0
/* Text as people save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. */

#include <stdlib.h>
#include <string.h>

#include "readers.h"

#define BYTE_ORDER_MARK 0xfeff
#define DOS_END_OF_FILE 0x1a

struct units {
	size_t size;
	bool big_endian;
};

static bool starts_with(struct bytes file, const char *start, size_t length)
{
	return file.length >= length && !memcmp(file.data, start, length);
}

/* Without a mark, UTF-16 shows by the zeros beside its spaces, digits and Latin letters. */
static struct units find_units(struct bytes file)
{
	const uint8_t *zero = memchr(file.data, 0, file.length);

	if (starts_with(file, "\xff\xfe\0\0", 4) || starts_with(file, "\0\0\xfe\xff", 4))
		return (struct units){ 4, !file.data[0] };
	if (starts_with(file, "\xff\xfe", 2) || starts_with(file, "\xfe\xff", 2))
		return (struct units){ 2, file.data[0] == 0xfe };
	return zero ? (struct units){ 2, (zero - file.data) % 2 == 0 } : (struct units){ 1, false };
}

static bool decode_wide(struct bytes file, struct units units, struct text *text)
{
	uint32_t high = 0;

	for (size_t at = 0; at + units.size <= file.length; at += units.size) {
		uint32_t unit = 0;

		for (size_t i = 0; i < units.size; i++)
			unit = unit << 8 |
			       file.data[at + (units.big_endian ? i : units.size - 1 - i)];
		if (!unit || unit > 0x10ffff || (unit >> 10 == 0xdc00 >> 10) != !!high)
			return false;
		if (high)
			unit = 0x10000 + (high % 1024 << 10) + unit % 1024;
		high = unit >> 10 == 0xd800 >> 10 ? unit : 0;
		if (!high)
			text->characters[text->length++] = unit;
	}
	return !high && file.length % units.size == 0;
}

static void decode_narrow(struct bytes file, struct text *text)
{
	static const uint32_t windows[] = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
	const char *next = (const char *)file.data, *end = next + file.length;
	uint32_t character;

	while ((character = utf8_next(&next, end)))
		text->characters[text->length++] = character;
	if (next == end)
		return;
	for (text->length = 0; text->length < file.length; text->length++) {
		character = file.data[text->length];
		text->characters[text->length] =
			character / 32 == 4 ? windows[character % 32] : character;
	}
}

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

const char *decode_text(struct bytes file, struct text *text)
{
	struct units units = find_units(file);

	*text = (struct text){ calloc(file.length + 1, sizeof(*text->characters)), 0 };
	if (!text->characters)
		return "out of memory";
	if (units.size == 1)
		decode_narrow(file, text);
	else if (!decode_wide(file, units, text))
		return "not text: save it as UTF-8";
	tidy(text);
	return NULL;
}
