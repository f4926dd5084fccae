// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/feed.h"
#include "lcdctl/gauge.h"

static void draw(const struct arguments *arguments, struct gauge *gauge)
{
	struct surface *surface = &gauge->surface;
	struct page page = gauge->labelled;

	page.height = rows_to_draw(arguments, surface, 1);
	chart_graph(&page, gauge->left, gauge->scale, &gauge->series);
	show_page(surface, &page);
}

/* Adds every value, but draws only once for each batch of input. */
static int read_values(const struct arguments *arguments, struct gauge *gauge)
{
	bool follow = option(arguments, "follow");
	struct error error;
	struct feed feed;

	feed_open(&feed, arguments, &gauge->surface, " \t");
	while (!feed.lines.ended && feed_wait(&feed, NEVER)) {
		size_t before = gauge->series.count;

		for (const char *word; (word = lines_next(&feed.lines));) {
			if (!*word || series_add(&gauge->series, &gauge->scale, word, &error))
				continue;
			if (!follow)
				fail_with(&error);
			feed_reject(&feed, &error);
		}
		if (follow ? gauge->series.count != before : feed.lines.ended)
			draw(arguments, gauge);
	}
	finish_drawing(&gauge->surface);
	return feed_close(&feed);
}

static int run(const struct arguments *arguments)
{
	struct gauge gauge;

	gauge_open(&gauge, arguments);
	if (!arguments->word_count || option(arguments, "follow"))
		return read_values(arguments, &gauge);
	draw(arguments, &gauge);
	return finish_drawing(&gauge.surface);
}

const struct command graph_command = {
	.name = "graph",
	.summary = "show the latest of a series of values, the newest at the right",
	.usage = "[OPTION]... [VALUE]...",
	.max_words = MANY,
	.options = GAUGE_OPTIONS,
	.details =
		"With no VALUE, it reads standard input. Each value has a column of cells, or of\n"
		"pixels on a graphic display. --row without --height is that row alone.\n"
		"  --min VALUE            the bottom (0, or the lowest in view if that is less)\n"
		"  --max VALUE            the top (the highest in view)\n"
		"  --label TEXT           goes before it\n"
		"  --follow               each line of input adds a point\n" REGION_HELP,
	.run = run,
};
