/* SPDX-License-Identifier: GPL-2.0 */
/* Draws on an open framebuffer, at whatever depth it has. These return false with errno set. */
#ifndef FRAMEBUFFER_H
#define FRAMEBUFFER_H

#include "display.h"

/* Replaces the area of @picture. */
bool framebuffer_write(int fd, const struct bitmap *picture);
/* Waits until what was written is on the glass. */
bool framebuffer_sync(int fd, const struct display *display);

#endif
