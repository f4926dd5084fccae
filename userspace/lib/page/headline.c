// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "font/typeface.h"
#include "headline.h"
#include "layout.h"
#include "text/direction.h"

#define LEAST_SIZE 8

/*
 * The area that @text needs. It is at least as high as any digit, so that a clock neither
 * changes its size nor moves as it counts.
 */
static struct area extent_of(const struct page *page, struct text text)
{
	static uint32_t digits[] = U"0123456789";
	struct area any = typeface_ink(page->typeface, (struct text){ digits, 10 });
	struct area own = typeface_ink(page->typeface, text);
	int top = own.height ? MIN(any.top, own.top) : any.top;
	int bottom = MAX(any.top + any.height, own.top + own.height);
	int width = (int)layout_width(page, text);

	/* The built-in font's width includes the gap after the last letter. */
	if (typeface_is_builtin(page->typeface))
		width -= typeface_size(page->typeface) / CELL_HEIGHT;
	return (struct area){ 0, top, width, bottom - top };
}

static bool fits(const struct page *page, struct text text)
{
	struct area extent = extent_of(page, text);

	return extent.width <= page->dots.area.width && extent.height <= page->dots.area.height;
}

bool headline_fit(struct page *page, struct text text)
{
	int least = LEAST_SIZE, most = 2 * page->dots.area.height, best = 0;
	struct error ignored;

	while (text.length <= MAX_DOTS && least <= most) {
		int size = (least + most) / 2;
		/* A bitmap font fails for a size below its smallest. */
		bool exists = typeface_resize(page->typeface, size, &ignored);

		if (exists && !fits(page, text)) {
			most = size - 1;
			continue;
		}
		if (exists)
			best = size;
		least = size + 1;
	}
	return best && typeface_resize(page->typeface, best, &ignored);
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
