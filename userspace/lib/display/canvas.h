/* SPDX-License-Identifier: GPL-2.0 */
/* An open framebuffer as a picture, at whatever depth it has. */
#ifndef CANVAS_H
#define CANVAS_H

#include "display.h"

/* A framebuffer's picture with its shades, which the driver may be dithering. */
struct canvas_copy {
	struct bitmap picture;
	size_t depth;
	uint8_t pixels[MAX_DOTS][MAX_DOTS][4]; /* unused at depth 1 */
};

bool canvas_read(int fd, const struct display *display, struct bitmap *picture,
		 struct error *error);
/* Waits until what was written is on the glass. */
bool canvas_sync(int fd, const struct display *display, struct error *error);
/* Sends that @area of @picture to the same place, and waits until it is on the glass. */
bool canvas_write(int fd, const struct display *display, const struct bitmap *picture,
		  struct area area, struct error *error);
bool canvas_save(int fd, const struct display *display, struct canvas_copy *copy,
		 struct error *error);
/* As canvas_write(). The shades are lost only if the depth has changed since the copy. */
bool canvas_restore(int fd, const struct display *display, const struct canvas_copy *copy,
		    struct area area, struct error *error);

#endif
