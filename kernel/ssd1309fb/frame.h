/* SPDX-License-Identifier: GPL-2.0 */
/* Frames in the chip's own layout: making them, and planning the way between two. */
#ifndef SSD1309_FRAME_H
#define SSD1309_FRAME_H

#include <linux/types.h>

#define SSD1309_WIDTH	128
#define SSD1309_HEIGHT	32
#define SSD1309_PAGES	(SSD1309_HEIGHT / 8)

/* A byte is eight pixels of a column, with bit 0 on top. */
struct ssd1309_frame {
	u8 pages[SSD1309_PAGES][SSD1309_WIDTH] __aligned(8);
};

/**
 * struct ssd1309_format - how the framebuffer is to be read
 * @depth: 1, 8, 16 or 32 bits a pixel, little-endian
 * @rotation: degrees by which the picture is turned clockwise on the glass
 * @dither: show shades as patterns, instead of lighting the brighter half
 */
struct ssd1309_format {
	unsigned int depth;
	unsigned int rotation;
	bool dither;
};

void ssd1309_convert(struct ssd1309_frame *frame, const void *pixels,
		     const struct ssd1309_format *format);

/* The ends are included. */
struct ssd1309_window {
	u8 left;
	u8 right;
	u8 top;
	u8 bottom;
};

#define SSD1309_FULL_WINDOW \
	((struct ssd1309_window){ 0, SSD1309_WIDTH - 1, 0, SSD1309_PAGES - 1 })

/* Setting a window's columns takes this many bytes, and so do its pages. */
#define SSD1309_RANGE_BYTES 3

/* A gap of up to SSD1309_RANGE_BYTES is never left between two windows. */
struct ssd1309_plan {
	struct ssd1309_window windows[SSD1309_PAGES * (SSD1309_WIDTH / 5 + 1)];
	unsigned int count;
};

/*
 * @set is the window that the chip has now, and @overhead the bytes that the
 * bus adds to each transfer.
 */
void ssd1309_plan(struct ssd1309_plan *plan, const struct ssd1309_frame *from,
		  const struct ssd1309_frame *to, struct ssd1309_window set,
		  unsigned int overhead);

#endif
