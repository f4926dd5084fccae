// SPDX-License-Identifier: GPL-2.0
/* Tells a picture's format by its content, and calls its reader. */

#include <stdlib.h>
#include <string.h>

#include "formats.h"

#define FORMATS "PNG, JPEG, GIF, BMP, PNM nor XBM"

static bool has_at(struct bytes file, size_t offset, const char *magic)
{
	return file.length >= offset + strlen(magic) &&
	       !memcmp(file.data + offset, magic, strlen(magic));
}

/* Fails with a message that names the format, if it is a common one that we do not read. */
static bool refuse(struct bytes file, struct error *error)
{
	static const struct {
		size_t offset;
		const char *magic;
		const char *name;
	} others[] = {
		{ 8, "WEBP", "WebP" }, { 4, "ftyp", "HEIF, AVIF or video" }, { 0, "II*", "TIFF" },
		{ 0, "<svg", "SVG" },  { 0, "<?xml", "SVG or XML" },	     { 0, "/* XPM", "XPM" },
		{ 0, "%PDF", "PDF" },
	};

	if (!file.length)
		return failure(error, ERROR_INPUT, "it is empty, so neither " FORMATS);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (has_at(file, others[i].offset, others[i].magic))
			return failure(error, ERROR_INPUT, "it is %s: convert it to PNG",
				       others[i].name);
	return failure(error, ERROR_INPUT,
		       "neither " FORMATS
		       ": convert it to one of those. If it is one in UTF-16, save it as UTF-8");
}

static bool decode_still(struct bytes file, int enough, struct image *image, struct error *error)
{
	if (has_at(file, 0, "\x89PNG"))
		return decode_png(file, image, error);
	if (has_at(file, 0, "\xff\xd8\xff"))
		return decode_jpeg(file, enough, image, error);
	if (has_at(file, 0, "BM"))
		return decode_bmp(file, image, error);
	/* A plain PNM and an XBM are text, which an editor may have saved with a mark. */
	file = without_byte_order_mark(file);
	if (is_pnm(file))
		return decode_pnm(file, image, error);
	if (is_xbm(file))
		return decode_xbm(file, image, error);
	return refuse(file, error);
}

bool decode_image(struct bytes file, struct viewer *viewer, struct error *error)
{
	struct image image = { 0 };
	bool shown;

	viewer->rounds = 1;
	if (has_at(file, 0, "GIF8"))
		return decode_gif(file, viewer, error);
	shown = decode_still(file, viewer->enough, &image, error) &&
		viewer->take(viewer, &image, error);
	free(image.pixels);
	return shown;
}
