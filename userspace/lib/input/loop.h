/* SPDX-License-Identifier: GPL-2.0 */
/* Waiting for a key, a file or a time, while looking after the display and the keypad. */
#ifndef LOOP_H
#define LOOP_H

#include "cover.h"
#include "keypad.h"

#define NEVER INT64_MAX
#define LOOP_FILES 2

/* The caller sets what it has of the first five, and the rest to zero. */
struct loop {
	struct surface *surface;
	struct keypad *keypad;
	struct cover *cover; /* if set, only its own keys come, and nobody else gets them */
	int files[LOOP_FILES];
	int file_count;

	struct key key; /* after LOOP_KEY */
	int ready;	/* after LOOP_FILE: an index in files */

	int64_t tend_at;
	unsigned int waking;  /* the key that woke the display, until its release */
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
