// SPDX-License-Identifier: GPL-2.0
/* The pictures that lcdctl reads, from the file to the dots, and streams of PNM frames. */

#include "shim.h"

#include "image/dither.h"
#include "image/formats.h"

/* Larger ones take long, and have no other code. */
#define MOST_PIXELS 100000

struct judge {
	struct viewer viewer;
	struct framing framing;
};

static bool take(struct viewer *viewer, const struct image *image, struct error *error)
{
	struct framing *framing = &((struct judge *)viewer)->framing;
	struct bitmap dots;

	check(image->width * image->height <= MAX_IMAGE_PIXELS);
	if (image->width * image->height > MOST_PIXELS)
		return failure(error, ERROR_INPUT, "enough");
	framing->lit_shade = image_lit_shade(image);
	dither(&dots, image, framing);
	check(dots.area.left >= 0 && dots.area.left + dots.area.width <= framing->width);
	check(dots.area.top >= 0 && dots.area.top + dots.area.height <= framing->height);
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct judge judge = { { .enough = size % 2 ? 8 : 0, .take = take },
			       { .width = 24, .height = 16, .fit = size % 3, .diffuse = true } };
	struct bytes file = { (uint8_t *)data, size };
	struct error error = { 0 };
	size_t length;

	if (judge.framing.fit != FIT_ROOM) {
		judge.framing.left = (int)(size % 40) - 20;
		judge.framing.top = (int)(size % 23) - 10;
	}
	check(decode_image(file, &judge.viewer, &error) || *error.message);
	if (measure_pnm(file, &length, &error))
		check(length <= size);
	return 0;
}
