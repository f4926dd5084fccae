// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/feed.h"
#include "lcdctl/gauge.h"

static bool draw(const struct arguments *arguments, struct gauge *gauge, struct error *error)
{
	struct page page = gauge->labelled;

	if (gauge->series.count > 1) {
		page.height = rows_to_draw(arguments, &gauge->surface, 1);
		if (!chart_columns(&page, gauge->left, gauge->scale, &gauge->series, error))
			return false;
	} else {
		if (!option(arguments, "height"))
			page.height = 1;
		chart_bar(&page, gauge->left, gauge->scale, gauge->series.values[0]);
		/* Also redraw the rows of the last page, which may have had columns. */
		page.height = MAX(page.height, gauge->surface.page.height);
		page_use_dots(&page);
	}
	show_page(&gauge->surface, &page);
	return true;
}

/* A bad line leaves the values of the line before it. */
static bool take_values(struct feed *feed, struct gauge *gauge, char *line)
{
	struct series series;
	struct error error;

	series.count = 0;
	for (const char *word; (word = strsep(&line, " \t;"));) {
		if (*word && !series_add(&series, &gauge->scale, word, &error)) {
			feed_reject(feed, &error);
			return false;
		}
	}
	if (series.count)
		gauge->series = series;
	return series.count;
}

static int follow(const struct arguments *arguments, struct gauge *gauge)
{
	struct error error;
	struct feed feed;

	feed_open(&feed, arguments, &gauge->surface, "");
	while (!feed.lines.ended && feed_wait(&feed, NEVER)) {
		bool changed = false;

		for (char *line; (line = lines_next(&feed.lines));)
			changed |= take_values(&feed, gauge, line);
		if (changed && !draw(arguments, gauge, &error))
			feed_reject(&feed, &error);
	}
	finish_drawing(&gauge->surface);
	return feed_close(&feed);
}

static int run(const struct arguments *arguments)
{
	struct gauge gauge;
	struct error error;

	if (!arguments->word_count && !option(arguments, "follow"))
		errx(EXIT_USAGE, "usage: lcdctl bar [OPTION]... VALUE...");
	gauge_open(&gauge, arguments);
	if (gauge.scale.max <= gauge.scale.min)
		errx(EXIT_USAGE, "--max must be above %g", gauge.scale.min);
	if (option(arguments, "follow"))
		return follow(arguments, &gauge);
	if (!draw(arguments, &gauge, &error))
		fail_with(&error);
	return finish_drawing(&gauge.surface);
}

const struct command bar_command = {
	.name = "bar",
	.summary = "show a value as a bar, or several as columns",
	.usage = "[OPTION]... VALUE...",
	.max_words = MANY,
	.options = GAUGE_OPTIONS,
	.details =
		"A VALUE is a number, or a percentage such as 73%. Without --height, a bar has one\n"
		"row, and columns have all of them unless --row is given.\n"
		"  --min VALUE            the value of an empty bar (0)\n"
		"  --max VALUE            the value of a full bar (100)\n"
		"  --label TEXT           goes before it\n" FOLLOW_HELP REGION_HELP,
	.run = run,
};
