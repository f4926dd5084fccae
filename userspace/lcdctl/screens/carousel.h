/* SPDX-License-Identifier: GPL-2.0 */
/* Decides which of a folder's programs has its turn, and runs that one. It draws nothing. */
#ifndef CAROUSEL_H
#define CAROUSEL_H

#include "program.h"
#include "text/decode-text.h"

struct carousel {
	/* The caller sets these, and the rest to zero. The times are in nanoseconds. */
	const char *folder;
	char *const *environment;
	const struct account *account; /* or NULL to stay who we are */
	int64_t turn_time;
	int64_t refresh_time; /* 0 leaves it to each program */
	int64_t patience;
	bool held;

	struct string name; /* whose turn it is */
	int direction;
	struct string first_silent; /* the first of the successive programs that printed nothing */
	int64_t turn_ends;	    /* 0 before its first result */
	int64_t due;		    /* when to rerun it; while it runs, when to give up on it */
	struct program program;

	/* What to show: the program's output, or else a notice. */
	bool has_news; /* for the caller to reset */
	bool failed;
	struct string notice;
};

/* Moves on to the next program, or back if @direction is negative. */
void carousel_step(struct carousel *carousel, int direction);
/* Stops the program. Its turn begins again with the next carousel_run(). */
void carousel_pause(struct carousel *carousel);
/* Does what is due, and returns when to call it again. */
int64_t carousel_run(struct carousel *carousel);
/* Reaps any one child that has ended, and returns it, or 0. */
pid_t carousel_reap(struct carousel *carousel);

#endif
