/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A region of an open display, of either kind. Whatever draws returns once it is on the glass.
 * A surface remembers its page, and shows it again on a display that was replugged.
 */
#ifndef SURFACE_H
#define SURFACE_H

#include "display.h"
#include "page/page.h"
#include "uapi/auxlcd.h"

struct surface {
	struct display display; /* in a script's window, it has that window's size */
	struct region region;	/* all of it at first; the caller may narrow it */
	/* If set, an offline or missing display is reported here, and is not a failure. */
	void (*on_trouble)(const struct error *error);
	struct typeface *typeface; /* for its pages; the caller sets it and owns it */

	int fd;	   /* -1 while the display is away */
	int shelf; /* where a script's window is kept, or -1 */
	bool troubled;
	bool own_window;
	unsigned int window_flags;
	struct page page; /* its width is 0 before the first */
	int64_t drawn_at; /* when the page last changed */
};

/* The shared screen of @display, which may also be display_on_stream(). */
bool surface_open(struct surface *surface, const struct display *display, struct error *error);
/* The window that lcdctl window keeps on @shelf. */
bool surface_open_shelved(struct surface *surface, int shelf, struct error *error);
/* Makes the region of a shared character screen a window. @flags are AUXLCD_WINDOW_*. */
bool surface_make_window(struct surface *surface, unsigned int flags, struct error *error);
/* Sets and clears flags of the window, which may be a script's. */
void surface_change_flags(struct surface *surface, unsigned int set, unsigned int clear);
void surface_close(struct surface *surface);

/* A blank one for the whole region. */
struct page surface_page(const struct surface *surface);
/* At the region's corner. A page with fewer rows leaves the others alone. */
bool surface_show(struct surface *surface, const struct page *page, struct error *error);
/* Text and escapes, for a character display. */
bool surface_send(struct surface *surface, const void *bytes, size_t length, struct error *error);
/* Makes a window appear, and so get keys, by a write that changes no cell. */
void surface_appear(struct surface *surface);
/* Notices that the display has gone or come back. Call it a few times a second. */
bool surface_tend(struct surface *surface, struct error *error);
/* Fails if the last page has still not reached the glass. */
bool surface_settle(struct surface *surface, struct error *error);

#endif
