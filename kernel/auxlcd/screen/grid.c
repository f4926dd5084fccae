// SPDX-License-Identifier: GPL-2.0
/* Erases and moves the cells of a screen. It knows nothing of cursors or modes. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "grid.h"

void auxlcd_grid_erase_rows(struct auxlcd_grid *grid, unsigned int from, unsigned int end)
{
	for (; from < end; from++)
		memset32(grid->cells[from], ' ', AUXLCD_MAX_COLUMNS);
}

void auxlcd_grid_erase_in_row(struct auxlcd_grid *grid, unsigned int y, unsigned int from,
			      unsigned int end)
{
	for (; from < end; from++)
		grid->cells[y][from] = ' ';
}

/* Moves the text up by @rows, or down if that is negative. */
void auxlcd_grid_scroll(struct auxlcd_grid *grid, unsigned int from, unsigned int end, int rows)
{
	unsigned int lost = min_t(unsigned int, abs(rows), end - from);
	size_t kept = (end - from - lost) * sizeof(grid->cells[0]);

	if (rows > 0) {
		memmove(grid->cells + from, grid->cells + from + lost, kept);
		auxlcd_grid_erase_rows(grid, end - lost, end);
	} else {
		memmove(grid->cells + from + lost, grid->cells + from, kept);
		auxlcd_grid_erase_rows(grid, from, from + lost);
	}
}

/* Moves the text of row @y right by @columns, or left if that is negative. */
void auxlcd_grid_slide(struct auxlcd_grid *grid, unsigned int y, unsigned int from,
		       unsigned int end, int columns)
{
	unsigned int lost = min_t(unsigned int, abs(columns), end - from);
	u32 *row = grid->cells[y];
	size_t kept = (end - from - lost) * sizeof(*row);

	if (columns > 0) {
		memmove(row + from + lost, row + from, kept);
		auxlcd_grid_erase_in_row(grid, y, from, from + lost);
	} else {
		memmove(row + from, row + from + lost, kept);
		auxlcd_grid_erase_in_row(grid, y, end - lost, end);
	}
}
