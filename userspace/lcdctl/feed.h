/* SPDX-License-Identifier: GPL-2.0 */
/* The input of a command that follows a pipe. These exit on an error. */
#ifndef FEED_H
#define FEED_H

#include "input.h"
#include "input/loop.h"
#include "text/lines.h"

#define FOLLOW_HELP "  --follow               each line of input replaces the last\n" ENCODING_HELP

struct feed {
	struct lines lines;
	struct loop loop;
	const char *name;
	int status; /* for the exit: not 0 after a bad line */
	char latest[MAX_LINE_BYTES + 1];
};

/* From --file or standard input. With --follow, @surface rides out trouble from now on. */
void feed_open(struct feed *feed, const struct arguments *arguments, struct surface *surface,
	       const char *separators);
/* Returns true with a new batch in @feed->lines, or false at @deadline. */
bool feed_wait(struct feed *feed, int64_t deadline);
/* The last whole line of the batch, or NULL. Earlier lines are already out of date. */
char *feed_latest(struct feed *feed);
/* Reports a bad line. The command goes on, but will exit with EXIT_USAGE. */
void feed_reject(struct feed *feed, const struct error *error);
/* Returns the exit status. The caller then finishes drawing. */
int feed_close(struct feed *feed);

#endif
