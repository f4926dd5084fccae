// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framebuffer.h"

#define LOCK_ATTEMPTS 50
#define LOCK_PAUSE_US 2000
#define MAX_PIXEL_BYTES 4

static void put_bits(uint8_t *row, const uint8_t *dots, int left, int right)
{
	for (int byte = left / 8; byte * 8 < right; byte++) {
		int mask = 0xff << MAX(left - byte * 8, 0) & 0xff >> MAX(byte * 8 + 8 - right, 0);

		row[byte] = (row[byte] & ~mask) | (dots[byte] & mask);
	}
}

/* At every other depth, a lit pixel has all its bytes full. @fours has each four, ready made. */
static inline void put_pixels(uint8_t *row, const uint8_t *dots, int left, int right, size_t size,
			      uint8_t fours[16][4 * MAX_PIXEL_BYTES])
{
	int x = left;

	for (; x < right && x % 8; x++)
		memcpy(row + x * size, fours[dots[x / 8] >> x % 8 & 1], size);
	for (unsigned int byte = x / 8; x + 8 <= right; x += 8, byte++) {
		memcpy(row + x * size, fours[dots[byte] & 15], 4 * size);
		memcpy(row + (x + 4) * size, fours[dots[byte] >> 4], 4 * size);
	}
	for (; x < right; x++)
		memcpy(row + x * size, fours[dots[x / 8] >> x % 8 & 1], size);
}

static void put_rows(uint8_t *row, size_t stride, const struct bitmap *picture, size_t size)
{
	int left = picture->area.left, right = left + picture->area.width;
	uint8_t fours[16][4 * MAX_PIXEL_BYTES];

	for (int dots = 0; dots < 16; dots++)
		for (int x = 0; x < 4; x++)
			memset(&fours[dots][x * size], dots >> x & 1 ? 0xff : 0, size);
	for (int y = 0; y < picture->area.height; y++, row += stride) {
		const uint8_t *dots = picture->rows[picture->area.top + y];

		/* With the usual size as a constant, the compiler makes a fast loop for it. */
		if (size == 2)
			put_pixels(row, dots, left, right, 2, fours);
		else if (size)
			put_pixels(row, dots, left, right, size, fours);
		else
			put_bits(row, dots, left, right);
	}
}

/* It asks for the mode each time, because another program may have changed the depth or panned. */
static bool replace_rows(int fd, const struct bitmap *picture)
{
	struct area area = picture->area;
	struct fb_var_screeninfo var;
	size_t stride, length;
	uint8_t *rows;
	off_t offset;
	bool fine;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return false;
	stride = var.xres * var.bits_per_pixel / 8;
	length = area.height * stride;
	offset = (off_t)((var.yoffset + area.top) * stride);
	rows = malloc(length);
	/* What lies beside the area must stay. */
	fine = rows && ((area.width == (int)var.xres && var.bits_per_pixel > 1) ||
			pread(fd, rows, length, offset) == (ssize_t)length);
	if (fine)
		put_rows(rows, stride, picture, var.bits_per_pixel / 8);
	fine = fine && pwrite(fd, rows, length, offset) >= 0;
	free(rows);
	return fine;
}

bool framebuffer_write(int fd, const struct bitmap *picture)
{
	bool fine;

	/*
	 * Programs that draw side by side rewrite the same rows, so take the lock. Give up
	 * on it after a while, in case its holder has been stopped.
	 */
	for (int i = 0; i < LOCK_ATTEMPTS && flock(fd, LOCK_EX | LOCK_NB); i++)
		usleep(LOCK_PAUSE_US);
	fine = replace_rows(fd, picture);
	flock(fd, LOCK_UN);
	return fine;
}

bool framebuffer_sync(int fd, const struct display *display)
{
	if (fsync(fd))
		return false;
	/* A framebuffer's fsync() cannot report a bus error. */
	if (display_is_online(display))
		return true;
	errno = EIO;
	return false;
}
