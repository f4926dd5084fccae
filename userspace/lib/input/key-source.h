/* SPDX-License-Identifier: GPL-2.0 */
/* One open input device, or pipe of keys. */
#ifndef KEY_SOURCE_H
#define KEY_SOURCE_H

#include "base/error.h"
#include "key.h"

enum source_kind {
	SOURCE_DEVICE,
	SOURCE_PIPE,  /* a named pipe of struct input_event */
	SOURCE_RELAY, /* the pipe of struct key on which lcdctl window passes keys on */
};

struct key_source {
	char path[256];
	bool is_named; /* by the user; or else we have found it */
	enum source_kind kind;
	int fd; /* -1 while it is away */
	bool grabbed;
	struct key_decoder decoder;
};

/* Opens @source->path. */
bool source_open(struct key_source *source, struct error *error);
void source_close(struct key_source *source);
/* Whether a device is open, and has not gone. */
bool source_is_alive(const struct key_source *source);
/*
 * Never waits, and reads no further than it must, so that the rest stays in a pipe for the next
 * command. Returns 1 with a key, 0 with none, or -1. A device that has gone is closed.
 */
int source_read(struct key_source *source, struct key *key, struct error *error);
/* Reads again where a knob stands, after a time in which its events did not reach us. */
void source_catch_up(struct key_source *source);

#endif
