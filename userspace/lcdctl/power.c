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

	open_shared_screen(&surface, arguments, TEXT | PIXELS | WHOLE);
	/* Its light is not dimmed as well, so that any way of switching it on restores it. */
	if (surface.is_whole && !on)
		escapes = "\033[Ld";
	if (surface.display.kind == TEXT)
		send_escapes(&surface, escapes, strlen(escapes));
	else if (ioctl(surface.fd, FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN) ||
		 !framebuffer_sync(surface.fd, &surface.display))
		fail(surface.display.node);
	return finish_drawing(&surface);
}
