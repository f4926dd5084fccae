// SPDX-License-Identifier: GPL-2.0
/* Frames that move: finding how far one went, and putting one at any row of the RAM. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "frame.h"

/* A motion is believed only if it explains at least one in this many of the changed rows. */
#define LEAST_SHARE	4

/*
 * Gives each row of pixels a one-byte checksum, which is 0 for a dark one. Rotating
 * by whole bytes keeps every pixel in its row, so a page is summed a word at a time.
 */
static void sum_rows(const struct ssd1309_frame *frame, struct ssd1309_size size, u8 *sums)
{
	unsigned int page, column, row;

	for (page = 0; page < size.height / 8; page++) {
		u64 block = 0;

		for (column = 0; column < size.width; column += 8)
			block = rol64(block, 8) ^
				le64_to_cpu(*(const __le64 *)&frame->pages[page][column]);
		block = ssd1309_transpose(block);
		for (row = 0; row < 8; row++)
			*sums++ = block >> 8 * row;
	}
}

/*
 * Guesses by how many rows the picture moved up, or down if that is negative; 0
 * if it did not. Each changed row votes for the rows that it may have come from.
 */
int ssd1309_find_motion(const struct ssd1309_frame *from, const struct ssd1309_frame *to,
			struct ssd1309_size size)
{
	u8 old[SSD1309_HEIGHT], new[SSD1309_HEIGHT], votes[2 * SSD1309_HEIGHT] = { };
	/*
	 * For each checksum, a linked list of the old rows that have it. Rows are numbered
	 * from 1 here, so that 0 can end a list.
	 */
	u8 first[U8_MAX + 1] = { }, next[SSD1309_HEIGHT + 1];
	u8 *votes_for = votes + SSD1309_HEIGHT;
	int row, source, distance, best = 0, changed = 0;

	sum_rows(from, size, old);
	sum_rows(to, size, new);
	for (row = 0; row < size.height; row++) {
		next[row + 1] = first[old[row]];
		first[old[row]] = row + 1;
	}
	for (row = 0; row < size.height; row++) {
		if (!new[row] || new[row] == old[row])
			continue;
		changed++;
		for (source = first[new[row]]; source; source = next[source])
			votes_for[source - 1 - row]++;
	}
	for (distance = 1; distance < size.height; distance++) {
		if (votes_for[distance] > votes_for[best])
			best = distance;
		if (votes_for[-distance] > votes_for[best])
			best = -distance;
	}
	return votes_for[best] * LEAST_SHARE >= changed ? best : 0;
}

/* Puts a page @skip rows down, across @upper and @lower, whose other rows stay. */
static void straddle(u8 *upper, u8 *lower, const u8 *page, unsigned int width, unsigned int skip)
{
	u64 above = (BIT(skip) - 1) * EACH_BYTE;
	unsigned int column;

	for (column = 0; column < width; column += 8) {
		u64 *first = (u64 *)(upper + column), *second = (u64 *)(lower + column);
		u64 pixels = *(const u64 *)(page + column);

		*first = (*first & above) | (pixels << skip & ~above);
		*second = (*second & ~above) | (pixels >> (8 - skip) & above);
	}
}

/*
 * Writes @frame into @ram from row @start_line on, going round from the last row
 * to the first. Returns a bit for each page that it lies on.
 */
u8 ssd1309_store(struct ssd1309_frame *ram, const struct ssd1309_frame *frame,
		 struct ssd1309_size size, unsigned int start_line)
{
	unsigned int skip = start_line % 8, page;
	u8 used = 0;

	for (page = 0; page < size.height / 8; page++) {
		unsigned int upper = (start_line / 8 + page) % SSD1309_PAGES;
		unsigned int lower = (upper + 1) % SSD1309_PAGES;

		used |= BIT(upper);
		if (skip) {
			used |= BIT(lower);
			straddle(ram->pages[upper], ram->pages[lower], frame->pages[page],
				 size.width, skip);
		} else {
			memcpy(ram->pages[upper], frame->pages[page], size.width);
		}
	}
	return used;
}

/* Moves @frame by one pixel. What leaves the glass is lost. */
void ssd1309_nudge(struct ssd1309_frame *frame, struct ssd1309_size size, bool right, bool down)
{
	unsigned int page = size.height / 8, column;

	while (page--) {
		u8 *bytes = frame->pages[page];

		for (column = 0; down && column < size.width; column++) {
			bytes[column] <<= 1;
			if (page)
				bytes[column] |= frame->pages[page - 1][column] >> 7;
		}
		if (right) {
			memmove(bytes + 1, bytes, size.width - 1);
			bytes[0] = 0;
		}
	}
}
