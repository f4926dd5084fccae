/* SPDX-License-Identifier: GPL-2.0 */
/* When the status screens are dark: at night, and some time after the last key. */
#ifndef NIGHT_H
#define NIGHT_H

#include "base/error.h"

struct night {
	int from; /* in minutes since midnight; the same as @to for never */
	int to;
	int64_t sleep;	   /* how long after a key it goes dark by day; 0 for never */
	int64_t lit_until; /* as clock_ns() */
	int timer;	   /* becomes readable at dusk and dawn, and when the clock is set; or -1 */
	bool is_night;
};

/* @hours is like 23:00-07:00, or NULL. */
bool night_open(struct night *night, const char *hours, int64_t sleep, struct error *error);
/* Call this when the timer is readable. */
void night_look(struct night *night);
/* Somebody is at the display. */
void night_wake(struct night *night);
/* From when on it is dark, unless something happens; INT64_MAX for never. */
int64_t night_dark_at(const struct night *night);

#endif
