// SPDX-License-Identifier: GPL-2.0

#include "auxlcd/send/plan.h"
#include "helpers.h"

static const struct auxlcd_costs serial = {
	.print = 1, .go_to = 4, .home = 2, .back = 2, .wraps = true,
};

static const struct auxlcd_costs parallel = { .print = 1, .go_to = 1 };

/* Follows @plan as a device would, checks the result, and returns the cost. */
static unsigned int follow(struct kunit *test, const struct auxlcd_job *job,
			   const struct auxlcd_plan *plan)
{
	const unsigned int price[] = { 0, job->costs->go_to, job->costs->home, job->costs->back };
	DECLARE_BITMAP(printed, AUXLCD_MAX_CELLS) = { };
	const struct auxlcd_step *step;
	int cursor = job->from;
	unsigned int cost = 0, i;

	for (step = plan->steps; step < plan->steps + plan->count; step++) {
		KUNIT_ASSERT_TRUE(test, step->jump == AUXLCD_STAY || price[step->jump]);
		if (step->jump == AUXLCD_BACK)
			KUNIT_ASSERT_TRUE(test, cursor > 0 && cursor-- % job->columns);
		else if (step->jump != AUXLCD_STAY)
			cursor = step->jump == AUXLCD_HOME ? 0 : step->cell;
		KUNIT_ASSERT_EQ(test, cursor, step->cell);

		for (i = 0; i < step->count; i++) {
			KUNIT_ASSERT_NE(test, cursor, AUXLCD_NOWHERE);
			__set_bit(cursor, printed);
			cursor = (cursor + 1) % job->cells;
			if (!job->costs->wraps && cursor % job->columns == 0)
				cursor = AUXLCD_NOWHERE;
		}
		cost += price[step->jump] + step->count * job->costs->print;
	}
	KUNIT_ASSERT_TRUE(test, bitmap_subset(job->dirty, printed, job->cells));
	KUNIT_ASSERT_EQ(test, plan->cursor, cursor);
	KUNIT_ASSERT_TRUE(test, job->to == AUXLCD_NOWHERE || cursor == job->to);
	return cost;
}

static void any_two_screens(struct kunit *test)
{
	struct auxlcd_plan *plan = zeroed(test, sizeof(*plan));
	unsigned int round, cell;

	for (round = 0; round < 2000; round++) {
		unsigned int rows = 1 + random_below(test, AUXLCD_MAX_ROWS);
		unsigned int percent = random_below(test, 101), cost;
		struct auxlcd_job job = {
			.costs = round % 2 ? &serial : &parallel,
			.columns = 1 + random_below(test, AUXLCD_MAX_COLUMNS),
		};

		job.cells = job.columns * rows;
		job.from = random_below(test, job.cells + 1) - 1;
		job.to = random_below(test, 2) ? random_below(test, job.cells) : AUXLCD_NOWHERE;
		for (cell = 0; cell < job.cells; cell++)
			if (random_below(test, 100) < percent)
				__set_bit(cell, job.dirty);

		auxlcd_plan(&job, plan);
		cost = follow(test, &job, plan);
		/* Never dearer than a jump to each row, or to each changed cell. */
		KUNIT_ASSERT_LE(test, cost, job.cells + (rows + 1) * job.costs->go_to);
		KUNIT_ASSERT_LE(test, cost, (bitmap_weight(job.dirty, job.cells) + 1) *
					    (job.costs->go_to + 1));
	}
}

static void takes_the_cheapest_jump(struct kunit *test)
{
	static const struct {
		int from;
		unsigned long dirty;
		unsigned int cost;
	} examples[] = {
		{ 5, 0, 0 },
		{ 5, BIT(5), 1 },
		{ 5, BIT(7), 3 },		/* print over the gap */
		{ 5, BIT(4), 3 },		/* one step back */
		{ 9, BIT(1), 4 },		/* home, and print over the gap */
		{ 5, BIT(20), 5 },		/* go to */
		{ 31, BIT(31) | BIT(0), 2 },	/* round the end */
	};
	struct auxlcd_plan *plan = zeroed(test, sizeof(*plan));
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(examples); i++) {
		struct auxlcd_job job = {
			&serial, 16, 32, { examples[i].dirty }, examples[i].from, AUXLCD_NOWHERE
		};

		auxlcd_plan(&job, plan);
		KUNIT_EXPECT_EQ(test, follow(test, &job, plan), examples[i].cost);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(any_two_screens),
	KUNIT_CASE(takes_the_cheapest_jump),
	{ }
};

static struct kunit_suite suite = { .name = "plan", .init = seed_test, .test_cases = cases };
kunit_test_suite(suite);
