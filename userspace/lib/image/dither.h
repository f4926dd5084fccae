/* SPDX-License-Identifier: GPL-2.0 */
/* From shades to dots. Nothing here does I/O. */
#ifndef DITHER_H
#define DITHER_H

#include "bitmap.h"
#include "image.h"

enum fit {
	FIT_ROOM,   /* as large as the room allows, and centred; the rest goes dark */
	FIT_SHRINK, /* at its corner, and made smaller if it would reach beyond the room */
	FIT_NONE,   /* at its corner, and cut off where it reaches beyond the room */
};

struct framing {
	int width; /* of the room */
	int height;
	enum fit fit;
	int left; /* the corner, which may be outside the room */
	int top;
	bool invert;
	bool diffuse;	/* dither by error diffusion, instead of using a threshold */
	bool is_moving; /* one of many frames, which must all be placed alike */
	int lit_shade;	/* this grey and all brighter ones count as white */
};

/* The area of @bitmap is empty if nothing of @image is in the room. */
void dither(struct bitmap *bitmap, const struct image *image, const struct framing *framing);

#endif
