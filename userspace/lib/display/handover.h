/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A handover is a pair of sockets on which one process keeps a window for its descendants.
 * Unlike a file that they inherit, it can be replaced, as a window must be when its display
 * is replugged.
 */
#ifndef HANDOVER_H
#define HANDOVER_H

#include <stdbool.h>

#include "uapi/auxlcd.h"

struct handover {
	int keeper;
	int visitors; /* the end to pass on */
};

/* These two return false with errno set. */
bool handover_make(struct handover *handover);
/* Replaces the file on the handover with @fd, or with nothing if that is -1. */
bool handover_put(const struct handover *handover, int fd);
/*
 * Returns a new descriptor for the window, and leaves it there; -1 if there is none. A visitor
 * must use this @status, since asking the driver would rob the keeper of its POLLPRI.
 */
int handover_get(int visitors, struct auxlcd_status *status);
/* Whether the keeper has ended, or @visitors is not a handover at all. */
bool handover_is_abandoned(int visitors);

#endif
