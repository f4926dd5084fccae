// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "canvas.h"

#define LOCK_ATTEMPTS 50
#define LOCK_PAUSE_US 2000

/* Some whole rows of the page of the framebuffer that is in view. The caller frees @bytes. */
struct band {
	size_t depth;
	size_t stride;
	size_t left; /* the first pixel in view */
	size_t length;
	off_t offset;
	uint8_t *bytes;
};

/*
 * Reads @height rows from @top. It asks for the mode each time, because another program may
 * have changed the depth or panned.
 */
static bool read_band(int fd, int top, int height, struct band *band)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	band->bytes = NULL;
	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return false;
	band->depth = var.bits_per_pixel;
	/* The depth may change between the two ioctls, so take the longer of the two strides. */
	band->stride = MAX(fix.line_length, ((var.xoffset + var.xres) * band->depth + 7) / 8);
	band->left = var.xoffset;
	band->length = height * band->stride;
	band->offset = (off_t)((var.yoffset + top) * band->stride);
	band->bytes = calloc(height, band->stride);
	return band->bytes && pread(fd, band->bytes, band->length, band->offset) >= 0;
}

static size_t bit_of(const struct band *band, int x, int y)
{
	return y * band->stride * 8 + (band->left + x) * band->depth;
}

static bool is_lit(const struct band *band, size_t bit)
{
	const uint8_t *pixel = band->bytes + bit / 8;
	int word;

	if (band->depth == 1)
		return *pixel >> bit % 8 & 1;
	if (band->depth == 8)
		return *pixel >= 128;
	if (band->depth >= 24)
		return luminance(pixel[2], pixel[1], pixel[0]) >= 128000;
	word = pixel[0] | pixel[1] << 8;
	return luminance((word >> 11) * 255 / 31, (word >> 5 & 63) * 255 / 63,
			 (word & 31) * 255 / 31) >= 128000;
}

static void set_lit(struct band *band, size_t bit, bool lit)
{
	uint8_t *pixel = band->bytes + bit / 8;

	if (band->depth == 1)
		*pixel = (*pixel & ~BIT(bit % 8)) | lit << bit % 8;
	else
		memset(pixel, lit ? 0xff : 0, band->depth / 8);
}

bool canvas_save(int fd, const struct display *display, struct canvas_copy *copy,
		 struct error *error)
{
	struct band band;
	bool fine = read_band(fd, 0, display->height, &band) || errno_failure(error, display->node);

	copy->picture.area = (struct area){ 0, 0, display->width, display->height };
	copy->depth = fine ? band.depth : 0;
	for (int y = 0; fine && y < display->height; y++) {
		for (int x = 0; x < display->width; x++) {
			size_t bit = bit_of(&band, x, y);

			bitmap_set(&copy->picture, x, y, is_lit(&band, bit));
			memcpy(copy->pixels[y][x], band.bytes + bit / 8,
			       MIN(band.depth / 8, sizeof(copy->pixels[y][x])));
		}
	}
	free(band.bytes);
	return fine;
}

bool canvas_read(int fd, const struct display *display, struct bitmap *picture, struct error *error)
{
	struct canvas_copy copy = { 0 };
	bool fine = canvas_save(fd, display, &copy, error);

	*picture = copy.picture;
	return fine;
}

static bool change_area(int fd, const struct display *display, const struct canvas_copy *copy,
			struct area area, struct error *error)
{
	struct band band;
	bool fine = read_band(fd, area.top, area.height, &band);

	for (int y = 0; fine && y < area.height; y++) {
		for (int x = area.left; x < area.left + area.width; x++) {
			size_t bit = bit_of(&band, x, y);

			if (band.depth == copy->depth && band.depth > 1)
				memcpy(band.bytes + bit / 8, copy->pixels[area.top + y][x],
				       MIN(band.depth / 8, sizeof(copy->pixels[0][0])));
			else
				set_lit(&band, bit, bitmap_is_lit(&copy->picture, x, area.top + y));
		}
	}
	if (!fine || pwrite(fd, band.bytes, band.length, band.offset) < 0)
		fine = errno_failure(error, display->node);
	free(band.bytes);
	return fine;
}

bool canvas_sync(int fd, const struct display *display, struct error *error)
{
	if (fsync(fd))
		return errno_failure(error, display->node);
	/* A framebuffer's fsync() cannot report a bus error. */
	if (display_is_online(display))
		return true;
	errno = EIO;
	return errno_failure(error, display->node);
}

bool canvas_restore(int fd, const struct display *display, const struct canvas_copy *copy,
		    struct area area, struct error *error)
{
	bool changed;

	/*
	 * Programs that draw side by side rewrite the same rows, so take the lock. Give up
	 * on it after a while, in case its holder has been stopped.
	 */
	for (int i = 0; i < LOCK_ATTEMPTS && flock(fd, LOCK_EX | LOCK_NB); i++)
		usleep(LOCK_PAUSE_US);
	changed = change_area(fd, display, copy, area, error);
	flock(fd, LOCK_UN);
	return changed && canvas_sync(fd, display, error);
}

bool canvas_write(int fd, const struct display *display, const struct bitmap *picture,
		  struct area area, struct error *error)
{
	struct canvas_copy plain;

	/* No depth is 0, so the pixels are never read, and an animation need not clear them. */
	plain.picture = *picture;
	plain.depth = 0;
	return canvas_restore(fd, display, &plain, area, error);
}
