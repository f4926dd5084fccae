/* SPDX-License-Identifier: GPL-2.0 */
/* Cuts a stream into lines, in constant memory. The end of a very long line is dropped. */
#ifndef LINES_H
#define LINES_H

#include "recode.h"

#define MAX_LINE_BYTES 4096
/* All that a pipe holds, so that one read catches up. */
#define BATCH_BYTES 65536

struct lines {
	const char *separators; /* what ends a line, besides CR and LF */
	iconv_t recoder;	/* NULL for UTF-8 */
	bool ended;
	bool after_return;
	size_t length; /* of the line so far */
	size_t next;   /* in the batch */
	size_t filled;
	char line[MAX_LINE_BYTES + 1];
	char batch[BATCH_BYTES];
	uint8_t raw[BATCH_BYTES / RECODE_GROWTH]; /* for the recoder */
	size_t raw_length;
};

/* Replaces the batch with one read from @fd. Returns false with errno set. */
bool lines_read(struct lines *lines, int fd);
/* The batch's next whole line, or NULL. It lasts until the next call. */
char *lines_next(struct lines *lines);

#endif
