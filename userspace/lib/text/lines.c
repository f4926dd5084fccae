// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "lines.h"

static void recode_batch(struct lines *lines)
{
	struct bytes raw = { lines->raw, lines->raw_length + lines->filled };

	lines->filled = recode(lines->recoder, &raw, (uint8_t *)lines->batch, lines->ended);
	lines->raw_length = raw.length;
	memmove(lines->raw, raw.data, raw.length);
}

bool lines_read(struct lines *lines, int fd)
{
	ssize_t length;

	if (lines->recoder)
		length = read(fd, lines->raw + lines->raw_length,
			      sizeof(lines->raw) - lines->raw_length);
	else
		length = read(fd, lines->batch, sizeof(lines->batch));
	lines->next = 0;
	lines->filled = MAX(length, 0);
	lines->ended = !length;
	if (length < 0)
		return errno == EAGAIN || errno == EINTR;
	if (lines->recoder)
		recode_batch(lines);
	return true;
}

static char *finish_line(struct lines *lines)
{
	lines->line[lines->length] = 0;
	lines->length = 0;
	return lines->line;
}

char *lines_next(struct lines *lines)
{
	while (lines->next < lines->filled) {
		char byte = lines->batch[lines->next++];
		bool after_return = lines->after_return;

		lines->after_return = byte == '\r' && (lines->length || after_return);
		/*
		 * A progress meter may put its CR before its line, so a CR on an empty line
		 * ends nothing. Nor does the LF of a CR LF.
		 */
		if (!byte || (byte == '\r' && !lines->length) || (byte == '\n' && after_return))
			continue;
		if (byte == '\r' || byte == '\n' || strchr(lines->separators, byte))
			return finish_line(lines);
		if (lines->length < MAX_LINE_BYTES)
			lines->line[lines->length++] = byte;
	}
	return lines->ended && lines->length ? finish_line(lines) : NULL;
}
