// SPDX-License-Identifier: GPL-2.0

#include "page/digits.h"
#include "font/typeface.h"
#include "lcdctl/command.h"
#include "lcdctl/feed.h"
#include "lcdctl/lettering.h"
#include "page/headline.h"

/* SIZED and FILLING use a typeface: at the size that was given, or at the largest that fits. */
enum style { AUTO, BOLD, THIN, SIZED, FILLING };

static bool lay_out(struct page *page, struct text text, enum style style)
{
	static struct area last;

	if (style >= SIZED)
		return (style == SIZED || headline_fit(page, text, &last)) &&
		       headline_draw(page, text);
	return (style != THIN && digits_bold(page, text)) ||
	       (style != BOLD && digits_thin(page, text));
}

/* Also frees @text. */
static bool draw(struct surface *surface, struct text text, enum style style, struct error *error)
{
	struct page page = surface_page(surface);
	bool fits = lay_out(&page, text, style);

	free(text.characters);
	if (!fits)
		return failure(error, ERROR_INPUT, "too long: %s has %d columns for it",
			       surface->display.name, page.width);
	show_page(surface, &page);
	return true;
}

/* Returns the style that the display calls for. */
static enum style open_region(struct surface *surface, const struct arguments *arguments,
			      enum style style)
{
	int rows = 2;

	open_for_text(surface, arguments, 0);
	if (surface_has_dots(surface) && style == AUTO) {
		if (!surface->typeface)
			use_typeface(surface, NULL, 0);
		style = option(arguments, "size") ? SIZED : FILLING;
		if (style == SIZED)
			rows = cell_rows(typeface_size(surface->typeface));
		else if (!option(arguments, "row") && surface->display.kind != STREAM)
			rows = surface->region.height;
	} else if (surface->region.height < 2) {
		errx(EXIT_USAGE, "digits need two rows, and %s has only one row there",
		     surface->display.name);
	}
	if (!option(arguments, "height"))
		surface->region.height = MIN(rows, surface->region.height);
	return style;
}

static int follow(const struct arguments *arguments, struct surface *surface, enum style style)
{
	struct error error;
	struct feed feed;

	feed_open(&feed, arguments, surface, "");
	while (!feed.lines.ended && feed_wait(&feed, NEVER))
		if (feed_latest(&feed) &&
		    !draw(surface, string_to_show(arguments, surface, feed.latest), style, &error))
			feed_reject(&feed, &error);
	finish_drawing(surface);
	return feed_close(&feed);
}

static int run(const struct arguments *arguments)
{
	static const char *const styles[] = { "auto", "bold", "thin", NULL };
	const char *name = option(arguments, "style");
	enum style style = name ? choice("--style", name, styles) : AUTO;
	struct surface surface;
	struct error error;
	bool drawn;

	if (!arguments->word_count && !option(arguments, "follow"))
		errx(EXIT_USAGE, "usage: lcdctl digits [OPTION]... TEXT");
	if (style != AUTO && wants_font(arguments))
		errx(EXIT_USAGE,
		     "--style is for digits made of cells: give no --size or --font with it");
	style = open_region(&surface, arguments, style);
	if (option(arguments, "follow"))
		return follow(arguments, &surface, style);
	drawn = draw(&surface, text_to_show(arguments, &surface), style, &error);
	finish_drawing(&surface);
	if (!drawn)
		fail_with(&error);
	return EXIT_SUCCESS;
}

const struct command digits_command = {
	.name = "digits",
	.summary = "show large digits",
	.usage = "[OPTION]... TEXT",
	.max_words = MANY,
	.options = REGION_OPTIONS " style= encoding= follow" FONT_OPTIONS,
	.details =
		"They are two rows high; bold ones grow to --height. Other characters keep their\n"
		"size. On a graphic display, all characters grow until they fill the region.\n"
		"  --style NAME           bold is three cells wide and thin is one; auto, the\n"
		"                         default, is bold where that fits\n" FOLLOW_HELP FONT_HELP
			REGION_HELP,
	.run = run,
};
