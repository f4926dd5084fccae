// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/draw.h"

static int run(const struct arguments *arguments)
{
	struct surface surface;
	struct page page;
	bool is_all;

	open_surface(&surface, arguments, ANY_KIND);
	page = blank_page(surface.region);
	page.height = rows_to_draw(arguments, &surface, 1);
	is_all = surface.display.kind == TEXT && page.width == surface.display.columns &&
		 page.height == surface.display.rows;
	if (!is_all || surface.is_whole)
		show_page(&surface, &page);
	/* Unlike a blank page, a form feed leaves the cursor at home. */
	if (is_all)
		send_escapes(&surface, "\f", 1);
	return finish_drawing(&surface);
}

const struct command clear_command = {
	.name = "clear",
	.summary = "blank the screen, or a region of it",
	.usage = "[OPTION]...",
	.options = REGION_OPTIONS,
	.details = "--row without --height is that row alone.\n" REGION_HELP,
	.run = run,
};
