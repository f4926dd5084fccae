/* SPDX-License-Identifier: GPL-2.0 */
/* Other people's programs: listing a folder of them, and running one for its output. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include <sys/types.h>

#include "base/error.h"
#include "base/files.h"

#define MAX_OUTPUT_BYTES 32768

struct account {
	uid_t user;
	gid_t group;
	char name[64];
};

struct program {
	pid_t pid;  /* 0 if it is not running */
	int output; /* the pipe to wait on, or -1 */
	size_t length;
	uint8_t bytes[MAX_OUTPUT_BYTES]; /* the start of what it printed */
};

bool account_find(struct account *account, const char *name, struct error *error);
/*
 * The name of the executable after @name in @folder, or before it if @direction is negative,
 * going round. Empty if there is none. Backups and hidden files do not count.
 */
struct string program_after(const char *folder, const char *name, int direction);
/* Starts it in a session of its own, as @account unless that is NULL. Returns false with errno. */
bool program_start(struct program *program, const char *path, char *const *environment,
		   const struct account *account);
/* Takes what it has printed, and never waits. */
void program_read(struct program *program);
/*
 * Reaps any one child that has ended, and returns it, or 0. If that is @program, this takes
 * the rest of its output and stops it.
 */
pid_t program_reap(struct program *program, int *status);
/*
 * Kills the program and all that it started. It does not wait, because one that is stuck on
 * a disk may never end, so the caller must reap it.
 */
void program_stop(struct program *program);

#endif
