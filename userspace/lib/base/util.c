// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "util.h"

int64_t clock_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

bool parse_number(const char *text, long min, long max, long *value)
{
	long number;
	char *end;

	if (!isdigit((unsigned char)text[text[0] == '-']))
		return false;
	errno = 0;
	number = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	if (errno || *end || number < min || number > max)
		return false;
	*value = number;
	return true;
}

uint32_t utf8_next(const char **text, const char *end)
{
	static const uint32_t lowest[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = (const uint8_t *)*text;
	uint32_t character;
	int more;

	if (*text >= end || (bytes[0] & 0xc0) == 0x80 || bytes[0] > 0xf4)
		return 0;
	more = (bytes[0] >= 0xc0) + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
	if (end - *text <= more)
		return 0;
	character = more ? bytes[0] & (0x3fU >> more) : bytes[0];
	for (int i = 1; i <= more; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		character = character << 6 | (bytes[i] & 0x3f);
	}
	if (!character || character < lowest[more] || character > 0x10ffff ||
	    (character & ~0x7ffU) == 0xd800)
		return 0;
	*text += more + 1;
	return character;
}

void utf8_print(FILE *file, uint32_t character)
{
	static const uint8_t leads[] = { 0, 0xc0, 0xe0, 0xf0 };
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	fputc((int)(leads[more] | character >> 6 * more), file);
	while (more--)
		fputc((int)(0x80 | (character >> 6 * more & 0x3f)), file);
}

void json_print(FILE *file, uint32_t character)
{
	if (character < ' ' || character == '"' || character == '\\')
		fprintf(file, "\\u%04x", character);
	else
		utf8_print(file, character);
}

struct bytes without_byte_order_mark(struct bytes file)
{
	static const char mark[] = "\ufeff";
	size_t length = strlen(mark);

	if (file.length < length || memcmp(file.data, mark, length) != 0)
		return file;
	return (struct bytes){ file.data + length, file.length - length };
}
