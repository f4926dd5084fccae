// SPDX-License-Identifier: GPL-2.0

#include "lettering.h"
#include "display/paint.h"
#include "fail.h"
#include "font/typeface.h"

#define LEAST_SIZE 5

bool wants_font(const struct arguments *arguments)
{
	return option(arguments, "size") || option(arguments, "font");
}

static int room_on(const struct surface *surface)
{
	return area_of(&surface->display, surface->region).height;
}

void use_typeface(struct surface *surface, const char *font, int size)
{
	struct error error;

	surface->typeface = typeface_open(font, size, room_on(surface), &error);
	if (!surface->typeface)
		fail_with(&error);
}

void open_for_text(struct surface *surface, const struct arguments *arguments, unsigned int whole)
{
	open_surface(surface, arguments,
		     (wants_font(arguments) ? PIXELS | STREAM : ANY_KIND) | whole);
	if (wants_font(arguments))
		use_typeface(
			surface, option(arguments, "font"),
			(int)number_option(arguments, "size", LEAST_SIZE, room_on(surface), 0));
}
