/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands with --size and --font share. These exit on an error. */
#ifndef LETTERING_H
#define LETTERING_H

#include "draw.h"

#define FONT_OPTIONS " size= font="
#define FONT_HELP                                                               \
	"  --size PIXELS          the height of a line, on a graphic display\n" \
	"  --font NAME|FILE       such as Terminus:bold or builtin (the system's own)\n"

bool wants_font(const struct arguments *arguments);
/*
 * Like open_surface(), where @whole is WHOLE or 0. With --size or --font, it takes a graphic display
 * and gives it a typeface.
 */
void open_for_text(struct surface *surface, const struct arguments *arguments, unsigned int whole);
/* Gives @surface a typeface, as by typeface_open(). finish_drawing() closes it. */
void use_typeface(struct surface *surface, const char *font, int size);

#endif
