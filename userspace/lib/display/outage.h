/* SPDX-License-Identifier: GPL-2.0 */
/* Notices that a surface's display has gone, failed or come back, and then draws it again. */
#ifndef OUTAGE_H
#define OUTAGE_H

#include <poll.h>

#include "surface.h"

#define OUTAGE_FILES 4

/* It starts as zeros, and its files last as long as the program. */
struct outage {
	bool has_begun;
	int online;	  /* the display's attribute, while the display is there; or -1 */
	int arrivals;	  /* while the display is away, or is a framebuffer; or -1 */
	int64_t retry_at; /* for another try at opening it, or 0 */
};

/* Call this at first, at @retry_at, and whenever one of outage_waits() is ready. */
bool outage_tend(struct outage *outage, struct surface *surface, struct error *error);
/* Fills OUTAGE_FILES of @waits. */
void outage_waits(const struct outage *outage, const struct surface *surface, struct pollfd *waits);

#endif
