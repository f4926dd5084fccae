// SPDX-License-Identifier: GPL-2.0
/* The framebuffer as a picture, at whatever depth it has. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdctl.h"

static uint8_t memory[128 * 32 * 4];

static int open_framebuffer(const struct display *display, int mode, size_t *depth)
{
	int fd = open(display->node, mode);
	struct fb_var_screeninfo var;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		fail(display->node);
	*depth = var.bits_per_pixel;
	return fd;
}

static bool is_lit(size_t i, size_t depth)
{
	const uint8_t *pixel = memory + i * depth / 8;
	int word;

	if (depth == 1)
		return *pixel >> i % 8 & 1;
	if (depth == 8)
		return *pixel >= 128;
	if (depth == 32)
		return luminance(pixel[2], pixel[1], pixel[0]) >= 128000;
	word = pixel[0] | pixel[1] << 8;
	return luminance((word >> 11) * 255 / 31, (word >> 5 & 63) * 255 / 63,
			 (word & 31) * 255 / 31) >= 128000;
}

void canvas_read(const struct display *display, struct picture *picture)
{
	size_t depth, i = 0;
	int fd = open_framebuffer(display, O_RDONLY, &depth);

	if (read(fd, memory, sizeof(memory)) < 0)
		fail(display->node);
	close(fd);
	picture->width = display->width;
	picture->height = display->height;
	for (int y = 0; y < display->height; y++)
		for (int x = 0; x < display->width; x++)
			picture->dots[y][x] = is_lit(i++, depth) ? DOT_ON : DOT_OFF;
}

void canvas_write(const struct display *display, const struct picture *picture, int top, int height)
{
	size_t depth, i = 0;
	int fd = open_framebuffer(display, O_WRONLY, &depth);

	memset(memory, 0, sizeof(memory));
	for (int y = top; y < top + height; y++) {
		for (int x = 0; x < display->width; x++, i++) {
			if (picture->dots[y][x] == DOT_ON && depth == 1)
				memory[i / 8] |= BIT(i % 8);
			else if (picture->dots[y][x] == DOT_ON)
				memset(memory + i * depth / 8, 0xff, depth / 8);
		}
	}
	if (pwrite(fd, memory, i * depth / 8, (off_t)(top * display->width * depth / 8)) < 0 ||
	    fsync(fd))
		fail(display->node);
	close(fd);
	/* A framebuffer's fsync() cannot report a bus error. */
	if (!is_online(display)) {
		errno = EIO;
		fail(display->node);
	}
}

void canvas_put_page(struct picture *picture, const struct display *display,
		     const struct page *page)
{
	for (int row = 0; row < display->rows; row++) {
		for (int column = 0; column < display->columns; column++) {
			uint8_t rows[CELL_HEIGHT];

			draw_character(page->cells[row][column], rows);
			for (int y = 0; y < CELL_HEIGHT; y++)
				for (int x = 0; x < CELL_WIDTH; x++)
					picture->dots[row * CELL_HEIGHT + y]
						     [column * (CELL_WIDTH + 1) + x] =
						rows[y] & 0x10 >> x ? DOT_ON : DOT_OFF;
		}
	}
}
