// SPDX-License-Identifier: GPL-2.0
/*
 * Covers the changed bytes with windows, cheaply. The pages are split into
 * bands; within a band, a gap is crossed if that costs less than a new window.
 */

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "frame.h"

struct changes {
	u8 pages_of[SSD1309_WIDTH];	/* a bit for each changed page of a column */
	unsigned int overhead;
};

/* Returns the cost in bytes, and adds the windows to @plan unless that is NULL. */
static unsigned int cover_band(const struct changes *changes, unsigned int top,
			       unsigned int bottom, struct ssd1309_plan *plan)
{
	unsigned int opening = SSD1309_RANGE_BYTES + 2 * changes->overhead;
	unsigned int height = bottom - top + 1, cost = 0, last = 0, column;
	u8 band = GENMASK(bottom, top);

	for (column = 0; column < SSD1309_WIDTH; column++) {
		if (!(changes->pages_of[column] & band))
			continue;
		if (cost && (column - last - 1) * height <= opening) {
			cost += (column - last) * height;
		} else {
			cost += opening + height + (cost ? 0 : SSD1309_RANGE_BYTES);
			if (plan)
				plan->windows[plan->count++] =
					(struct ssd1309_window){ column, column, top, bottom };
		}
		if (plan)
			plan->windows[plan->count - 1].right = column;
		last = column;
	}
	return cost;
}

static bool all_inside(const struct changes *changes, struct ssd1309_window window)
{
	u8 band = GENMASK(window.bottom, window.top);
	unsigned int column;

	for (column = 0; column < SSD1309_WIDTH; column++) {
		bool inside = column >= window.left && column <= window.right;

		if (changes->pages_of[column] & ~(inside ? band : 0))
			return false;
	}
	return true;
}

static unsigned int area(struct ssd1309_window window)
{
	return (window.right - window.left + 1) * (window.bottom - window.top + 1);
}

void ssd1309_plan(struct ssd1309_plan *plan, const struct ssd1309_frame *from,
		  const struct ssd1309_frame *to, struct ssd1309_window set,
		  unsigned int overhead)
{
	/* For the pages from each one down: the least cost, and where its first band ends. */
	unsigned int least[SSD1309_PAGES + 1] = { }, ends[SSD1309_PAGES] = { };
	struct changes changes = { .overhead = overhead };
	unsigned int top, bottom, column;

	plan->count = 0;
	if (!memcmp(from, to, sizeof(*to)))
		return;

	for (top = SSD1309_PAGES; top--;) {
		for (column = 0; column < SSD1309_WIDTH; column++)
			if (from->pages[top][column] != to->pages[top][column])
				changes.pages_of[column] |= BIT(top);

		least[top] = UINT_MAX;
		for (bottom = top; bottom < SSD1309_PAGES; bottom++) {
			unsigned int cost = cover_band(&changes, top, bottom, NULL) +
					    least[bottom + 1];

			if (cost < least[top]) {
				least[top] = cost;
				ends[top] = bottom;
			}
		}
	}

	if (area(set) + overhead <= least[0] && all_inside(&changes, set)) {
		plan->windows[plan->count++] = set;
		return;
	}
	for (top = 0; top < SSD1309_PAGES; top = ends[top] + 1)
		cover_band(&changes, top, ends[top], plan);
}
