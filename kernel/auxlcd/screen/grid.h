/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_GRID_H
#define AUXLCD_GRID_H

#include <linux/bits.h>

#include <auxlcd.h>

/* A cell holds a Unicode code point, or this bit and a ROM code. */
#define AUXLCD_RAW	BIT(31)

/**
 * struct auxlcd_grid - the text of a screen, with room for the largest
 * @cells: by row and column; an empty one holds a space
 */
struct auxlcd_grid {
	u32 cells[AUXLCD_MAX_DRAWN_ROWS][AUXLCD_MAX_COLUMNS];
};

/* Each works on the rows or columns from @from up to, but not including, @end. */
void auxlcd_grid_erase_rows(struct auxlcd_grid *grid, unsigned int from, unsigned int end);
void auxlcd_grid_erase_in_row(struct auxlcd_grid *grid, unsigned int y, unsigned int from,
			      unsigned int end);
void auxlcd_grid_scroll(struct auxlcd_grid *grid, unsigned int from, unsigned int end, int rows);
void auxlcd_grid_slide(struct auxlcd_grid *grid, unsigned int y, unsigned int from,
		       unsigned int end, int columns);

#endif
