/* SPDX-License-Identifier: GPL-2.0 */
/* From keys to what a dialog is to do: a long Enter is Esc, and an arrow that keeps on speeds up. */
#ifndef GESTURE_H
#define GESTURE_H

#include "key.h"

struct move {
	enum action action;
	int speed; /* how many steps an arrow is worth, if the dialog has that many */
};

/* It starts as zeros. */
struct gesture {
	struct key enter; /* its motion is KEY_PRESSED while it is down, and has not acted */
	struct key arrow; /* the last one */
	int streak;	  /* how many quick ones came before that */
};

struct move gesture_take(struct gesture *gesture, struct key key);
/* When an Enter that is down acts by itself; INT64_MAX if none is. */
int64_t gesture_due(const struct gesture *gesture);
/* Call this at that time. */
struct move gesture_expire(struct gesture *gesture);

#endif
