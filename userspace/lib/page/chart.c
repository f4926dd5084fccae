// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "chart.h"
#include "text/text.h"

/* A column of at least this many dots or cells gives one up, to stand apart from the next. */
#define LEAST_PITCH_WITH_GAP 3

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

/* The track shows where an empty bar lies, and its last cell where it ends. */
static void bar_of_cells(struct page *page, int left, struct scale scale, double value)
{
	static const uint32_t fifths[] = U"·▏▍▌▊█";
	int dots = dots_for(scale, value, (page->width - left) * CELL_WIDTH);

	for (int column = left; column < page->width; column++, dots -= CELL_WIDTH) {
		bool is_end = dots <= 0 && column == page->width - 1;

		for (int row = 0; row < page->height; row++)
			page->cells[row][column] =
				is_end ? U'▕' : fifths[MIN(MAX(dots, 0), CELL_WIDTH)];
	}
}

/* Beside a tall bar, the label belongs between two rows of cells. */
static void centre_label(struct page *page, int length)
{
	uint8_t rows[CELL_HEIGHT];

	for (int column = 0; column < length; column++) {
		draw_character(page->cells[0][column], rows);
		bitmap_put_cell(&page->dots, column * CELL_PITCH,
				(page->height - 1) * CELL_HEIGHT / 2, rows);
		page->cells[0][column] = ' ';
	}
}

/* Its ends line up with those of the text in the rows around it. */
static void bar_of_dots(struct page *page, int left, struct scale scale, double value)
{
	bool is_tall = page->height > 1;
	struct area frame = { left * CELL_PITCH, is_tall ? 2 : 1,
			      (page->width - left) * CELL_PITCH - 1,
			      page->height * CELL_HEIGHT - (is_tall ? 5 : 3) };
	struct area inside = area_inset(frame, is_tall ? 2 : 1);

	page_use_dots(page);
	if (is_tall)
		centre_label(page, left);
	bitmap_frame(&page->dots, frame);
	inside.width = dots_for(scale, value, inside.width);
	bitmap_fill(&page->dots, inside, true);
}

void chart_bar(struct page *page, int left, struct scale scale, double value)
{
	(page->pixels ? bar_of_dots : bar_of_cells)(page, left, scale, value);
}

/* Fills @width columns of cells or dots from @x on, to that height. */
static void put_column(struct page *page, int x, int width, int dots)
{
	if (page->pixels) {
		bitmap_fill(&page->dots,
			    (struct area){ x, page->height * CELL_HEIGHT - dots, width, dots },
			    true);
		return;
	}
	for (int row = page->height - 1; dots > 0; row--, dots -= CELL_HEIGHT)
		for (int column = x; column < x + width; column++)
			page->cells[row][column] = U'▁' - 1 + MIN(dots, CELL_HEIGHT);
}

/* Turns column *@left into dots if the page has them, and returns the room from there on. */
static int room_from(struct page *page, int *left)
{
	if (!page->pixels)
		return page->width - *left;
	page_use_dots(page);
	*left *= CELL_PITCH;
	return page->pixels - *left;
}

bool chart_columns(struct page *page, int left, struct scale scale, const struct series *series,
		   struct error *error)
{
	int room = room_from(page, &left), count = (int)MIN(series->count, INT16_MAX);
	int pitch = (room + 1) / count, width = pitch - 1, span;

	if (count > room)
		return failure(error, ERROR_INPUT, "%zu values do not fit: there is room for %d",
			       series->count, room);
	if (pitch < LEAST_PITCH_WITH_GAP)
		width = pitch = room / count;
	/* Gaps that differ by a dot pass unnoticed. By a cell, they would not. */
	span = page->pixels ? room - width : pitch * (count - 1);
	left += (room - width - span) / 2;
	for (int i = 0; i < count; i++) {
		int dots = dots_for(scale, value_at(series, count - 1 - i),
				    page->height * CELL_HEIGHT);

		put_column(page, left + i * span / MAX(count - 1, 1), width,
			   MAX(dots, !!page->pixels));
	}
	return true;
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

void chart_graph(struct page *page, int left, struct scale scale, const struct series *series)
{
	int room = room_from(page, &left), count = (int)MIN(series->count, (size_t)room);

	scale = fit(scale, series, count);
	for (int age = 0; age < count; age++)
		put_column(page, left + room - 1 - age, 1,
			   dots_for(scale, value_at(series, age), page->height * CELL_HEIGHT));
}
