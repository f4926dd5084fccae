// SPDX-License-Identifier: GPL-2.0
/*
 * Encloses the changed bytes in the chip's address windows, as cheaply as it can. The pages
 * are split into horizontal bands. Within a band, one window spans a gap of unchanged
 * columns if resending them costs no more than opening a new window.
 */

#include <linux/bits.h>
#include <linux/kernel.h>

#include "frame.h"

/**
 * struct addressing - what it takes to tell a chip where to write
 * @column_bytes: to choose the columns
 * @page_bytes: to choose the pages
 * @tallest: the most pages in one window
 */
struct addressing {
	unsigned int column_bytes;
	unsigned int page_bytes;
	unsigned int tallest;
};

static const struct addressing by_window = { 3, 3, SSD1309_PAGES }, by_page = { 2, 1, 1 };

/* Neighbouring columns in which the same pages changed. @pages has a bit for each of those. */
struct run {
	u8 left;
	u8 right;
	u8 pages;
};

struct changes {
	struct run runs[SSD1309_WIDTH];
	unsigned int count;
	u8 pages;
	const struct addressing *addressing;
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

/* Makes each byte 1 unless it is 0. */
static u64 nonzero_bytes(u64 bytes)
{
	return (((bytes & 0x7f * EACH_BYTE) + 0x7f * EACH_BYTE) | bytes) >> 7 & EACH_BYTE;
}

/* Compares eight columns at a time, as most have not changed. */
static void find_changes(struct changes *changes, const struct ssd1309_job *job)
{
	unsigned int start, column, page;

	for (start = 0; start < job->width; start += sizeof(u64)) {
		/* A byte for each column, and in it a bit for each page. */
		u64 changed = (job->unknown & job->in_view) * EACH_BYTE;

		for (page = 0; job->in_view >> page; page++) {
			u64 flipped = le64_to_cpu(*(const __le64 *)&job->from->pages[page][start] ^
						  *(const __le64 *)&job->to->pages[page][start]);

			if (flipped)
				changed |= nonzero_bytes(flipped) << page;
		}
		for (column = start; changed; column++, changed >>= 8)
			if ((u8)changed)
				add_change(changes, column, changed);
	}
}

/* Returns the cost in bytes, and adds the windows to @plan unless that is NULL. */
static unsigned int plan_band(const struct changes *changes, unsigned int top,
			      unsigned int bottom, struct ssd1309_plan *plan)
{
	unsigned int opening = changes->addressing->column_bytes + 2 * changes->overhead;
	unsigned int height = bottom - top + 1, cost = 0, last = 0;
	u8 band = GENMASK(bottom, top);
	const struct run *run;

	if (!(changes->pages & band))
		return 0;
	for (run = changes->runs; run < changes->runs + changes->count; run++) {
		if (!(run->pages & band))
			continue;
		if (cost && (run->left - last - 1) * height <= opening) {
			cost += (run->right - last) * height;
		} else {
			cost += opening + (run->right - run->left + 1) * height;
			if (plan)
				plan->windows[plan->count++] =
					(struct ssd1309_window){ run->left, 0, top, bottom };
		}
		if (plan)
			plan->windows[plan->count - 1].right = run->right;
		last = run->right;
	}
	return cost + changes->addressing->page_bytes;
}

/* Returns the least cost, and gives the last page of the band that starts at each page. */
static unsigned int choose_bands(const struct changes *changes, unsigned int *ends)
{
	/* least[n] is the least cost of page n and all the pages below it. */
	unsigned int least[SSD1309_PAGES + 1] = { };
	unsigned int top, bottom;

	for (top = SSD1309_PAGES; top--;) {
		unsigned int end = min_t(unsigned int, top + changes->addressing->tallest,
					 SSD1309_PAGES);

		least[top] = plan_band(changes, top, top, NULL) + least[top + 1];
		ends[top] = top;
		for (bottom = top + 1; bottom < end; bottom++) {
			unsigned int cost;

			/* A band never gains by starting or ending on an unchanged page. */
			if (!(changes->pages & BIT(top)) || !(changes->pages & BIT(bottom)))
				continue;
			cost = plan_band(changes, top, bottom, NULL) + least[bottom + 1];
			if (cost < least[top]) {
				least[top] = cost;
				ends[top] = bottom;
			}
		}
	}
	return least[0];
}

static bool all_inside(const struct changes *changes, struct ssd1309_window window)
{
	return changes->runs[0].left >= window.left &&
	       changes->runs[changes->count - 1].right <= window.right &&
	       !(changes->pages & ~GENMASK(window.bottom, window.top));
}

static unsigned int area(struct ssd1309_window window)
{
	return (window.right - window.left + 1) * (window.bottom - window.top + 1);
}

void ssd1309_plan(const struct ssd1309_job *job, struct ssd1309_plan *plan)
{
	struct changes changes = {
		.addressing = job->paged ? &by_page : &by_window,
		.overhead = job->overhead,
	};
	unsigned int ends[SSD1309_PAGES], top;

	plan->count = 0;
	plan->cost = 0;
	find_changes(&changes, job);
	if (!changes.count)
		return;

	plan->cost = choose_bands(&changes, ends);
	if (!job->paged && all_inside(&changes, job->set) &&
	    area(job->set) + job->overhead <= plan->cost) {
		plan->windows[plan->count++] = job->set;
		plan->cost = area(job->set) + job->overhead;
		return;
	}
	for (top = 0; top < SSD1309_PAGES; top = ends[top] + 1)
		plan_band(&changes, top, ends[top], plan);
}
