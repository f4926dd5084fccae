/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cover is a surface that hides what was there, restores it at the end, and knows which
 * key presses are its own. On a character display it is one of the kernel's windows. A
 * framebuffer has no windows, and nor has the inside of a script's window. There, covers
 * take turns (turn.h), and save and restore the picture themselves.
 */
#ifndef COVER_H
#define COVER_H

#include "display/canvas.h"
#include "display/surface.h"
#include "key.h"

struct cover {
	struct surface *surface;
	unsigned int flags; /* AUXLCD_WINDOW_* */
	int relay;	    /* the script's pipe of keys, or -1 */
	int veil;	    /* a window that keeps a panel's text off our pixels, or -1 */
	bool has_turn;
	bool has_focus;
	bool is_in_view; /* it has the focus, or nothing lies over it */
	int64_t place;	 /* from turn_join(); 0 while the display is away */
	int64_t focused_at;
	int64_t pressed_at; /* the time of the last key, whoever it was for */
	struct page wanted; /* shown whenever we have the turn */
	struct page text_beneath;
	struct canvas_copy dots_beneath;
	struct display panel; /* the graphic display that we have lit, if @darkness says so */
	struct darkness darkness;
	bool brought_keys; /* the script's window had not asked for keys before us */
};

enum verdict { KEY_IS_OURS, KEY_ONLY_WOKE, KEY_IS_ANOTHERS };

/* The cover becomes visible with its first page. @relay is a script's pipe of keys, or -1. */
bool cover_open(struct cover *cover, struct surface *surface, unsigned int flags, int relay,
		struct error *error);
/*
 * In a script's window, a cover leaves its page and the keys to the next command, so that
 * nothing flashes or is lost. Call this before the first page, to have both put back.
 */
void cover_pass_by(struct cover *cover);
/* Also closes the surface. */
void cover_close(struct cover *cover);
bool cover_show(struct cover *cover, const struct page *page, struct error *error);
/* Updates has_turn, has_focus and is_in_view, and redraws if the turn has come back. */
bool cover_tend(struct cover *cover, struct error *error);
/* Judges a press, which also wakes the display. */
enum verdict cover_judge(struct cover *cover, struct key key);
/* When idle_seconds may darken the display at the earliest; INT64_MAX for never. */
int64_t cover_dark_at(const struct cover *cover);

#endif
