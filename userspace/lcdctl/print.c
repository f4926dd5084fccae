// SPDX-License-Identifier: GPL-2.0
/* print and marquee. */

#include <unistd.h>

#include "lcdctl.h"

#define MARQUEE_GAP 3

static void skip(struct text *text, size_t count)
{
	count = MIN(count, text->length);
	text->characters += count;
	text->length -= count;
}

/* Takes what goes on one row from the front of @rest. */
static struct text take_row(struct text *rest, size_t columns, bool wrap)
{
	struct text row = { rest->characters, 0 };
	size_t line;

	while (row.length < rest->length && row.characters[row.length] != '\n')
		row.length++;
	line = row.length;
	if (wrap && line > columns) {
		for (row.length = columns; row.length && row.characters[row.length] != ' ';)
			row.length--;
		row.length = row.length ? row.length : columns;
		for (size_t next = row.length; next < line; next++) {
			if (row.characters[next] != ' ') {
				line = next - 1;
				break;
			}
		}
	}
	skip(rest, line + 1);
	while (row.length && row.characters[row.length - 1] == ' ')
		row.length--;
	row.length = MIN(row.length, columns);
	return row;
}

int do_print(char **words)
{
	static const char *const alignments[] = { "left", "center", "right", NULL };
	int halves = option("align") ? choice("--align", option("align"), alignments) : 0;
	const struct display *display = choose_display(TEXT | PIXELS);
	int first = (int)number_option("row", 1, display->rows, 1) - 1, end = first;
	struct text all = printable(text_argument(words)), rest = all;
	struct page page = { 0 };

	do {
		struct text row = take_row(&rest, display->columns, option("wrap"));
		size_t indent = (display->columns - row.length) * halves / 2;

		memcpy(&page.cells[end++][indent], row.characters, row.length * sizeof(uint32_t));
	} while (rest.length && end < display->rows);

	show_page(display, &page, first, option("row") ? end - first : display->rows);
	free(all.characters);
	return EXIT_SUCCESS;
}

int do_marquee(char **words)
{
	const struct display *display = choose_display(TEXT | PIXELS);
	int row = (int)number_option("row", 1, display->rows, 1) - 1;
	long interval = number_option("interval", 10, 10000, 300);
	long rounds = number_option("count", 1, INT_MAX, 0);
	struct text text = printable(text_argument(words));
	struct page page = { 0 };
	size_t period;

	while (text.length && text.characters[text.length - 1] == '\n')
		text.length--;
	period = text.length + MARQUEE_GAP;
	for (uint64_t step = 0;; step++) {
		bool fits = text.length <= (size_t)display->columns;

		for (int column = 0; column < display->columns; column++) {
			size_t at = fits ? (size_t)column : (step + column) % period;

			page.cells[row][column] = at < text.length ? text.characters[at] : ' ';
		}
		show_page(display, &page, row, 1);
		if (fits || (rounds && step == (uint64_t)rounds * period))
			break;
		usleep(interval * 1000);
	}
	free(text.characters);
	return EXIT_SUCCESS;
}
