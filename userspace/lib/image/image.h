/* SPDX-License-Identifier: GPL-2.0 */
/* A decoded picture in shades of grey, and who gets it. */
#ifndef IMAGE_H
#define IMAGE_H

#include "base/error.h"

/* These keep a reader under 100 MB. */
#define MAX_IMAGE_BYTES (16 << 20)
#define MAX_IMAGE_PIXELS (16 << 20)
#define MAX_IMAGE_SIDE 65535
#define MAX_FRAMES 4096

#define OPAQUE 255
#define WHITE 255

struct pixel {
	uint8_t grey;
	uint8_t alpha;
};

struct image {
	struct pixel *pixels; /* a row at a time, as the file has them */
	long width;
	long height;
	bool is_opaque;	 /* if set, the reader knows that every pixel is */
	bool is_bilevel; /* and that each is black or white */
	int orientation; /* EXIF's 1 to 8, or 0 */
	int64_t delay;	 /* for how long a frame of an animation stays */
};

/* Receives each frame from a reader in turn. The reader may still fail after giving it some. */
struct viewer {
	/* A reader may shrink a picture as far as this size, if that is quicker. 0 forbids it. */
	int enough;
	bool (*take)(struct viewer *viewer, const struct image *image, struct error *error);
	long rounds; /* set by the reader: how often an animation plays, or 0 for ever */
};

#define corrupt(error, format, cause) failure(error, ERROR_INPUT, "corrupt %s: %s", format, cause)
#define CUT_SHORT "it is cut short"

static inline struct pixel pixel_of(int red, int green, int blue, int alpha)
{
	/* The weights are BT.601's, in 65536ths, which spares a division for each pixel. */
	return (struct pixel){ (red * 19595 + green * 38470 + blue * 7471) >> 16, alpha };
}

bool image_size_is_allowed(int64_t width, int64_t height, struct error *error);
/* It starts transparent. The caller frees @image->pixels. */
bool image_allocate(struct image *image, int64_t width, int64_t height, struct error *error);
/*
 * If it has one dark and one bright colour and no other, returns the side of the largest
 * squares that it is made of, such as a QR code's. Otherwise 0.
 */
long image_square_size(const struct image *image);
bool image_is_empty(const struct image *image);
/*
 * The darkest grey that is to be fully lit. That is WHITE, except for a dark shape on a
 * transparent ground, of which a dark panel would show nothing.
 */
int image_lit_shade(const struct image *image);

#endif
