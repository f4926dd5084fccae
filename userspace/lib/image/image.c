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

static long common_divisor(long a, long b)
{
	while (b) {
		long rest = a % b;

		a = b;
		b = rest;
	}
	return a;
}

static int shade_of(struct pixel pixel)
{
	return pixel.grey * pixel.alpha / OPAQUE;
}

long image_square_size(const struct image *image)
{
	long size = common_divisor(image->width, image->height);
	const struct pixel *pixel = image->pixels;
	int tones[2] = { -1, -1 };

	for (long y = 0; y < image->height; y++) {
		for (long x = 0; x < image->width; x++, pixel++) {
			int shade = shade_of(*pixel), *tone = &tones[shade >= 128];

			if (*tone >= 0 && *tone != shade)
				return 0;
			*tone = shade;
			if (size > 1 && x && shade != shade_of(pixel[-1]))
				size = common_divisor(x, size);
			if (size > 1 && y && shade != shade_of(pixel[-image->width]))
				size = common_divisor(y, size);
		}
	}
	return tones[0] < 0 || tones[1] < 0 ? 0 : size;
}

int image_lit_shade(const struct image *image)
{
	long count = image->width * image->height, solid = 0, bright = 0, shades[WHITE + 1] = { 0 };
	int faint = highest_alpha(image) / 2, median = 0;

	if (image->is_opaque)
		return WHITE;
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
