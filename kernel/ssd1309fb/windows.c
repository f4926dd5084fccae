// SPDX-License-Identifier: GPL-2.0
/*
 * Covers the changed bytes with windows, cheaply. The pages are split into
 * bands; within a band, a gap is crossed if that costs less than a new window.
 */

#include <linux/bits.h>
#include <linux/kernel.h>

#include "frame.h"

/* Neighbouring columns in which the same pages changed; a bit for each. */
struct run {
	u8 left;
	u8 right;
	u8 pages;
};

struct changes {
	struct run runs[SSD1309_WIDTH];
	unsigned int count;
	u8 pages;
	unsigned int overhead;
};

static void add_change(struct changes *changes, unsigned int column, u8 pages)
{
	struct run *next = changes->runs + changes->count;

	if (changes->count && next[-1].pages == pages && next[-1].right + 1 == column)
		next[-1].right = column;
	else
		changes->runs[changes->count++] = (struct run){ column, column, pages };
	changes->pages |= pages;
}

/* Compares eight columns at a time, as most have not changed. */
static void find_changes(struct changes *changes, const struct ssd1309_frame *from,
			 const struct ssd1309_frame *to)
{
	unsigned int start, column, page;

	for (start = 0; start < SSD1309_WIDTH; start += sizeof(u64)) {
		u64 flipped[SSD1309_PAGES], any = 0;

		for (page = 0; page < SSD1309_PAGES; page++) {
			flipped[page] = le64_to_cpu(*(const __le64 *)&from->pages[page][start] ^
						    *(const __le64 *)&to->pages[page][start]);
			any |= flipped[page];
		}
		for (column = start; any; column++, any >>= 8) {
			u8 pages = 0;

			for (page = 0; page < SSD1309_PAGES; flipped[page++] >>= 8)
				pages |= !!(u8)flipped[page] << page;
			if (pages)
				add_change(changes, column, pages);
		}
	}
}

/* Returns the cost in bytes, and adds the windows to @plan unless that is NULL. */
static unsigned int cover_band(const struct changes *changes, unsigned int top,
			       unsigned int bottom, struct ssd1309_plan *plan)
{
	unsigned int opening = SSD1309_RANGE_BYTES + 2 * changes->overhead;
	unsigned int height = bottom - top + 1, cost = 0, last = 0;
	u8 band = GENMASK(bottom, top);
	const struct run *run;

	for (run = changes->runs; run < changes->runs + changes->count; run++) {
		if (!(run->pages & band))
			continue;
		if (cost && (run->left - last - 1) * height <= opening) {
			cost += (run->right - last) * height;
		} else {
			cost += opening + (run->right - run->left + 1) * height +
				(cost ? 0 : SSD1309_RANGE_BYTES);
			if (plan)
				plan->windows[plan->count++] =
					(struct ssd1309_window){ run->left, 0, top, bottom };
		}
		if (plan)
			plan->windows[plan->count - 1].right = run->right;
		last = run->right;
	}
	return cost;
}

static bool all_inside(const struct changes *changes, struct ssd1309_window window)
{
	return !(changes->pages & ~GENMASK(window.bottom, window.top)) &&
	       changes->runs[0].left >= window.left &&
	       changes->runs[changes->count - 1].right <= window.right;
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
	unsigned int top, bottom;

	plan->count = 0;
	find_changes(&changes, from, to);
	if (!changes.count)
		return;

	for (top = SSD1309_PAGES; top--;) {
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
