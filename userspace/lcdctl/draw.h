/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands that draw share. These exit on an error. */
#ifndef DRAW_H
#define DRAW_H

#include "arguments.h"
#include "display/show.h"
#include "input/loop.h"
#include "text/decode-text.h"

#define ANY_KIND (TEXT | PIXELS | STREAM)

#define REGION_OPTIONS "display= row= column= width= height="
#define REGION_HELP                                                                     \
	"  --row N, --column N    the corner of the region to draw in, from 1 (1, 1)\n" \
	"  --width N, --height N  its size in cells; nothing outside it is touched\n"

/* Added to the kinds: a graphic display is opened whole, by whichever of its names. */
#define WHOLE 8

/*
 * The chosen region of the chosen display, or of the script's window that we run in. If @kinds
 * lacks TEXT, the surface has dots.
 */
void open_surface(struct surface *surface, const struct arguments *arguments, unsigned int kinds);
/* The same, but never in a script's window. */
void open_shared_screen(struct surface *surface, const struct arguments *arguments,
			unsigned int kinds);
/* Makes its region a window, and rides out trouble. @flags are AUXLCD_WINDOW_*. */
void make_window(struct surface *surface, unsigned int flags);
/* From now on an outage or a replug is told on standard error, and waited out. */
void ride_out_trouble(struct surface *surface);
void show_page(struct surface *surface, const struct page *page);
/* Sleeps until @time, by clock_ns(), and meanwhile looks after the surface of @loop. */
void wait_until(struct loop *loop, int64_t time);
/* Whether a frame that was to end at @time is to be left out. A preview gets them all. */
bool is_too_late(const struct surface *surface, int64_t time);
void send_escapes(struct surface *surface, const void *bytes, size_t length);
/* Fails if the last page never reached the glass. Returns the exit status. */
int finish_drawing(struct surface *surface);

/* --row without --height takes only the @used rows, and any that an earlier page took. */
int rows_to_draw(const struct arguments *arguments, const struct surface *surface, int used);

/*
 * These prepare text for a page of @surface, and the caller frees the result. cells_for()
 * frees the @text that it is given.
 */
struct text cells_for(const struct surface *surface, struct text text);
/* From --file, the command's words or standard input. */
struct text text_to_show(const struct arguments *arguments, const struct surface *surface);
struct text string_to_show(const struct arguments *arguments, const struct surface *surface,
			   const char *string);

/* Whether --display names standard output, as - and pbm:WIDTHxHEIGHT do. */
bool draws_on_stdout(const struct arguments *arguments);

#endif
