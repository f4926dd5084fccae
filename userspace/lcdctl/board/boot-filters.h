/* SPDX-License-Identifier: GPL-2.0 */
/* The [sections] of a Raspberry Pi's config.txt, and whether they are meant for this board. */
#ifndef BOOT_FILTERS_H
#define BOOT_FILTERS_H

#include "base/util.h"

#define FILTER_BYTES 48

/* Whether the lines under a filter apply to this board, from certainly to certainly not. */
enum reach { REACHES, MAY_REACH, MISSES };

enum filter_kind {
	FILTER_NONE,
	FILTER_MODEL,
	FILTER_SERIAL,
	FILTER_TRYBOOT,
	FILTER_MONITOR,
	FILTER_GPIO,
	FILTER_OTHER,
	FILTER_KINDS
};

/*
 * The filters in force; starts as zeros. A new filter replaces the last one of its own kind,
 * and applies together with those of the other kinds.
 */
struct filters {
	struct filter {
		char name[FILTER_BYTES];
		enum reach reach;
	} of_kind[FILTER_KINDS];
};

/* @name is what stands between the brackets. */
void filters_add(struct filters *filters, const char *name);
const struct filter *filters_strictest(const struct filters *filters);

#endif
