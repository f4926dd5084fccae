// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "font/typeface.h"
#include "headline.h"
#include "layout.h"
#include "text/direction.h"

#define LEAST_SIZE 8
#define GUESSES 5

/*
 * The area that @text needs. It is at least as high as any digit, so that a clock neither
 * changes its size nor moves as it counts.
 */
static struct area extent_of(const struct page *page, struct text text)
{
	/* The 6 rises and the 9 hangs, in a font whose digits are not all alike. */
	static uint32_t digits[] = U"69";
	struct area any = typeface_ink(page->typeface, (struct text){ digits, 2 });
	struct area own = typeface_ink(page->typeface, text);
	int top = own.height ? MIN(any.top, own.top) : any.top;
	int bottom = MAX(any.top + any.height, own.top + own.height);
	int width = (int)layout_width(page, text);

	/* The built-in font's width includes the gap after the last letter. */
	if (typeface_is_builtin(page->typeface))
		width -= typeface_size(page->typeface) / CELL_HEIGHT;
	return (struct area){ 0, top, width, bottom - top };
}

/* The size at which @extent would just fit, if it grew evenly with the size. */
static int likely_size(const struct page *page, struct area extent)
{
	int size = typeface_size(page->typeface);

	return MIN(size * page->dots.area.width / MAX(extent.width, 1),
		   size * page->dots.area.height / MAX(extent.height, 1));
}

static bool search(struct page *page, struct text text, struct area extent)
{
	int least = LEAST_SIZE, most = 2 * page->dots.area.height, best = 0;
	/* Coming from above, the last size that is tried is the one that stays. */
	int size = likely_size(page, extent) + 1;
	struct error ignored;

	for (int tries = 1; least <= most; tries++) {
		bool exists;

		size = MIN(MAX(size, least), most);
		/* A bitmap font fails for a size below its smallest. */
		exists = typeface_resize(page->typeface, size, &ignored);
		if (exists)
			extent = extent_of(page, text);
		if (exists && (extent.width > page->dots.area.width ||
			       extent.height > page->dots.area.height)) {
			most = size - 1;
		} else {
			best = exists ? size : best;
			least = size + 1;
		}
		/* A bitmap font grows in steps, which only halving finds quickly. */
		size = exists && tries < GUESSES ? likely_size(page, extent) + 1 :
						   (least + most) / 2;
	}
	return best && (best == typeface_size(page->typeface) ||
			typeface_resize(page->typeface, best, &ignored));
}

bool headline_fit(struct page *page, struct text text, struct area *last)
{
	struct area extent;

	if (text.length > MAX_DOTS)
		return false;
	extent = extent_of(page, text);
	if (last->width && extent.width == last->width && extent.height == last->height)
		return true;
	last->width = 0;
	if (!search(page, text, extent))
		return false;
	*last = extent_of(page, text);
	return true;
}

bool headline_draw(struct page *page, struct text text)
{
	struct area room = page->dots.area, extent;
	struct text visual;

	if (text.length > MAX_DOTS)
		return false;
	extent = extent_of(page, text);
	visual = in_visual_order(text, runs_right_to_left(text));
	typeface_draw(page->typeface, visual.characters ? visual : text, &page->dots, room,
		      (room.width - extent.width) / 2,
		      (room.height - extent.height) / 2 - extent.top);
	free(visual.characters);
	return extent.width <= room.width;
}
