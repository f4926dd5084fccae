// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>

#include "base/util.h"
#include "picture.h"

/* In the PNG's pixels; a dot's last row and column are the gap to the next. */
#define PITCH 6
#define MARGIN 18

const struct colours lcd_colours = { { 0x9bc53d, 0x8fb835, 0x16240a } };
const struct colours oled_colours = { { 0x08080a, 0x1a1a16, 0xffd83d } };

void picture_put_cell(struct picture *picture, int column, int row, const uint8_t rows[CELL_HEIGHT])
{
	int left = column * (CELL_WIDTH + 1), top = row * (CELL_HEIGHT + 1);

	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			picture->dots[top + y][left + x] = rows[y] & 0x10 >> x ? DOT_ON : DOT_OFF;
	picture->width = MAX(picture->width, left + CELL_WIDTH);
	picture->height = MAX(picture->height, top + CELL_HEIGHT);
}

#if HAVE_LIBPNG

#include <png.h>

static bool write_png(png_image *image, const uint8_t *pixels, const struct colours *colours,
		      FILE *file)
{
	uint8_t palette[ARRAY_SIZE(colours->dot)][3];

	for (size_t i = 0; i < ARRAY_SIZE(palette); i++)
		for (int channel = 0; channel < 3; channel++)
			palette[i][channel] = colours->dot[i] >> (16 - 8 * channel);
	image->colormap_entries = ARRAY_SIZE(palette);
	return png_image_write_to_stdio(image, file, 0, pixels, 0, palette);
}

bool picture_write(const struct picture *picture, const struct colours *colours, FILE *file)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.width = picture->width * PITCH + 2 * MARGIN,
		.height = picture->height * PITCH + 2 * MARGIN,
	};
	uint8_t *pixels = calloc(image.width, image.height);
	bool saved;

	if (!pixels)
		return false;
	for (int y = 0; y < picture->height * PITCH; y++)
		for (int x = 0; x < picture->width * PITCH; x++)
			if (x % PITCH < PITCH - 1 && y % PITCH < PITCH - 1)
				pixels[(y + MARGIN) * image.width + x + MARGIN] =
					picture->dots[y / PITCH][x / PITCH];
	saved = write_png(&image, pixels, colours, file);
	free(pixels);
	return saved;
}

#else

bool picture_write(const struct picture *picture, const struct colours *colours, FILE *file)
{
	(void)picture;
	(void)colours;
	(void)file;
	errno = ENOSYS;
	return false;
}

#endif

bool picture_save(const struct picture *picture, const struct colours *colours, const char *path)
{
	FILE *file = fopen(path, "wb");
	bool written;

	if (!file)
		return false;
	written = picture_write(picture, colours, file);
	return !fclose(file) && written;
}
