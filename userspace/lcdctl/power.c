// SPDX-License-Identifier: GPL-2.0

#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>

#include "display/framebuffer.h"
#include "draw.h"
#include "fail.h"
#include "power.h"

int switch_display(const struct arguments *arguments, bool on)
{
	const char *escapes = on ? "\033[LD\033[L+" : "\033[Ld\033[L-";
	struct surface surface;
	int picture;

	open_shared_screen(&surface, arguments, TEXT | PIXELS | WHOLE);
	picture = surface.display.kind == PIXELS ? surface.fd : surface.picture;
	if (picture >= 0 && ioctl(picture, FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN))
		fail(surface.display.node);
	/* A graphic display is not dimmed as well, so that any way of switching it on restores it. */
	if (surface.display.kind == TEXT)
		send_escapes(&surface, escapes, on || picture < 0 ? strlen(escapes) : 0);
	else if (!framebuffer_sync(surface.fd, &surface.display))
		fail(surface.display.node);
	return finish_drawing(&surface);
}
