/* SPDX-License-Identifier: GPL-2.0 */
/* How busy the processors are. That takes two looks, and a screen's program cannot remember one. */
#ifndef USAGE_H
#define USAGE_H

#include "base/files.h"

/* With two seconds each, they make four minutes. */
#define USAGE_SLOTS 120

/* It starts as zeros. */
struct usage {
	int64_t looked_at;
	uint64_t busy; /* ticks since the boot */
	uint64_t total;
	int percent;
	uint8_t slots[USAGE_SLOTS]; /* percentages, the newest last */
	int known;		    /* how many of those */
};

/* Returns false if it has looked too recently to learn anything. */
bool usage_look(struct usage *usage);
/* Up to @count percentages for the last four minutes, the oldest first, with spaces between them. */
struct string usage_history(const struct usage *usage, int count);

#endif
