/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A shelf is a pair of sockets on which one process keeps a window for its descendants.
 * Unlike a file that they inherit, it can be replaced, as a window must be when its display
 * is replugged.
 */
#ifndef SHELF_H
#define SHELF_H

#include <stdbool.h>

#include "uapi/auxlcd.h"

struct shelf {
	int keeper;
	int visitors; /* the end to pass on */
};

/* These two return false with errno set. */
bool shelf_make(struct shelf *shelf);
/* Replaces the file on the shelf with @fd, or with nothing if that is -1. */
bool shelf_put(const struct shelf *shelf, int fd);
/*
 * Returns a new descriptor for the window, and leaves it there; -1 if there is none. A visitor
 * must use this @status, since asking the driver would rob the keeper of its POLLPRI.
 */
int shelf_get(int visitors, struct auxlcd_status *status);
/* Whether the keeper has ended, or @visitors is not a shelf at all. */
bool shelf_is_abandoned(int visitors);

#endif
