/* SPDX-License-Identifier: GPL-2.0 */
/* A picture of dots, each lit or dark. It is small enough to keep thousands of. */
#ifndef BITMAP_H
#define BITMAP_H

#include "base/util.h"

/* A graphic display's limit for both width and height, because a panel may be rotated. */
#define MAX_DOTS 128
/* The picture of a character display with 40 columns is wider. */
#define BITMAP_WIDTH 240

/* A character's dots. From one cell to the next is a dot more, for the gap. */
#define CELL_WIDTH 5
#define CELL_HEIGHT 8
#define CELL_PITCH (CELL_WIDTH + 1)

/* In pixels. */
struct area {
	int left;
	int top;
	int width;
	int height;
};

struct bitmap {
	struct area area;			  /* the part that counts */
	uint8_t rows[MAX_DOTS][BITMAP_WIDTH / 8]; /* the leftmost dot of a byte is bit 0 */
};

static inline bool area_contains(struct area area, long x, long y)
{
	return x >= area.left && x < area.left + area.width && y >= area.top &&
	       y < area.top + area.height;
}

static inline struct area area_inset(struct area area, int dots)
{
	return (struct area){ area.left + dots, area.top + dots, area.width - 2 * dots,
			      area.height - 2 * dots };
}

static inline void bitmap_set(struct bitmap *bitmap, long x, long y, bool lit)
{
	if (area_contains(bitmap->area, x, y))
		bitmap->rows[y][x / 8] = (bitmap->rows[y][x / 8] & ~BIT(x % 8)) | lit << x % 8;
}

static inline void bitmap_light(struct bitmap *bitmap, long x, long y)
{
	bitmap_set(bitmap, x, y, true);
}

static inline bool bitmap_is_lit(const struct bitmap *bitmap, int x, int y)
{
	return bitmap->rows[y][x / 8] & BIT(x % 8);
}

/* Has no width if they have nothing in common. */
struct area area_overlap(struct area a, struct area b);
void bitmap_fill(struct bitmap *bitmap, struct area area, bool lit);
/* A line round the inside of @area, without the four corners, so that it looks rounded. */
void bitmap_frame(struct bitmap *bitmap, struct area area);
/* Inverts @area, but for those corners. */
void bitmap_highlight(struct bitmap *bitmap, struct area area);
/* Moves the dots right and down by up to 8, but no further than keeps them all in its area. */
void bitmap_nudge(struct bitmap *bitmap, int right, int down);
/* Bit 4 of each of @rows is the leftmost dot. */
void bitmap_put_cell(struct bitmap *bitmap, int left, int top, const uint8_t rows[CELL_HEIGHT]);
/* A cell of a character display, whose rows have a gap too. The bitmap grows to hold it. */
void bitmap_add_cell(struct bitmap *bitmap, int column, int row, const uint8_t rows[CELL_HEIGHT]);
/* What is lit is white. */
void bitmap_print_pbm(const struct bitmap *bitmap, FILE *stream);

#endif
