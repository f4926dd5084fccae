/* SPDX-License-Identifier: GPL-2.0 */
/* Rows of dots, one bit each, with the leftmost dot of a byte in bit 0. */
#ifndef AUXLCD_DOTS_H
#define AUXLCD_DOTS_H

#include <overlay.h>

/* The most dots that these take at once. Both touch AUXLCD_DOTS_SLACK bytes beyond dot @x. */
#define AUXLCD_DOTS_AT_ONCE 16

static inline u32 auxlcd_dots_get(const u8 *row, unsigned int x, unsigned int count)
{
	row += x / 8;
	return (row[0] | row[1] << 8 | row[2] << 16) >> x % 8 & ((1U << count) - 1);
}

static inline void auxlcd_dots_put(u8 *row, unsigned int x, unsigned int count, u32 dots)
{
	u32 mask = ((1U << count) - 1) << x % 8;
	u32 all = (auxlcd_dots_get(row, x - x % 8, 24) & ~mask) | (dots << x % 8 & mask);

	row += x / 8;
	row[0] = all;
	row[1] = all >> 8;
	row[2] = all >> 16;
}

#endif
