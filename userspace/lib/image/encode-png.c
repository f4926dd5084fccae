// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>

#include "encode-png.h"

/* In the PNG's pixels; a dot's last row and column are the gap to the next. */
#define PITCH 6
#define MARGIN 18

const struct colours lcd_colours = { { 0x9bc53d, 0x8fb835, 0x16240a } };
const struct colours oled_colours = { { 0x08080a, 0x1a1a16, 0xffd83d } };

#if HAVE_LIBPNG

#include <png.h>

static enum dot dot_at(const struct bitmap *bitmap, bool has_cells, int x, int y)
{
	if (has_cells && (x % CELL_PITCH == CELL_WIDTH || y % (CELL_HEIGHT + 1) == CELL_HEIGHT))
		return DOT_GAP;
	return bitmap_is_lit(bitmap, x, y) ? DOT_ON : DOT_OFF;
}

static bool write_png(png_image *image, const uint8_t *pixels, const struct colours *colours,
		      FILE *file)
{
	uint8_t palette[ARRAY_SIZE(colours->dot)][3];

	for (size_t i = 0; i < ARRAY_SIZE(palette); i++)
		for (int component = 0; component < 3; component++)
			palette[i][component] = colours->dot[i] >> (16 - 8 * component);
	image->colormap_entries = ARRAY_SIZE(palette);
	return png_image_write_to_stdio(image, file, 0, pixels, 0, palette);
}

bool png_print(const struct bitmap *bitmap, const struct colours *colours, bool has_cells,
	       FILE *file)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.width = bitmap->area.width * PITCH + 2 * MARGIN,
		.height = bitmap->area.height * PITCH + 2 * MARGIN,
	};
	uint8_t *pixels = calloc(image.width, image.height);
	bool saved;

	if (!pixels)
		return false;
	for (int y = 0; y < bitmap->area.height * PITCH; y++)
		for (int x = 0; x < bitmap->area.width * PITCH; x++)
			if (x % PITCH < PITCH - 1 && y % PITCH < PITCH - 1)
				pixels[(y + MARGIN) * image.width + x + MARGIN] =
					dot_at(bitmap, has_cells, x / PITCH, y / PITCH);
	saved = write_png(&image, pixels, colours, file);
	free(pixels);
	return saved;
}

#else

bool png_print(const struct bitmap *bitmap, const struct colours *colours, bool has_cells,
	       FILE *file)
{
	(void)bitmap;
	(void)has_cells;
	(void)colours;
	(void)file;
	errno = ENOSYS;
	return false;
}

#endif

bool png_save(const struct bitmap *bitmap, const struct colours *colours, bool has_cells,
	      const char *path)
{
	FILE *file = fopen(path, "wb");
	bool written;

	if (!file)
		return false;
	written = png_print(bitmap, colours, has_cells, file);
	return !fclose(file) && written;
}
