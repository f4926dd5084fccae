// SPDX-License-Identifier: GPL-2.0
/*
 * Finds a cheap way to print the changed cells.
 *
 * Printing moves forwards, so the changed cells are visited in order, as a
 * ring. That leaves two choices: where to enter the ring, and how to cross
 * each gap. The gaps are independent of each other and of the entry.
 */

#include <linux/limits.h>

#include "plan.h"

/* A jump to a cell, then a reprint of the unchanged cells up to the goal. */
struct route {
	enum auxlcd_jump jump;
	unsigned int cell;
	unsigned int reprints;
	unsigned int cost;
};

static int cursor_after(const struct auxlcd_job *job, unsigned int cell)
{
	if (!job->costs->wraps && (cell + 1) % job->columns == 0)
		return AUXLCD_NOWHERE;
	return (cell + 1) % job->cells;
}

static void consider(const struct auxlcd_job *job, struct route *best,
		     enum auxlcd_jump jump, unsigned int cost, unsigned int cell,
		     unsigned int goal)
{
	unsigned int reprints = (goal + job->cells - cell) % job->cells;

	if (!job->costs->wraps && cell % job->columns + reprints >= job->columns)
		return;
	cost += reprints * job->costs->print;
	if (cost < best->cost)
		*best = (struct route){ jump, cell, reprints, cost };
}

static struct route route(const struct auxlcd_job *job, int from, int goal)
{
	const struct auxlcd_costs *costs = job->costs;
	struct route best = { AUXLCD_GO_TO, goal, 0, costs->go_to };

	if (goal == AUXLCD_NOWHERE)
		return (struct route){ AUXLCD_STAY };
	if (from != AUXLCD_NOWHERE) {
		consider(job, &best, AUXLCD_STAY, 0, from, goal);
		if (costs->back && from % job->columns)
			consider(job, &best, AUXLCD_BACK, costs->back, from - 1, goal);
	}
	if (costs->home)
		consider(job, &best, AUXLCD_HOME, costs->home, 0, goal);
	return best;
}

static unsigned int next_dirty(const struct auxlcd_job *job, unsigned int cell)
{
	unsigned int next = find_next_bit(job->dirty, job->cells, cell + 1);

	return next < job->cells ? next : find_first_bit(job->dirty, job->cells);
}

/*
 * Chooses the changed cell to print first. Starting at a cell saves crossing the gap before
 * it, but adds the moves from the cursor to it, and from the last cell to job->to.
 */
static unsigned int best_entry(const struct auxlcd_job *job)
{
	unsigned int last, entry = job->cells;
	int least = INT_MAX;

	for_each_set_bit(last, job->dirty, job->cells) {
		unsigned int first = next_dirty(job, last);
		int end = cursor_after(job, last);
		int cost = route(job, job->from, first).cost + route(job, end, job->to).cost;

		cost -= route(job, end, first).cost;
		/*
		 * The last candidate starts at the first changed cell, so reading order wins
		 * a tie.
		 */
		if (cost <= least) {
			least = cost;
			entry = first;
		}
	}
	return entry;
}

static void travel(const struct auxlcd_job *job, struct auxlcd_plan *plan,
		   unsigned int goal, bool print)
{
	struct route way = route(job, plan->cursor, goal);
	unsigned int count = way.reprints + print;

	if (way.jump == AUXLCD_STAY && plan->count)
		plan->steps[plan->count - 1].count += count;
	else if (way.jump != AUXLCD_STAY || count)
		plan->steps[plan->count++] = (struct auxlcd_step){ way.jump, way.cell, count };
	plan->cursor = print ? cursor_after(job, goal) : goal;
}

void auxlcd_plan(const struct auxlcd_job *job, struct auxlcd_plan *plan)
{
	unsigned int left = bitmap_weight(job->dirty, job->cells);
	unsigned int cell;

	plan->count = 0;
	plan->cursor = job->from;
	for (cell = best_entry(job); left--; cell = next_dirty(job, cell))
		travel(job, plan, cell, true);
	if (job->to != AUXLCD_NOWHERE)
		travel(job, plan, job->to, false);
}
