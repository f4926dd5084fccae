// SPDX-License-Identifier: GPL-2.0

#include "auxlcd/screen/screen.h"
#include "helpers.h"

static struct auxlcd_screen *four_by_two(struct kunit *test, bool wrap, bool scroll)
{
	struct auxlcd_screen *screen = zeroed(test, sizeof(*screen));

	auxlcd_screen_init(screen, 4, 2);
	screen->options.wrap = wrap;
	screen->options.scroll = scroll;
	return screen;
}

static void print(struct auxlcd_screen *screen, const char *text)
{
	for (; *text; text++) {
		if (*text == '\n')
			auxlcd_screen_newline(screen);
		else
			auxlcd_screen_put(screen, *text);
	}
}

static void expect_cells(struct kunit *test, const struct auxlcd_screen *screen, const char *text)
{
	char shown[9] = { };
	unsigned int cell;

	for (cell = 0; cell < 8; cell++)
		shown[cell] = auxlcd_screen_cell(screen, cell);
	KUNIT_EXPECT_STREQ(test, shown, text);
}

static void long_rows_are_clipped(struct kunit *test)
{
	struct auxlcd_screen *screen = four_by_two(test, false, false);

	print(screen, "abcdef\nghijk\nl");
	expect_cells(test, screen, "lbcdghij");
}

static void a_full_row_and_its_newline_wrap_once(struct kunit *test)
{
	struct auxlcd_screen *screen = four_by_two(test, true, false);

	print(screen, "abcd\nefghi");
	expect_cells(test, screen, "ibcdefgh");
}

static void scrolling_waits_for_the_next_line(struct kunit *test)
{
	struct auxlcd_screen *screen = four_by_two(test, true, true);

	print(screen, "a\nb\n");
	expect_cells(test, screen, "a   b   ");
	print(screen, "cdefg");
	expect_cells(test, screen, "cdefg   ");
}

static void backspace_after_a_full_row_takes_the_last_cell(struct kunit *test)
{
	struct auxlcd_screen *screen = four_by_two(test, false, false);

	print(screen, "abcdef");
	KUNIT_EXPECT_EQ(test, auxlcd_screen_cursor(screen), 3);
	auxlcd_screen_backspace(screen);
	expect_cells(test, screen, "abc     ");
}

static void a_shift_goes_round_forty_columns(struct kunit *test)
{
	struct auxlcd_screen *screen = four_by_two(test, false, false);
	unsigned int i;

	print(screen, "ab");
	for (i = 0; i < 39; i++)
		auxlcd_screen_shift(screen, 1);
	expect_cells(test, screen, " ab     ");
	KUNIT_EXPECT_EQ(test, auxlcd_screen_cursor(screen), 3);
	auxlcd_screen_shift(screen, -1);
	KUNIT_EXPECT_EQ(test, auxlcd_screen_cursor(screen), AUXLCD_NOWHERE);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(long_rows_are_clipped),
	KUNIT_CASE(a_full_row_and_its_newline_wrap_once),
	KUNIT_CASE(scrolling_waits_for_the_next_line),
	KUNIT_CASE(backspace_after_a_full_row_takes_the_last_cell),
	KUNIT_CASE(a_shift_goes_round_forty_columns),
	{ }
};

static struct kunit_suite suite = { .name = "screen", .test_cases = cases };
kunit_test_suite(suite);
