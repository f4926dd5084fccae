/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the displays, and reading their attributes. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "base/error.h"
#include "base/files.h"
#include "page/page.h"

/* STREAM is not a real display: its pages are printed on standard output. */
enum kind { TEXT = 1, PIXELS = 2, STREAM = 4 };

struct display {
	enum kind kind;
	char name[16]; /* lcdN or oledN */
	char node[32];
	char sysfs[64]; /* the folder of its attributes */
	int columns;	/* in characters, also on a framebuffer */
	int rows;
	int width; /* a framebuffer's pixels */
	int height;
	bool is_preview; /* graphic, but its pictures go to standard output */
	/* These identify the display again after a replug. */
	char model[32];
	char device[256]; /* its place on its bus */
	char link[256];	  /* the symbolic link that the user named it by, if any */
};

/* In the order of their names. The caller frees *@displays. */
size_t display_list(struct display **displays);
/* The one called @name, or with NULL the first of those @kinds. */
bool display_find(struct display *display, const char *name, unsigned int kinds,
		  struct error *error);
/* Updates @display if it is there now, under whatever number, and has the same size. */
bool display_find_again(struct display *display);
struct display display_on_stream(int columns, int rows);
struct display display_preview(int width, int height);
/* A panel with the property text is two displays, one of each kind. This finds the other. */
bool display_find_twin(const struct display *display, struct display *twin);

struct string display_attribute(const struct display *display, const char *name);
/* Whether the attribute @name, which is a list of words, has @word. */
bool display_lists(const struct display *display, const char *name, const char *word);
bool display_is_online(const struct display *display);
/* A serial module that has never answered may have no Tx wire, or may not be there at all. */
bool display_never_answered(const struct display *display);
/* Waits until a character display has been sent what is wanted, if we may write to it. */
void display_flush(const struct display *display);
/* From the attribute @name, which has a line for each row. Returns false with errno set. */
bool display_read_page(const struct display *display, const char *name, struct region region,
		       struct page *page);

/* These are for a graphic display; a character display takes escapes and has windows. */
bool display_set_power(const struct display *display, bool on, struct error *error);
void display_wake(const struct display *display);

/* Why a graphic display was dark. */
struct darkness {
	bool was_off;
	bool was_at_zero;
};

/* Switches it on, at some brightness. display_darken() takes the result, and undoes that. */
struct darkness display_light_up(const struct display *display);
void display_darken(const struct display *display, struct darkness darkness);

#endif
