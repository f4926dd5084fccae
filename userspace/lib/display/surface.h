/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A region of an open display: of its shared screen, its picture, both, or a window. show.h draws
 * on it, and outage.h keeps it open through a replug.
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

	int fd;	      /* -1 while the display is away */
	int picture;  /* the framebuffer beneath @fd's characters, if we draw on both; or -1 */
	int handover; /* where a script's window is kept, or -1 */
	struct auxlcd_window script; /* that window */
	bool is_whole;		     /* it is both layers of a graphic display */
	bool own_window;	     /* a child of the script's, if there is one */
	bool claims_keys;	     /* for the script's window */
	unsigned int window_flags;
	char tag[AUXLCD_TAG_SIZE]; /* for our own window; the caller may set it */
	unsigned int state;	   /* AUXLCD_STATE_*, as of the last surface_look() */
	bool troubled;
	struct page page; /* its width is 0 before the first */
};

/* The shared screen or the picture that @display names, or standard output. */
bool surface_open(struct surface *surface, const struct display *display, struct error *error);
/* The same, but it is both layers if @display is a name of a graphic display. */
bool surface_open_whole(struct surface *surface, const struct display *display,
			struct error *error);
/* The window that lcdctl window keeps on @handover. */
bool surface_open_handed_over(struct surface *surface, int handover, struct error *error);
/* Opens the region of @model once more, but without a window of its own. */
bool surface_open_beneath(struct surface *surface, const struct surface *model,
			  struct error *error);
/* Opens it again in the same way, after surface_close(), if its display is back. */
bool surface_reopen(struct surface *surface);
/* Makes the region a window, which appears with its first page. @flags are AUXLCD_WINDOW_*. */
bool surface_make_window(struct surface *surface, unsigned int flags, struct error *error);
/* Has the script's window take the keys from now on. Call it before surface_make_window(). */
void surface_claim_keys(struct surface *surface);
/* Changes the flags of our own window. */
void surface_set_flags(struct surface *surface, unsigned int flags);
void surface_close(struct surface *surface);

static inline bool surface_is_printed(const struct surface *surface)
{
	return surface->display.kind == STREAM || surface->display.is_preview;
}

static inline bool surface_has_dots(const struct surface *surface)
{
	return surface->display.width;
}

/* Reads the state of our own window, which the next two go by. */
void surface_look(struct surface *surface);

static inline bool surface_has_focus(const struct surface *surface)
{
	return surface->state & (AUXLCD_STATE_FOCUS | AUXLCD_STATE_CHILD_FOCUS);
}

static inline bool surface_is_in_view(const struct surface *surface)
{
	return surface_has_focus(surface) || !(surface->state & AUXLCD_STATE_COVERED);
}

#endif
