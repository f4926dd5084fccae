// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <string.h>

#include "dither.h"

#define EACH_BYTE 0x0101010101010101ULL

/* A way through an image's pixels that undoes its EXIF orientation. */
struct view {
	const struct pixel *corner;
	long across; /* from one pixel to the next */
	long down;
	long width;
	long height;
};

static struct view view_of(const struct image *image)
{
	static const struct orientation {
		bool transposed;
		bool from_right;
		bool from_bottom;
	} orientations[] = {
		[2] = { false, true, false }, [3] = { false, true, true },
		[4] = { false, false, true }, [5] = { true, false, false },
		[6] = { true, false, true },  [7] = { true, true, true },
		[8] = { true, true, false },
	};
	const struct orientation *orientation = &orientations[image->orientation];
	struct view view = { image->pixels, 1, image->width, image->width, image->height };

	if (orientation->from_right) {
		view.corner += image->width - 1;
		view.across = -view.across;
	}
	if (orientation->from_bottom) {
		view.corner += (image->height - 1) * image->width;
		view.down = -view.down;
	}
	if (orientation->transposed)
		return (struct view){ view.corner, view.down, view.across, view.height,
				      view.width };
	return view;
}

/*
 * The area that the whole image takes, which may reach outside the room. If the image is made of
 * squares of that size, each gets the same whole number of dots, where they fit.
 */
static struct area target_of(const struct view *view, const struct framing *framing, long square)
{
	struct area target = { framing->left, framing->top, (int)view->width, (int)view->height };
	int width = framing->width - framing->left, height = framing->height - framing->top;

	if (framing->fit == FIT_NONE ||
	    (framing->fit == FIT_SHRINK && target.width <= width && target.height <= height))
		return target;
	target.width = (int)MAX(MIN((int64_t)view->width * height / view->height, width), 1);
	target.height = (int)MAX(MIN((int64_t)view->height * width / view->width, height), 1);
	if (square && target.width >= view->width / square &&
	    target.height >= view->height / square) {
		long zoom = MIN(width / (view->width / square), height / (view->height / square));

		target.width = (int)(view->width / square * zoom);
		target.height = (int)(view->height / square * zoom);
	}
	if (framing->fit == FIT_ROOM) {
		target.left += (width - target.width) / 2;
		target.top += (height - target.height) / 2;
	}
	return target;
}

/* How the image's pixels become the shades of a row of dots. */
struct sampler {
	struct view view;
	struct area target;
	int first; /* the dots that are in the room, up to but not including the end */
	int end;
	bool is_plain;		   /* each pixel's shade is its grey */
	bool picks;		   /* no dot has more than one pixel under it */
	long edges[MAX_DOTS + 1];  /* the first column of pixels under each dot */
	uint8_t shades[WHITE + 1]; /* for each grey */
};

static long first_pixel(int64_t dot, long pixels, int dots)
{
	return dot * pixels / dots;
}

/* On a black ground. */
static int mean_shade(const struct sampler *sampler, const struct pixel *corner, long width,
		      long height)
{
	const struct view *view = &sampler->view;
	uint64_t sum = 0;

	for (long row = 0; row < height; row++, corner += view->down) {
		const struct pixel *pixel = corner, *end = corner + width * view->across;

		for (; sampler->is_plain && pixel != end; pixel += view->across)
			sum += pixel->grey;
		for (; pixel != end; pixel += view->across)
			sum += pixel->alpha * sampler->shades[pixel->grey];
	}
	return (int)((sampler->is_plain ? sum : sum / OPAQUE) / (width * height));
}

static void sample_row(const struct sampler *sampler, int y, uint8_t *restrict row)
{
	const struct view *view = &sampler->view;
	long top = first_pixel(y - sampler->target.top, view->height, sampler->target.height);
	long bottom =
		first_pixel(y + 1 - sampler->target.top, view->height, sampler->target.height);
	const struct pixel *line = view->corner + top * view->down;
	const long *edges = sampler->edges, end = sampler->end;

	if (sampler->picks && sampler->is_plain) {
#pragma GCC unroll 8
		for (long x = sampler->first; x < end; x++)
			row[x] = line[edges[x] * view->across].grey;
		return;
	}
	for (int x = sampler->first; x < sampler->end; x++)
		row[x] = mean_shade(sampler, line + edges[x] * view->across,
				    MAX(edges[x + 1] - edges[x], 1), MAX(bottom - top, 1));
}

/*
 * Floyd and Steinberg's error diffusion, which makes each shade black or white. @errors has
 * sixteen times what the row above has left to each dot, from index 1, and gets this row's.
 */
static void diffuse(uint8_t *restrict row, int first, int end, int *restrict errors)
{
	int right = 0, below = 0, below_right = 0;

	for (int x = first; x < end; x++) {
		int shade = row[x] + (errors[x + 1] + right) / 16;
		int tone = shade >= 128 ? WHITE : 0, error = shade - tone;

		row[x] = tone;
		right = 7 * error;
		errors[x] = below + 3 * error;
		below = below_right + 5 * error;
		below_right = error;
	}
	errors[end] = below;
}

/* Lights the brighter half of the shades. The multiplication gathers eight top bits in a byte. */
static void pack(const uint8_t *row, uint8_t *dots)
{
	for (int byte = 0; byte < MAX_DOTS / 8; byte++) {
		uint64_t eight;

		memcpy(&eight, row + 8 * byte, sizeof(eight));
		dots[byte] = (le64toh(eight) >> 7 & EACH_BYTE) * 0x0102040810204080ULL >> 56;
	}
}

void dither(struct bitmap *bitmap, const struct image *image, const struct framing *framing)
{
	struct sampler sampler = { .view = view_of(image) };
	struct area room = { 0, 0, framing->width, framing->height };
	long square = framing->is_moving || image->delay ? 0 : image_square_size(image);
	struct area target = target_of(&sampler.view, framing, square),
		    seen = area_overlap(target, room);
	uint8_t row[MAX_DOTS] = { 0 };
	int errors[MAX_DOTS + 1] = { 0 };

	sampler.is_plain = image->is_opaque && framing->lit_shade == WHITE;
	sampler.target = target;
	sampler.first = seen.left;
	sampler.end = seen.left + seen.width;
	sampler.picks = target.width >= sampler.view.width && target.height >= sampler.view.height;
	for (int x = sampler.first; x <= sampler.end; x++)
		sampler.edges[x] = first_pixel(x - target.left, sampler.view.width, target.width);
	for (int grey = 0; grey <= WHITE && !sampler.is_plain; grey++)
		sampler.shades[grey] =
			grey < framing->lit_shade ? grey * WHITE / framing->lit_shade : WHITE;

	*bitmap = (struct bitmap){ .area = framing->fit == FIT_ROOM ? room : seen };
	for (int y = seen.top; y < seen.top + seen.height; y++) {
		sample_row(&sampler, y, row);
		for (int x = sampler.first; framing->invert && x < sampler.end; x++)
			row[x] = WHITE - row[x];
		if (framing->diffuse && !square && !(image->is_bilevel && sampler.picks))
			diffuse(row, sampler.first, sampler.end, errors);
		pack(row, bitmap->rows[y]);
	}
}
