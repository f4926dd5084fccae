/* SPDX-License-Identifier: GPL-2.0 */
/* A file of lines of words, with comments after #. An edit keeps every other byte as it was. */
#ifndef CONF_H
#define CONF_H

#include "error.h"

#define CONF_WORDS 32

struct conf {
	char path[256];
	struct bytes original;
	char *contents; /* a copy, which is cut into words as it is read */
	char *rest;
	int line_number;
	/* The edited file so far, which has the place of the first @copied original bytes. */
	FILE *edited;
	char *new_bytes;
	size_t new_length;
	size_t copied;
};

/* Its words point into the file's contents. */
struct conf_line {
	char *words[CONF_WORDS];
	int count;	 /* may be more than there is room for */
	const char *end; /* of the last word */
	char where[272]; /* FILE:NUMBER */
};

/* A missing file is an empty one, unless it @must_exist. Close it after a failure too. */
bool conf_open(struct conf *conf, const char *path, bool must_exist, struct error *error);
void conf_close(struct conf *conf);
/* The next line that has a word. Returns false at the end. */
bool conf_next(struct conf *conf, struct conf_line *line);

/* Puts @text in the place of a stretch of the contents. Edits must come in the file's order. */
void conf_replace(struct conf *conf, const char *from, const char *to, const char *text);
void conf_append(struct conf *conf, const char *line);
/* Does nothing if the edits changed nothing. Unless @backup is NULL, it gets the old file. */
bool conf_save(struct conf *conf, const char *backup, struct error *error);

#endif
