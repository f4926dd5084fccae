// SPDX-License-Identifier: GPL-2.0
/* image, screenshot and test. */

#include <unistd.h>

#include "lcdctl.h"

/* Differs in every ROM. */
#define TELLING_CODE 0xb2

static struct picture picture;

/* The mean of the image's pixels under one of @width by @height. */
static int mean_shade(const struct image *image, long x, long y, long width, long height)
{
	long left = x * image->width / width, right = (x + 1) * image->width / width;
	long top = y * image->height / height, bottom = (y + 1) * image->height / height;
	int64_t sum = 0;

	right = MAX(right, left + 1);
	bottom = MAX(bottom, top + 1);
	for (long row = top; row < bottom; row++)
		for (long column = left; column < right; column++)
			sum += image->shades[row * image->width + column];
	return (int)(sum / ((right - left) * (bottom - top)));
}

/* Floyd and Steinberg's error diffusion. */
static void render(const struct image *image, const struct display *display)
{
	static int errors[PICTURE_MAX_HEIGHT + 1][PICTURE_MAX_WIDTH + 2];
	int64_t across = (int64_t)image->width * display->height / image->height;
	int64_t down = (int64_t)image->height * display->width / image->width;
	int width = (int)MAX(MIN(across, display->width), 1);
	int height = (int)MAX(MIN(down, display->height), 1);
	bool invert = option("invert"), dither = !option("no-dither");

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int shade = mean_shade(image, x, y, width, height), error;

			shade = (invert ? 255 - shade : shade) + errors[y][x + 1] / 16;
			picture.dots[y + (display->height - height) / 2]
				    [x + (display->width - width) / 2] =
				shade >= 128 ? DOT_ON : DOT_OFF;
			error = dither ? shade - (shade >= 128 ? 255 : 0) : 0;
			errors[y][x + 2] += 7 * error;
			errors[y + 1][x] += 3 * error;
			errors[y + 1][x + 1] += 5 * error;
			errors[y + 1][x + 2] += error;
		}
	}
}

int do_image(char **words)
{
	const struct display *display = choose_display(PIXELS);
	struct bytes file = read_input(*words, MAX_IMAGE_BYTES);
	struct image image;
	const char *error = decode_image(file, &image);

	if (error)
		errx(EXIT_USAGE, "%s: %s", *words, error);
	render(&image, display);
	canvas_write(display, &picture, 0, display->height);
	free(image.shades);
	free(file.data);
	return EXIT_SUCCESS;
}

static void picture_of_text(const struct display *display)
{
	struct bytes contents = read_input(path_of("%s/contents", display->sysfs), MAX_TEXT_BYTES);
	const char *next = (const char *)contents.data, *end = next + contents.length;

	for (int row = 0; row < display->rows; row++, next++) {
		for (int column = 0; column < display->columns; column++) {
			uint32_t character = utf8_next(&next, end);
			uint8_t rows[CELL_HEIGHT];

			/* A user's glyph cannot be read back. */
			next += !character;
			draw_character(character < ' ' ? U'▒' : character, rows);
			picture_put_cell(&picture, column, row, rows);
		}
	}
	free(contents.data);
}

int do_screenshot(char **words)
{
	const struct display *display = choose_display(TEXT | PIXELS);
	bool is_lcd = !access(path_of("%s/contrast", display->sysfs), F_OK);

	if (display->kind == TEXT)
		picture_of_text(display);
	else
		canvas_read(display, &picture);
	if (!picture_save(&picture, is_lcd ? &lcd_colours : &oled_colours, *words))
		err(EXIT_FAILURE, "%s", *words);
	return EXIT_SUCCESS;
}

static void test_text(const struct display *display)
{
	char bytes[MAX_ROWS * (MAX_COLUMNS + 8)] = "\f\033[LD\033[L+", *out = strchr(bytes, 0);

	for (int row = 1; row <= display->rows; row++) {
		out += sprintf(out, "\033[%dH%d", row, row);
		for (int column = 2; column <= display->columns; column++)
			*out++ = (char)(column == display->columns ? '>' :
					row == 1 && column == 2	   ? TELLING_CODE :
								     '-');
	}
	*out++ = '\n';
	send_to_text(display, bytes, out - bytes);
	printf("%s is driven as %dx%d. Each row should start with its number, and end with >\n"
	       "at the right edge. If not, set width= and height= on the overlay line, or --size\n"
	       "for lcdctl attach.\n\n"
	       "The character after the 1 tells the ROM. Set charset= or --charset to match:\n"
	       "  ｲ japanese    ° european    ĳ western-1    б russian\n"
	       "It is now %s.\n",
	       display->name, display->columns, display->rows,
	       read_line(path_of("%s/charset", display->sysfs)));
}

static void test_pixels(const struct display *display)
{
	struct page page = { .cells[1] = U" Up↑" };

	canvas_put_page(&picture, display, &page);
	for (int y = 0; y < display->height; y++)
		for (int x = 0; x < display->width; x++)
			if (!y || !x || y == display->height - 1 || x == display->width - 1 ||
			    (y == display->height - 4 && x < 10 && x % 2 == 0))
				picture.dots[y][x] = DOT_ON;
	canvas_write(display, &picture, 0, display->height);
	printf("%s should show a whole frame, \"Up\", and four dots at the lower left. Fix it on\n"
	       "the overlay line:\n"
	       "  the left side is missing, and the right is dark or noisy:   raise offset=,\n"
	       "                                                              or chip=ssd1305\n"
	       "  the right side is missing, or wraps round to the left:      lower offset=,\n"
	       "                                                              or chip=ssd1309\n"
	       "  the arrow does not point up:                                rotate=\n",
	       display->name);
}

int do_test(char **words)
{
	const struct display *display = choose_display(TEXT | PIXELS);

	(void)words;
	if (display->kind == TEXT)
		test_text(display);
	else
		test_pixels(display);
	return EXIT_SUCCESS;
}
