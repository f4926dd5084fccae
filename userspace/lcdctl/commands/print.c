// SPDX-License-Identifier: GPL-2.0

#include "font/typeface.h"
#include "lcdctl/command.h"
#include "lcdctl/feed.h"
#include "lcdctl/lettering.h"
#include "page/layout.h"

/* Also frees @text. */
static void print(const struct arguments *arguments, struct surface *surface, struct text text,
		  enum alignment alignment)
{
	struct page page = surface_page(surface);
	int used =
		layout_text(&page, layout_box(&page), text, alignment, option(arguments, "wrap"));

	free(text.characters);
	if (page.typeface)
		used = MIN(cell_rows(used * typeface_size(page.typeface)), page.height);
	page.height = rows_to_draw(arguments, surface, used);
	/* In a status screen, the next command draws below this one. */
	if (surface->display.kind == STREAM && !option(arguments, "height"))
		page.height = used;
	show_page(surface, &page);
}

static int follow(const struct arguments *arguments, struct surface *surface,
		  enum alignment alignment)
{
	struct feed feed;

	feed_open(&feed, arguments, surface, "");
	while (!feed.lines.ended && feed_wait(&feed, NEVER))
		if (feed_latest(&feed))
			print(arguments, surface, string_to_show(arguments, surface, feed.latest),
			      alignment);
	finish_drawing(surface);
	return feed_close(&feed);
}

static int run(const struct arguments *arguments)
{
	static const char *const alignments[] = { "left", "center", "right", NULL };
	const char *align = option(arguments, "align");
	enum alignment alignment = align ? choice("--align", align, alignments) : ALIGN_LEFT;
	struct surface surface;

	open_for_text(&surface, arguments, 0);
	if (option(arguments, "follow"))
		return follow(arguments, &surface, alignment);
	print(arguments, &surface, text_to_show(arguments, &surface), alignment);
	return finish_drawing(&surface);
}

const struct command print_command = {
	.name = "print",
	.summary = "show text",
	.usage = "[OPTION]... [TEXT]...",
	.max_words = MANY,
	.options = REGION_OPTIONS " align= wrap file= encoding= follow glyphs" FONT_OPTIONS,
	.details =
		"With no TEXT and no --file, it reads standard input. Colour codes are dropped,\n"
		"and other controls and escapes show as ?. With --row and no --height, it leaves\n"
		"alone the rows that the text does not need.\n"
		"  --align HOW            left, center or right\n"
		"  --wrap                 break long lines between words, instead of cutting them\n"
		"  --file FILE            up to 1 MiB\n"
		"  --glyphs               \\0 to \\7 stand for those of lcdctl glyph, and \\\\ for \\\n" FOLLOW_HELP
			FONT_HELP REGION_HELP,
	.run = run,
};
