// SPDX-License-Identifier: GPL-2.0

#include "dither.h"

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
	static const struct turning {
		bool transposed;
		bool from_right;
		bool from_bottom;
	} turnings[] = {
		[2] = { false, true, false }, [3] = { false, true, true },
		[4] = { false, false, true }, [5] = { true, false, false },
		[6] = { true, false, true },  [7] = { true, true, true },
		[8] = { true, true, false },
	};
	const struct turning *turning = &turnings[image->orientation];
	struct view view = { image->pixels, 1, image->width, image->width, image->height };

	if (turning->from_right) {
		view.corner += image->width - 1;
		view.across = -view.across;
	}
	if (turning->from_bottom) {
		view.corner += (image->height - 1) * image->width;
		view.down = -view.down;
	}
	if (turning->transposed)
		return (struct view){ view.corner, view.down, view.across, view.height,
				      view.width };
	return view;
}

/*
 * The area that the whole image takes, which may reach outside the room. If the image is made of
 * squares of that size, each gets the same whole number of dots, where they fit.
 */
static struct area place_of(const struct view *view, const struct framing *framing, long square)
{
	struct area place = { framing->left, framing->top, (int)view->width, (int)view->height };
	int width = framing->width - framing->left, height = framing->height - framing->top;

	if (framing->fit == FIT_NONE ||
	    (framing->fit == FIT_SHRINK && place.width <= width && place.height <= height))
		return place;
	place.width = (int)MAX(MIN((int64_t)view->width * height / view->height, width), 1);
	place.height = (int)MAX(MIN((int64_t)view->height * width / view->width, height), 1);
	if (square && place.width >= view->width / square &&
	    place.height >= view->height / square) {
		long zoom = MIN(width / (view->width / square), height / (view->height / square));

		place.width = (int)(view->width / square * zoom);
		place.height = (int)(view->height / square * zoom);
	}
	if (framing->fit == FIT_ROOM) {
		place.left += (width - place.width) / 2;
		place.top += (height - place.height) / 2;
	}
	return place;
}

/* The mean, on a black ground, of the image's pixels under the dot at @x, @y of @place. */
static int mean_shade(const struct view *view, struct area place, int64_t x, int64_t y,
		      const uint8_t *shades)
{
	long left = x * view->width / place.width, right = (x + 1) * view->width / place.width;
	long top = y * view->height / place.height, bottom = (y + 1) * view->height / place.height;
	int64_t sum = 0;

	right = MAX(right, left + 1);
	bottom = MAX(bottom, top + 1);
	for (long row = top; row < bottom; row++) {
		for (long column = left; column < right; column++) {
			struct pixel pixel = view->corner[row * view->down + column * view->across];

			sum += pixel.alpha * shades[pixel.grey];
		}
	}
	return (int)(sum / OPAQUE / ((right - left) * (bottom - top)));
}

/* Floyd and Steinberg's error diffusion. */
void dither(struct bitmap *bitmap, const struct image *image, const struct framing *framing)
{
	int errors[MAX_DOTS + 1][MAX_DOTS + 2] = { 0 };
	struct view view = view_of(image);
	struct area room = { 0, 0, framing->width, framing->height };
	long square = framing->is_moving || image->delay ? 0 : image_square_size(image);
	struct area place = place_of(&view, framing, square), seen = area_overlap(place, room);
	uint8_t shades[WHITE + 1];

	for (int grey = 0; grey <= WHITE; grey++)
		shades[grey] =
			grey < framing->lit_shade ? grey * WHITE / framing->lit_shade : WHITE;
	*bitmap = (struct bitmap){ .area = framing->fit == FIT_ROOM ? room : seen };
	for (int y = seen.top; y < seen.top + seen.height; y++) {
		for (int x = seen.left; x < seen.left + seen.width; x++) {
			int shade = mean_shade(&view, place, x - place.left, y - place.top, shades);
			int error;

			shade = (framing->invert ? 255 - shade : shade) + errors[y][x + 1] / 16;
			if (shade >= 128) {
				bitmap_light(bitmap, x, y);
				shade -= 255;
			}
			error = framing->diffuse && !square ? shade : 0;
			errors[y][x + 2] += 7 * error;
			errors[y + 1][x] += 3 * error;
			errors[y + 1][x + 1] += 5 * error;
			errors[y + 1][x + 2] += error;
		}
	}
}
