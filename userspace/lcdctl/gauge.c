// SPDX-License-Identifier: GPL-2.0

#include "gauge.h"
#include "fail.h"
#include "page/layout.h"

static bool end_option(const struct arguments *arguments, const char *name, double *value)
{
	const char *text = option(arguments, name);

	if (text && !parse_decimal(text, value))
		errx(EXIT_USAGE, "--%s must be a number, such as 42 or 0.5, not \"%s\"", name,
		     text);
	return text;
}

static int put_label(struct gauge *gauge, const struct arguments *arguments)
{
	struct page *page = &gauge->labelled;
	struct text label = string_to_show(arguments, &gauge->surface, option(arguments, "label"));

	layout_start(page, (struct region){ 0, 0, page->width, 1 }, label);
	free(label.characters);
	if (label.length + 2 > (size_t)page->width)
		errx(EXIT_USAGE, "--label leaves no room: it may have %d characters",
		     MAX(page->width - 2, 0));
	return (int)label.length + 1;
}

void gauge_open(struct gauge *gauge, const struct arguments *arguments)
{
	struct scale *scale = &gauge->scale;
	struct error error;

	*gauge = (struct gauge){ .scale.max = 100 };
	scale->min_fixed = end_option(arguments, "min", &scale->min);
	scale->max_fixed = end_option(arguments, "max", &scale->max);
	if (scale->max_fixed && scale->max <= scale->min)
		errx(EXIT_USAGE, "--max must be above %g", scale->min);
	for (char **word = arguments->words; *word; word++)
		if (!series_add(&gauge->series, scale, *word, &error))
			fail_with(&error);

	open_surface(&gauge->surface, arguments, ANY_KIND);
	gauge->labelled = surface_page(&gauge->surface);
	if (option(arguments, "label"))
		gauge->left = put_label(gauge, arguments);
}
