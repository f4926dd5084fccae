// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses where in the RAM a frame goes. Any row can be the top of the glass, so
 * a picture that moved up or down is mostly there already.
 */

#include <linux/kernel.h>

#include "controller.h"

static void plan_route(const struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
		       unsigned int start_line, struct ssd1309_route *route)
{
	struct ssd1309_job job = {
		.from = &chip->ram,
		.to = &route->ram,
		.width = chip->model.size.width,
		.unknown = chip->unknown,
		.set = chip->window,
		.paged = chip->model.type->paged,
		.overhead = chip->bus->overhead,
	};

	route->start_line = start_line;
	route->ram = chip->ram;
	route->in_view = ssd1309_store(&route->ram, frame, chip->model.size, start_line);
	job.in_view = route->in_view;
	ssd1309_plan(&job, &route->plan);
}

/*
 * Plans a route by @start_line. Returns it if it costs at most @allowance more than @best,
 * and otherwise returns @best.
 */
static struct ssd1309_route *try_route(struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
				       struct ssd1309_route *best, unsigned int start_line,
				       int allowance)
{
	struct ssd1309_route *other = best == chip->routes ? best + 1 : chip->routes;

	if (start_line == chip->start_line)
		return best;
	plan_route(chip, frame, start_line, other);
	return (int)other->plan.cost <= (int)best->plan.cost + allowance ? other : best;
}

/*
 * Whether text is scrolling by whole pages while the start line is in the middle of one.
 * Each new row of text would then lie across two pages, and cost double.
 */
static bool scrolls_askew(const struct ssd1309_route *route, int motion, unsigned int width)
{
	return motion && motion % 8 == 0 && route->start_line % 8 &&
	       route->plan.cost > width + width / 4;
}

/* The result is valid until the next call. */
const struct ssd1309_route *ssd1309_choose_route(struct ssd1309_chip *chip,
						 const struct ssd1309_frame *frame, bool may_move)
{
	struct ssd1309_size size = chip->model.size;
	struct ssd1309_route *best = chip->routes;
	int motion, moving_cost = 1 + chip->bus->overhead;

	plan_route(chip, frame, chip->start_line, best);
	/*
	 * A move brings in at least one new row, which costs a byte for each column. A plan
	 * that is no dearer than that cannot be bettered.
	 */
	if (!may_move || best->plan.cost <= size.width)
		return best;

	motion = ssd1309_find_motion(&chip->shown, frame, size);
	best = try_route(chip, frame, best,
			 (chip->start_line + SSD1309_HEIGHT + motion) % SSD1309_HEIGHT,
			 -moving_cost);

	if (scrolls_askew(best, motion, size.width))
		return try_route(chip, frame, best, 0, sizeof(*frame) * 2);
	/*
	 * If the whole picture is being sent anyway, go back to start line 0, where rows of
	 * text do not lie across two pages.
	 */
	if (best->plan.cost >= size.width * size.height / 8)
		best = try_route(chip, frame, best, 0, size.width / 8);
	return best;
}
