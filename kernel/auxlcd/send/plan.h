/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_PLAN_H
#define AUXLCD_PLAN_H

#include <linux/bitmap.h>

#include "auxlcd/screen/screen.h"

/**
 * struct auxlcd_job - what is to be planned
 * @costs: the device's commands
 * @columns: the width
 * @cells: the width times the height
 * @dirty: the cells that must be printed; any other may be
 * @from: the cell that the cursor is in, or AUXLCD_NOWHERE if unknown
 * @to: the cell to leave the cursor in, or AUXLCD_NOWHERE if any will do
 */
struct auxlcd_job {
	const struct auxlcd_costs *costs;
	unsigned int columns;
	unsigned int cells;
	DECLARE_BITMAP(dirty, AUXLCD_MAX_CELLS);
	int from;
	int to;
};

/**
 * struct auxlcd_plan - the answer
 * @steps: at most one for each cell, and one to place the cursor
 * @count: how many of @steps are in use
 * @cursor: where they leave the cursor, or AUXLCD_NOWHERE
 */
struct auxlcd_plan {
	struct auxlcd_step steps[AUXLCD_MAX_CELLS + 1];
	unsigned int count;
	int cursor;
};

void auxlcd_plan(const struct auxlcd_job *job, struct auxlcd_plan *plan);

#endif
