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
	int width; /* in pixels; 0 where dots cannot be drawn */
	int height;
	char twin[16];	 /* a graphic display has two names, one of each kind; this is the other */
	bool is_preview; /* graphic, but its pictures go to standard output */
	bool is_named_whole; /* it was chosen by the name that the user gave it */
	/* These identify the display again after a replug. */
	char model[32];
	char device[256]; /* its folder under /sys/devices */
	char link[256];	  /* the symbolic link or given name that it was chosen by, if any */
};

/* In the order of their names. The caller frees *@displays. */
size_t display_list(struct display **displays);
/* The one called @name, or with NULL the first of those @kinds, character displays first. */
bool display_find(struct display *display, const char *name, unsigned int kinds,
		  struct error *error);
/* Updates @display if it is there now, under whatever number, and has the same size. */
bool display_find_again(struct display *display);
struct display display_on_stream(int columns, int rows);
struct display display_preview(int width, int height);
bool display_find_twin(const struct display *display, struct display *twin);

/* What the user has called it with lcdctl set; may be empty. */
struct string display_given_name(const struct display *display);
struct string display_attribute(const struct display *display, const char *name);
/* Whether the attribute @name, which is a list of words, has @word. */
bool display_lists(const struct display *display, const char *name, const char *word);
bool display_is_online(const struct display *display);
/* A serial module that has never answered may have no Tx wire, or may not be there at all. */
bool display_never_answered(const struct display *display);
/* Waits until it has been sent what is wanted, if we may write to it. */
void display_flush(const struct display *display);
/* From the attribute @name, which has a line for each row. Returns false with errno set. */
bool display_read_page(const struct display *display, const char *name, struct region region,
		       struct page *page);
/* What the driver last sent to a framebuffer's glass. Returns false with errno set. */
bool display_read_pixels(const struct display *display, struct bitmap *bitmap);

#endif
