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

static void put_bits(uint8_t *row, const uint8_t *dots, int left, int right)
{
	for (int byte = left / 8; byte * 8 < right; byte++) {
		int mask = 0xff << MAX(left - byte * 8, 0) & 0xff >> MAX(byte * 8 + 8 - right, 0);

		row[byte] = (row[byte] & ~mask) | (dots[byte] & mask);
	}
}

/* At every other depth, a lit pixel has all its bytes full. */
static void put_pixels(uint8_t *row, const uint8_t *dots, int left, int right, size_t size)
{
	memset(row + left * size, 0, (right - left) * size);
	for (int byte = left / 8; byte * 8 < right; byte++) {
		for (unsigned int lit = dots[byte]; lit; lit &= lit - 1) {
			int x = byte * 8 + __builtin_ctz(lit);

			for (size_t i = 0; x >= left && x < right && i < size; i++)
				row[x * size + i] = 0xff;
		}
	}
}

/* It asks for the mode each time, because another program may have changed the depth or panned. */
static bool replace_rows(int fd, const struct bitmap *picture)
{
	struct area area = picture->area;
	struct fb_var_screeninfo var;
	size_t stride, length;
	uint8_t *old, *new;
	off_t offset;
	bool fine;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return false;
	stride = var.xres * var.bits_per_pixel / 8;
	length = area.height * stride;
	offset = (off_t)((var.yoffset + area.top) * stride);
	old = calloc(2, length);
	if (!old || pread(fd, old, length, offset) < 0) {
		free(old);
		return false;
	}
	new = memcpy(old + length, old, length);
	for (int y = 0; y < area.height; y++) {
		const uint8_t *dots = picture->rows[area.top + y];

		if (var.bits_per_pixel == 1)
			put_bits(new + y *stride, dots, area.left, area.left + area.width);
		else
			put_pixels(new + y *stride, dots, area.left, area.left + area.width,
				   var.bits_per_pixel / 8);
	}
	fine = !memcmp(old, new, length) || pwrite(fd, new, length, offset) >= 0;
	free(old);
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
