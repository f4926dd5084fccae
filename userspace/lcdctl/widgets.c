// SPDX-License-Identifier: GPL-2.0
/* bar, digits and glyph. The first two are plain text, which the text core draws. */

#include <math.h>

#include "lcdctl.h"

static double decimal(const char *what, const char *text)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !isfinite(value))
		errx(EXIT_USAGE, "%s must be a number, such as 42 or 0.5, not \"%s\"", what, text);
	return value;
}

/* A value beyond either end shows as that end. */
static int scale(const char *word, int dots)
{
	double full = option("max") ? decimal("--max", option("max")) : 100;
	double value = decimal("a value", word);

	if (full <= 0)
		errx(EXIT_USAGE, "--max must be above 0");
	return (int)(MIN(MAX(value / full, 0), 1) * dots + 0.5);
}

static void put_bar(uint32_t *cells, int columns, const char *word)
{
	static const uint32_t fifths[] = U" ▏▍▌▊█";
	int dots = scale(word, columns * CELL_WIDTH);

	for (; dots > 0; dots -= CELL_WIDTH)
		*cells++ = fifths[MIN(dots, CELL_WIDTH)];
}

static void put_column(struct page *page, int column, int top, int rows, const char *word)
{
	int dots = scale(word, rows * CELL_HEIGHT);

	for (int row = top + rows - 1; dots > 0; row--, dots -= CELL_HEIGHT)
		page->cells[row][column] = U'▁' - 1 + MIN(dots, CELL_HEIGHT);
}

static int put_label(uint32_t *cells, int columns)
{
	char *words[] = { (char *)option("label"), NULL };
	struct text label;

	if (!*words)
		return 0;
	label = printable(text_argument(words));
	if (label.length + 2 > (size_t)columns)
		errx(EXIT_USAGE, "--label leaves no room: it may have %d characters", columns - 2);
	memcpy(cells, label.characters, label.length * sizeof(*cells));
	free(label.characters);
	return (int)label.length + 1;
}

int do_bar(char **words)
{
	const struct display *display = choose_display(TEXT | PIXELS);
	int top = (int)number_option("row", 1, display->rows, 1) - 1, count = 0;
	int rows = words[1] && !option("row") ? display->rows : 1;
	struct page page = { 0 };
	int left = put_label(page.cells[top], display->columns), room = display->columns - left;

	while (words[count])
		count++;
	if (count == 1)
		put_bar(&page.cells[top][left], room, *words);
	/* Of too many values, the last are the newest. */
	for (int i = MAX(count - room, 0); i < count && count > 1; i++)
		put_column(&page, left++, top, rows, words[i]);
	show_page(display, &page, top, rows);
	return EXIT_SUCCESS;
}

int do_digits(char **words)
{
	static const uint32_t upper[] = U"⊓▕⊐⊐⊔⊏⊏⏋□□", lower[] = U"⊔▕⊏⊐▕⊐□▕□⊐";
	const struct display *display = choose_display(TEXT | PIXELS);
	struct page page = { 0 };
	struct text text;
	size_t pitch;
	int top;

	if (display->rows < 2)
		errx(EXIT_USAGE, "%s has only one row", display->name);
	top = (int)number_option("row", 1, display->rows - 1, 1) - 1;
	text = printable(text_argument(words));
	if (text.length > (size_t)display->columns)
		errx(EXIT_USAGE, "too long: %s has %d columns", display->name, display->columns);
	pitch = 2 * text.length <= (size_t)display->columns + 1 ? 2 : 1;

	for (size_t i = 0; i < text.length; i++) {
		uint32_t character = text.characters[i], digit = character - '0';
		uint32_t *above = &page.cells[top][i * pitch],
			 *below = &page.cells[top + 1][i * pitch];

		if (digit < 10) {
			*above = upper[digit];
			*below = lower[digit];
		} else if (character == ':') {
			*above = *below = '.';
		} else if (character == '-' || character == U'°') {
			*above = character == '-' ? '_' : character;
		} else {
			*below = character;
		}
	}
	show_page(display, &page, top, 2);
	free(text.characters);
	return EXIT_SUCCESS;
}

void parse_glyph(char **words, char hex[2 * CELL_HEIGHT + 1])
{
	for (size_t y = 0; y < CELL_HEIGHT; y++) {
		const char *word = *words ? *words++ : "0";
		long dots = 0;

		if (strlen(word) == CELL_WIDTH && !word[strspn(word, "#.")])
			while (*word)
				dots = dots << 1 | (*word++ == '#');
		else if (!parse_number(word, 0, 31, &dots))
			errx(EXIT_USAGE, "a row is five of # and ., or 0 to 31, not \"%s\"", word);
		snprintf(hex + 2 * y, 3, "%02x", (uint8_t)dots);
	}
	if (*words)
		errx(EXIT_USAGE, "a glyph has at most %d rows", CELL_HEIGHT);
}

int do_glyph(char **words)
{
	long slot = number("the glyph's number", words[0], 0, 7);
	char hex[2 * CELL_HEIGHT + 1] = "";
	const struct display *display;
	const char *escape;

	if (!option("free") == !words[1])
		errx(EXIT_USAGE, "give either the glyph's rows or --free");
	if (words[1])
		parse_glyph(words + 1, hex);
	display = choose_display(TEXT);
	escape = path_of("\033[LG%ld%s;", slot, hex);
	send_to_text(display, escape, strlen(escape));
	return EXIT_SUCCESS;
}
