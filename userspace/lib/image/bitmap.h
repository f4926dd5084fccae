/* SPDX-License-Identifier: GPL-2.0 */
/* A rectangle of a graphic display's dots, small enough to keep thousands of. */
#ifndef BITMAP_H
#define BITMAP_H

#include "base/util.h"

/* The limit for both width and height, because a panel may be rotated. */
#define MAX_DOTS 128

/* In pixels. */
struct area {
	int left;
	int top;
	int width;
	int height;
};

struct bitmap {
	struct area area; /* the part that is to be shown, counted from a region's corner */
	uint8_t rows[MAX_DOTS][MAX_DOTS / 8];
};

static inline bool area_contains(struct area area, long x, long y)
{
	return x >= area.left && x < area.left + area.width && y >= area.top &&
	       y < area.top + area.height;
}

static inline void bitmap_light(struct bitmap *bitmap, long x, long y)
{
	if (area_contains(bitmap->area, x, y))
		bitmap->rows[y][x / 8] |= BIT(x % 8);
}

static inline bool bitmap_is_lit(const struct bitmap *bitmap, int x, int y)
{
	return bitmap->rows[y][x / 8] & BIT(x % 8);
}

#endif
