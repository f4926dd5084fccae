/* SPDX-License-Identifier: GPL-2.0 */
/* Cutting a stream of PNM pictures into frames, as its bytes arrive. */
#ifndef FRAMES_H
#define FRAMES_H

#include "decode-image.h"

/* It starts as zeros, and the caller frees @buffer. */
struct frames {
	uint8_t *buffer;
	size_t capacity;
	size_t next;
	size_t filled;
	bool ended;
};

/* Reads once. The frames that were taken before are then gone. */
bool frames_read(struct frames *frames, int fd, struct error *error);
/* @frame is empty if no whole one is left. */
bool frames_next(struct frames *frames, struct bytes *frame, struct error *error);

#endif
