// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "display/canvas.h"
#include "draw.h"
#include "fail.h"
#include "power.h"

int switch_display(const struct arguments *arguments, bool on)
{
	const char *escapes = on ? "\033[LD\033[L+" : "\033[Ld\033[L-";
	struct surface surface;
	struct error error;

	open_shared_screen(&surface, arguments, TEXT | PIXELS);
	if (surface.display.kind == TEXT)
		send_escapes(&surface, escapes, strlen(escapes));
	else if (!display_set_power(&surface.display, on, &error) ||
		 !canvas_sync(surface.fd, &surface.display, &error))
		fail_with(&error);
	return finish_drawing(&surface);
}
