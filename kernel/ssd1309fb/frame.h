/* SPDX-License-Identifier: GPL-2.0 */
/* Frames in the chip's own layout: making them, and planning the way between two. */
#ifndef SSD1309_FRAME_H
#define SSD1309_FRAME_H

#include <linux/types.h>

/* The largest glass, which has as many rows as the RAM. */
#define SSD1309_WIDTH	128
#define SSD1309_HEIGHT	64
#define SSD1309_PAGES	(SSD1309_HEIGHT / 8)

/* Of the glass, in pixels. Both are multiples of eight. */
struct ssd1309_size {
	unsigned int width;
	unsigned int height;
};

/* A byte is eight pixels of a column, with bit 0 on top. Beyond the glass, all are 0. */
struct ssd1309_frame {
	u8 pages[SSD1309_PAGES][SSD1309_WIDTH] __aligned(8);
};

/* For working on eight columns at once. */
#define EACH_BYTE 0x0101010101010101ULL

/* How much of a frame to copy or compare. */
static inline size_t ssd1309_frame_bytes(struct ssd1309_size size)
{
	return size.height / 8 * SSD1309_WIDTH;
}

/**
 * struct ssd1309_format - how the framebuffer is to be read
 * @depth: 1, 8, 16, 24 or 32 bits a pixel, little-endian
 * @rotation: degrees by which the picture is rotated clockwise on the glass
 * @dither: show shades as patterns, instead of lighting the brighter half
 * @copy: room for a copy of the pixels, which is kept up to date; or NULL
 * @copy_is_shown: the frame was made from @copy in this same format, so only the blocks
 *	that differ from it need converting
 */
struct ssd1309_format {
	unsigned int depth;
	unsigned int rotation;
	bool dither;
	void *copy;
	bool copy_is_shown;
};

/* convert.c */
void ssd1309_convert(struct ssd1309_frame *frame, struct ssd1309_size size, const void *pixels,
		     const struct ssd1309_format *format);
u64 ssd1309_transpose(u64 block);

/* motion.c */
int ssd1309_find_motion(const struct ssd1309_frame *from, const struct ssd1309_frame *to,
			struct ssd1309_size size);
u8 ssd1309_store(struct ssd1309_frame *ram, const struct ssd1309_frame *frame,
		 struct ssd1309_size size, unsigned int start_line);
void ssd1309_nudge(struct ssd1309_frame *frame, struct ssd1309_size size, bool right, bool down);

/* Columns and pages of the RAM. The ends are included. */
struct ssd1309_window {
	u8 left;
	u8 right;
	u8 top;
	u8 bottom;
};

/* Differs from every window in both its columns and its pages. */
#define SSD1309_NO_WINDOW ((struct ssd1309_window){ U8_MAX, 0, U8_MAX, 0 })

/**
 * struct ssd1309_job - what is to be planned
 * @from: the RAM as it is
 * @to: the RAM as it is wanted
 * @width: the columns that count
 * @in_view: a bit for each page that counts
 * @unknown: a bit for each page of @from that cannot be trusted
 * @set: the window that the chip has now
 * @paged: the chip has no windows, only a page and a column to start from
 * @overhead: the bytes that the bus adds to each transfer
 */
struct ssd1309_job {
	const struct ssd1309_frame *from;
	const struct ssd1309_frame *to;
	unsigned int width;
	u8 in_view;
	u8 unknown;
	struct ssd1309_window set;
	bool paged;
	unsigned int overhead;
};

/**
 * struct ssd1309_plan - the answer
 * @windows: to be filled in this order. Those of one band of pages are at least three
 *	columns apart, which bounds their number.
 * @count: how many of @windows are in use
 * @cost: in bytes on the wire, at most
 */
struct ssd1309_plan {
	struct ssd1309_window windows[SSD1309_PAGES * (SSD1309_WIDTH / 4 + 1)];
	unsigned int count;
	unsigned int cost;
};

/* windows.c */
void ssd1309_plan(const struct ssd1309_job *job, struct ssd1309_plan *plan);

#endif
