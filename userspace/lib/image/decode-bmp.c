// SPDX-License-Identifier: GPL-2.0
/* BMP files of Windows and OS/2: 1 to 32 bits, with run lengths or bit fields. */

#include <stdlib.h>

#include "formats.h"

/* Offsets in the file. The oldest header has sizes of 16 bits, and ends after the depth. */
#define AT_START 10
#define AT_HEADER 14
#define AT_WIDTH 18
#define AT_OLD_HEIGHT 20
#define AT_HEIGHT 22
#define AT_OLD_DEPTH 24
#define AT_DEPTH 28
#define AT_COMPRESSION 30
#define AT_MASKS 54

/* Lengths of headers. */
#define OLD_HEADER 12
#define USUAL_HEADER 40
#define HEADER_WITH_ALPHA 56
#define LONGEST_HEADER 124

enum compression { NONE, RUNS_OF_8, RUNS_OF_4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };
enum escape { END_OF_ROW, END_OF_PICTURE, MOVE };
enum component { RED, GREEN, BLUE, ALPHA, COMPONENTS };

struct bmp {
	struct bytes file;
	uint32_t header;
	uint32_t start; /* of the pixels */
	int64_t width;
	int64_t height; /* negative if the top row comes first */
	uint32_t depth;
	uint32_t compression;
	uint32_t masks[COMPONENTS];
	struct pixel palette[256];
};

/* Reads a little-endian number of @size bytes, or 0 if it lies beyond the end of the file. */
static uint32_t number_at(const struct bmp *bmp, size_t offset, size_t size)
{
	uint32_t number = 0;

	for (size_t i = size; offset + size <= bmp->file.length && i--;)
		number = number << 8 | bmp->file.data[offset + i];
	return number;
}

static bool is_known_kind(const struct bmp *bmp)
{
	uint32_t depth = bmp->depth;

	switch (bmp->compression) {
	case NONE:
		return depth == 1 || depth == 2 || depth == 4 || depth == 8 || depth == 16 ||
		       depth == 24 || depth == 32;
	case RUNS_OF_8:
		return depth == 8;
	case RUNS_OF_4:
		return depth == 4;
	case BIT_FIELDS:
	case ALPHA_BIT_FIELDS:
		return depth == 16 || depth == 32;
	default:
		return false;
	}
}

static bool read_header(struct bmp *bmp, struct error *error)
{
	bmp->start = number_at(bmp, AT_START, 4);
	bmp->header = number_at(bmp, AT_HEADER, 4);
	if (bmp->file.length < AT_WIDTH)
		return corrupt(error, "BMP", CUT_SHORT);
	if (bmp->header < OLD_HEADER || bmp->header > LONGEST_HEADER ||
	    bmp->start < AT_HEADER + bmp->header)
		return corrupt(error, "BMP", "its header has an impossible length");
	if (bmp->start > bmp->file.length)
		return corrupt(error, "BMP", CUT_SHORT);
	if (bmp->header == OLD_HEADER) {
		bmp->width = number_at(bmp, AT_WIDTH, 2);
		bmp->height = number_at(bmp, AT_OLD_HEIGHT, 2);
		bmp->depth = number_at(bmp, AT_OLD_DEPTH, 2);
	} else {
		bmp->width = (int32_t)number_at(bmp, AT_WIDTH, 4);
		bmp->height = (int32_t)number_at(bmp, AT_HEIGHT, 4);
		bmp->depth = number_at(bmp, AT_DEPTH, 2);
	}
	if (bmp->header >= USUAL_HEADER)
		bmp->compression = number_at(bmp, AT_COMPRESSION, 4);
	return is_known_kind(bmp) ||
	       failure(error, ERROR_INPUT,
		       "a BMP of %u bits with compression %u is not supported: convert it to PNG",
		       bmp->depth, bmp->compression);
}

/* Reads the palette, which is whatever lies between the header and the pixels. */
static void read_palette(struct bmp *bmp)
{
	size_t size = bmp->header == OLD_HEADER ? 3 : 4, at = AT_HEADER + bmp->header;

	for (size_t i = 0; i < ARRAY_SIZE(bmp->palette); i++, at += size) {
		uint32_t rgb = at + size <= bmp->start ? number_at(bmp, at, 3) : 0;

		bmp->palette[i] = pixel_of(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff, OPAQUE);
	}
}

static void read_masks(struct bmp *bmp)
{
	static const uint32_t short_masks[] = { 0x7c00, 0x3e0, 0x1f, 0 };
	static const uint32_t long_masks[] = { 0xff0000, 0xff00, 0xff, 0xff000000 };

	for (int i = 0; i < COMPONENTS; i++) {
		if (bmp->compression == NONE)
			bmp->masks[i] = bmp->depth == 16 ? short_masks[i] : long_masks[i];
		else if (i < ALPHA || bmp->header >= HEADER_WITH_ALPHA ||
			 bmp->compression == ALPHA_BIT_FIELDS)
			bmp->masks[i] = number_at(bmp, AT_MASKS + 4 * i, 4);
	}
}

static int level_of(uint32_t word, uint32_t mask)
{
	return mask ? (int)((uint64_t)(word & mask) * 255 / mask) : 0;
}

static struct pixel pixel_in_row(const struct bmp *bmp, size_t row, long x)
{
	size_t bit = x * bmp->depth;
	uint32_t word = number_at(bmp, row + bit / 8, (bmp->depth + 7) / 8);

	if (bmp->depth <= 8)
		return bmp->palette[word >> (8 - bmp->depth - bit % 8) & (BIT(bmp->depth) - 1)];
	return pixel_of(level_of(word, bmp->masks[RED]), level_of(word, bmp->masks[GREEN]),
			level_of(word, bmp->masks[BLUE]), level_of(word, bmp->masks[ALPHA]));
}

static void put(const struct bmp *bmp, struct image *image, long x, long y, struct pixel pixel)
{
	if (x < image->width && y < image->height)
		image->pixels[(bmp->height < 0 ? y : image->height - 1 - y) * image->width + x] =
			pixel;
}

static bool read_rows(const struct bmp *bmp, struct image *image, struct error *error)
{
	size_t used = (image->width * bmp->depth + 7) / 8, stride = (used + 3) / 4 * 4;
	bool has_alpha = false;

	if (bmp->start + stride * (image->height - 1) + used > bmp->file.length)
		return corrupt(error, "BMP", CUT_SHORT);
	for (long y = 0; y < image->height; y++) {
		for (long x = 0; x < image->width; x++) {
			struct pixel pixel = pixel_in_row(bmp, bmp->start + y * stride, x);

			has_alpha |= pixel.alpha;
			put(bmp, image, x, y, pixel);
		}
	}
	/* Most programs write 0 in the alpha byte without meaning it, so all zeros mean opaque. */
	for (long i = 0; !has_alpha && i < image->width * image->height; i++)
		image->pixels[i].alpha = OPAQUE;
	return true;
}

/*
 * Run-length data is pairs of a count and a byte to repeat. After a count of 0, the second
 * byte is an escape or the length of a stretch of literal pixels.
 */
static bool read_runs(const struct bmp *bmp, struct image *image, struct error *error)
{
	long x = 0, y = 0, per_byte = bmp->depth == 4 ? 2 : 1;
	size_t at = bmp->start;

	while (y < image->height && at + 2 <= bmp->file.length) {
		long count = bmp->file.data[at], second = bmp->file.data[at + 1];

		at += 2;
		if (count) {
			for (long i = 0; i < count && x < image->width; i++)
				put(bmp, image, x++, y, pixel_in_row(bmp, at - 1, i % per_byte));
		} else if (second == END_OF_PICTURE) {
			return true;
		} else if (second == END_OF_ROW) {
			x = 0;
			y++;
		} else if (second == MOVE) {
			x += (long)number_at(bmp, at++, 1);
			y += (long)number_at(bmp, at++, 1);
		} else {
			for (long i = 0; i < second; i++)
				put(bmp, image, x++, y, pixel_in_row(bmp, at, i));
			at += (second * bmp->depth + 15) / 16 * 2;
		}
	}
	return y >= image->height || corrupt(error, "BMP", CUT_SHORT);
}

bool decode_bmp(struct bytes file, struct image *image, struct error *error)
{
	struct bmp bmp = { .file = file };

	if (!read_header(&bmp, error) ||
	    !image_allocate(image, bmp.width, llabs(bmp.height), error))
		return false;
	if (bmp.depth <= 8)
		read_palette(&bmp);
	else
		read_masks(&bmp);
	if (bmp.compression == RUNS_OF_8 || bmp.compression == RUNS_OF_4)
		return read_runs(&bmp, image, error);
	return read_rows(&bmp, image, error);
}
