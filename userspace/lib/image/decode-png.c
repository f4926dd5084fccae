// SPDX-License-Identifier: GPL-2.0
/* PNG files. Not through libpng's simplified API, which garbles interlaced files of 16 bits. */

#include <stdlib.h>
#include <string.h>

#include "formats.h"

#if HAVE_LIBPNG

#include <png.h>

struct reading {
	struct bytes rest;
	struct error *error;
	bool starved; /* out of memory, which libpng's messages do not tell from a bad file */
	uint8_t *row;
};

static void read_from_memory(png_structp png, png_bytep to, size_t length)
{
	struct bytes *rest = &((struct reading *)png_get_io_ptr(png))->rest;

	if (length > rest->length)
		png_error(png, CUT_SHORT);
	memcpy(to, rest->data, length);
	rest->data += length;
	rest->length -= length;
}

static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
	struct reading *reading = png_get_mem_ptr(png);
	void *memory = malloc(size);

	reading->starved |= !memory;
	return memory;
}

static void give_up(png_structp png, png_const_charp message)
{
	struct reading *reading = png_get_error_ptr(png);

	error_set(reading->error, ERROR_INPUT, "corrupt PNG: %s", message);
	png_longjmp(png, 1);
}

static void ignore(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

/* Reads the pixels from @left, @top on that are @across and @down apart. */
static void read_pass(png_structp png, uint8_t *row, struct image *image, long left, long top,
		      long across, long down)
{
	for (long y = top; y < image->height && left < image->width; y += down) {
		const uint8_t *rgba = row;

		png_read_row(png, row, NULL);
		for (long x = left; x < image->width; x += across, rgba += 4)
			image->pixels[y * image->width + x] =
				pixel_of(rgba[0], rgba[1], rgba[2], rgba[3]);
	}
}

static bool read_pixels(png_structp png, png_infop info, struct reading *reading,
			struct image *image)
{
	png_set_read_fn(png, reading, read_from_memory);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip ancillary chunks: compressed text and profiles can take any time, and are unused. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
	if (!image_allocate(image, png_get_image_width(png, info), png_get_image_height(png, info),
			    reading->error))
		return false;
	reading->row = png_malloc(png, 4 * image->width);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, OPAQUE, PNG_FILLER_AFTER);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_pass(png, reading->row, image, 0, 0, 1, 1);
		return true;
	}
	/* Merge the passes here. libpng would need the whole picture at four bytes a pixel. */
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_pass(png, reading->row, image, PNG_PASS_START_COL(pass),
			  PNG_PASS_START_ROW(pass), PNG_PASS_COL_OFFSET(pass),
			  PNG_PASS_ROW_OFFSET(pass));
	return true;
}

static bool catch_errors(png_structp png, png_infop info, struct reading *reading,
			 struct image *image)
{
	if (setjmp(png_jmpbuf(png)))
		return reading->starved && out_of_memory(reading->error);
	return read_pixels(png, info, reading, image);
}

bool decode_png(struct bytes file, struct image *image, struct error *error)
{
	struct reading reading = { .rest = file, .error = error };
	png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &reading, give_up, ignore,
						   &reading, allocate, NULL);
	png_infop info = png_create_info_struct(png);
	bool decoded = info ? catch_errors(png, info, &reading, image) : out_of_memory(error);

	png_destroy_read_struct(&png, &info, NULL);
	free(reading.row);
	return decoded;
}

#else

bool decode_png(struct bytes file, struct image *image, struct error *error)
{
	(void)file;
	(void)image;
	return failure(error, ERROR_FAILED, BUILT_WITHOUT("libpng", "a PNG"));
}

#endif
