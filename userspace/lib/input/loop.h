/* SPDX-License-Identifier: GPL-2.0 */
/* Waiting for a key, a file or a time, while looking after the display and the keypad. */
#ifndef LOOP_H
#define LOOP_H

#include "display/outage.h"
#include "keypad.h"

#define NEVER INT64_MAX
#define LOOP_FILES 3

/* The caller sets what it has of the first four, and the rest to zero. */
struct loop {
	struct surface *surface; /* with a window of its own, only that window's keys come */
	struct keypad *keypad;
	int files[LOOP_FILES];
	int file_count;

	struct key key; /* after LOOP_KEY */
	int ready;	/* after LOOP_FILE: an index in files */

	struct outage outage;
	bool has_news;	    /* for outage_tend() */
	bool has_timed_out; /* the last sleep ended with no event */
	bool had_focus;
	int state;	      /* as of the last LOOP_CHANGE */
	bool held[KEY_CODES]; /* the keys whose presses were ours */
};

enum happening {
	LOOP_FAILED,
	LOOP_KEY,
	LOOP_FILE,
	LOOP_DEADLINE,
	LOOP_CHANGE, /* the display, the focus or the view has come or gone */
};

/* @deadline is a time of clock_ns(), or NEVER. */
enum happening loop_wait(struct loop *loop, int64_t deadline, struct error *error);

#endif
