/* SPDX-License-Identifier: GPL-2.0 */
/* Bars and graphs: of dots if the page has any, or else of characters. Nothing here does I/O. */
#ifndef CHART_H
#define CHART_H

#include "base/error.h"
#include "page.h"

/* The range of a chart. An end that is not fixed adapts to the values that a graph shows. */
struct scale {
	double min;
	double max;
	bool min_fixed;
	bool max_fixed;
};

/* The newest values: as many as the widest display can show. */
struct series {
	double values[BITMAP_WIDTH];
	size_t count; /* of all that were ever added */
};

bool parse_decimal(const char *text, double *value);
/* Adds a number, or a percentage of @scale. A percentage also fixes both ends of @scale. */
bool series_add(struct series *series, struct scale *scale, const char *word, struct error *error);

/* All of these draw from column @left on. A value beyond an end of @scale shows as that end. */
void chart_bar(struct page *page, int left, struct scale scale, double value);
/* Shares out the room among the values. Fails if there are too many. */
bool chart_columns(struct page *page, int left, struct scale scale, const struct series *series,
		   struct error *error);
/* Gives each value a column of cells or of dots, with the newest at the right edge. */
void chart_graph(struct page *page, int left, struct scale scale, const struct series *series);

#endif
