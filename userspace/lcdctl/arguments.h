/* SPDX-License-Identifier: GPL-2.0 */
/* A command's words and options. Whatever finds a bad one says so, and exits. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include "display/display.h"
#include "image/bitmap.h"

#define MAX_OPTIONS 32

struct arguments {
	char **words; /* they end with NULL */
	int word_count;
	struct {
		const char *name;
		const char *value;
	} options[MAX_OPTIONS];
	int option_count;
};

/* The value of the last --NAME, "" for a flag, or NULL if it was not given. */
const char *option(const struct arguments *arguments, const char *name);
long number(const char *what, const char *text, long min, long max);
long number_option(const struct arguments *arguments, const char *name, long min, long max,
		   long fallback);
/* In nanoseconds, from seconds that may have a fraction. */
int64_t time_option(const struct arguments *arguments, const char *name, int64_t fallback);
/* The index in @words, which end with NULL. */
int choice(const char *what, const char *text, const char *const *words);
bool on_or_off(const char *text);
void parse_glyph(char **words, char hex[2 * CELL_HEIGHT + 1]);
/* The one that --display names, or else AUXLCD_DISPLAY, or else the first of those @kinds. */
bool find_display(const struct arguments *arguments, unsigned int kinds, struct display *display,
		  struct error *error);
/* The same, but it exits on an error. */
struct display choose_display(const struct arguments *arguments, unsigned int kinds);
/* Warns of @risk and exits unless the user agrees. It does not ask with --yes or a NULL @risk. */
void ask_first(const struct arguments *arguments, const char *risk);

#endif
