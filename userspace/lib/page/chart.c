// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "chart.h"

static bool parse_with_unit(const char *text, const char *unit, double *value)
{
	char *end;

	*value = strtod(text, &end);
	return end != text && !strcmp(end, unit) && isfinite(*value);
}

bool parse_decimal(const char *text, double *value)
{
	return parse_with_unit(text, "", value);
}

bool series_add(struct series *series, struct scale *scale, const char *word, struct error *error)
{
	double value;

	if (parse_with_unit(word, "%", &value)) {
		value = MIN(MAX(value / 100, 0), 1);
		value = scale->min * (1 - value) + scale->max * value;
		scale->min_fixed = true;
		scale->max_fixed = true;
	} else if (!parse_decimal(word, &value)) {
		return failure(error, ERROR_INPUT,
			       "a value must be a number, such as 42, 0.5 or 73%%, not \"%.40s\"",
			       word);
	}
	series->values[series->count++ % ARRAY_SIZE(series->values)] = value;
	return true;
}

/* The newest has the @age 0. */
static double value_at(const struct series *series, size_t age)
{
	return series->values[(series->count - 1 - age) % ARRAY_SIZE(series->values)];
}

/* How many of @dots the @value fills. All terms are halved so that no difference overflows. */
static int dots_for(struct scale scale, double value, int dots)
{
	double range = scale.max / 2 - scale.min / 2;

	if (range <= 0)
		return 0;
	return (int)(MIN(MAX((value / 2 - scale.min / 2) / range, 0), 1) * dots + 0.5);
}

void chart_bar(struct page *page, int left, struct scale scale, double value)
{
	static const uint32_t fifths[] = U" ▏▍▌▊█";
	int dots = dots_for(scale, value, (page->width - left) * CELL_WIDTH);

	for (; dots > 0; dots -= CELL_WIDTH, left++)
		for (int row = 0; row < page->height; row++)
			page->cells[row][left] = fifths[MIN(dots, CELL_WIDTH)];
}

static void put_column(struct page *page, int column, int dots)
{
	for (int row = page->height - 1; dots > 0; row--, dots -= CELL_HEIGHT)
		page->cells[row][column] = U'▁' - 1 + MIN(dots, CELL_HEIGHT);
}

void chart_columns(struct page *page, int left, struct scale scale, const struct series *series)
{
	for (size_t age = MIN(series->count, (size_t)(page->width - left)); age--;)
		put_column(page, left++,
			   dots_for(scale, value_at(series, age), page->height * CELL_HEIGHT));
}

/*
 * Fits the free ends of @scale to the newest @count values. The bottom is 0, or the lowest
 * value if that is less, and the top is the highest value.
 */
static struct scale fit(struct scale scale, const struct series *series, size_t count)
{
	if (!scale.max_fixed)
		scale.max = 0;
	for (size_t age = 0; age < count; age++) {
		if (!scale.min_fixed)
			scale.min = MIN(scale.min, value_at(series, age));
		if (!scale.max_fixed && (!age || value_at(series, age) > scale.max))
			scale.max = value_at(series, age);
	}
	return scale;
}

void chart_graph(struct page *page, int left, int dots, struct scale scale,
		 const struct series *series)
{
	size_t room = dots ? dots - left * (CELL_WIDTH + 1) : page->width - left;
	size_t count = MIN(series->count, room);
	int bottom = page->height * CELL_HEIGHT;

	if (dots)
		page->dots.area = (struct area){ 0, 0, dots, bottom };
	scale = fit(scale, series, count);
	for (size_t age = 0; age < count; age++) {
		int height = dots_for(scale, value_at(series, age), bottom);

		if (dots)
			bitmap_fill(
				&page->dots,
				(struct area){ dots - 1 - (int)age, bottom - height, 1, height },
				true);
		else
			put_column(page, page->width - 1 - (int)age, height);
	}
}
