// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "image.h"

/* A share of pixels below one in this many is ignored, as strays or a photo's rounded corners. */
#define NEGLIGIBLE 50
/* Greys that are closer than this are one colour of an icon. */
#define SAME_SHADE 32

bool image_size_is_allowed(int64_t width, int64_t height, struct error *error)
{
	if (width < 1 || height < 1)
		return failure(error, ERROR_INPUT, "corrupt: it has no size");
	if (width > MAX_IMAGE_PIXELS / height)
		return failure(error, ERROR_INPUT, "too large: the limit is 16 million pixels");
	if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE)
		return failure(error, ERROR_INPUT, "too %s: the limit is %d pixels",
			       width > height ? "wide" : "high", MAX_IMAGE_SIDE);
	return true;
}

bool image_allocate(struct image *image, int64_t width, int64_t height, struct error *error)
{
	if (!image_size_is_allowed(width, height, error))
		return false;
	image->width = (long)width;
	image->height = (long)height;
	image->pixels = calloc(width * height, sizeof(*image->pixels));
	return image->pixels || out_of_memory(error);
}

static int highest_alpha(const struct image *image)
{
	int highest = 0;

	for (long i = 0; i < image->width * image->height && highest < OPAQUE; i++)
		highest = MAX(highest, image->pixels[i].alpha);
	return highest;
}

bool image_is_empty(const struct image *image)
{
	return !highest_alpha(image);
}

int image_lit_shade(const struct image *image)
{
	long count = image->width * image->height, solid = 0, bright = 0, shades[WHITE + 1] = { 0 };
	int faint = highest_alpha(image) / 2, median = 0;

	for (const struct pixel *pixel = image->pixels; pixel < image->pixels + count; pixel++) {
		if (pixel->alpha <= faint)
			continue;
		solid++;
		bright += pixel->grey >= 128;
		shades[pixel->grey]++;
	}
	if ((count - solid) * NEGLIGIBLE <= count || bright * NEGLIGIBLE >= solid)
		return WHITE;
	for (long darker = shades[0]; darker * 2 < solid; darker += shades[median])
		median++;
	return MAX(median - SAME_SHADE, 0);
}
