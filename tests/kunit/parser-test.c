// SPDX-License-Identifier: GPL-2.0

#include "auxlcd/parse/parser.h"
#include "helpers.h"

#define COLUMNS 8

struct example {
	const char *written;
	const char *shown;
};

static void expect_examples(struct kunit *test, const struct example *example, size_t count)
{
	struct auxlcd_screen *screen = zeroed(test, sizeof(*screen));

	for (; count--; example++) {
		char shown[2 * COLUMNS * AUXLCD_UTF8_MAX + 1], *out = shown;
		struct auxlcd_parser parser = { };
		unsigned int cell;

		auxlcd_screen_init(screen, COLUMNS, 2);
		auxlcd_parse(&parser, screen, example->written, strlen(example->written));
		auxlcd_parse_end(&parser, screen);
		for (cell = 0; cell < 2 * COLUMNS; cell++) {
			u32 character = auxlcd_screen_cell(screen, cell);

			out += auxlcd_utf8_encode(character & AUXLCD_RAW ? '#' : character, out);
		}
		*out = 0;
		KUNIT_EXPECT_STREQ(test, shown, example->shown);
	}
}

static void line_ends_as_people_save_them(struct kunit *test)
{
	static const struct example examples[] = {
		{ "one\r\ntwo\r\n", "one     two     " },
		{ "long row\n\nab\r\r\nc", "ab      c       " },
		{ "\xef\xbb\xbfone\ntwo", "one     two     " },
		{ "abc\rX", "Xbc             " },
	};

	expect_examples(test, examples, ARRAY_SIZE(examples));
}

static void ansi_sequences(struct kunit *test)
{
	static const struct example examples[] = {
		{ "\033[2;3Hx", "          x     " },
		{ "\033[99;99Hx", "               x" },
		{ "a\033[Bb\033[Ac\033[2Cd\033[9De", "e c  d   b      " },
		{ "abcdef\033[3D\033[K", "abc             " },
		{ "abcdef\033[3D\033[1K", "    ef          " },
		{ "abc\ndef\033[1;2H\033[J", "a               " },
		{ "\033[1;31mred\033[m", "red             " },
		{ "\033[38;2;255;255;255;48;2;100;100;100mx", "x               " },
		{ "\033[4294967297;1Hx", "        x       " },
	};

	expect_examples(test, examples, ARRAY_SIZE(examples));
}

/* A raw ROM code is shown as # here. */
static void only_valid_utf8_is_a_character(struct kunit *test)
{
	static const struct example examples[] = {
		{ "é€\xf0\x9f\x98\x80.", "é€\xf0\x9f\x98\x80.            " },
		{ "21\xdfX", "21#X            " },
		{ "\xc0\xaf", "##              " },
		{ "\xed\xa0\x80", "###             " },
		{ "\xf4\x90\x80\x80", "####            " },
		{ "\xe2\x82\nx\xe2", "##      x#      " },
	};

	expect_examples(test, examples, ARRAY_SIZE(examples));
}

static size_t random_input(struct kunit *test, u8 *bytes, size_t room)
{
	static const char *const pieces[] = {
		"\033", "\033[", "\033[L", "\033[LG", "\033[Lx", "y", ";", "1", "27", "1f", "H",
		"J", "K", "L", "R", "?25", "l", "\r", "\n", "\b", "\f", "é", "€", "\xef\xbb\xbf",
		"text", "\033]", "\033P", "\a", "\033\\", "\033(0", "\033)0", "\016", "\017",
		"\033[2;3r", "\033[m", "\033[?7h", "\033[?7l", "\033[4h", "\033M", "\0337", "\0338",
		"b", "@", "P", "\xcc\xa3", "\xe2\x80\x8d", "\xc2\x9b", "ジ", "ﬃ", "🇩", "♥",
	};
	size_t length = 0;

	while (length + 8 < room) {
		const char *piece = pieces[random_below(test, ARRAY_SIZE(pieces))];

		memcpy(bytes + length, piece, strlen(piece));
		length += strlen(piece);
		if (!random_below(test, 6))
			bytes[length++] = random_below(test, 256);
	}
	return length;
}

static void any_split_gives_the_same_screen(struct kunit *test)
{
	struct auxlcd_screen *whole = zeroed(test, sizeof(*whole));
	struct auxlcd_screen *split = zeroed(test, sizeof(*split));
	unsigned int round;

	for (round = 0; round < 1000; round++) {
		struct auxlcd_parser first = { }, second = { };
		size_t length, done, part;
		u8 bytes[120];

		length = random_input(test, bytes, sizeof(bytes));
		auxlcd_screen_init(whole, 1 + random_below(test, AUXLCD_MAX_COLUMNS),
				   1 + random_below(test, AUXLCD_MAX_ROWS));
		whole->options.encoding = random_below(test, 3);
		whole->options.wrap = random_below(test, 2);
		whole->options.scroll = random_below(test, 2);
		whole->options.kana = random_below(test, 2);
		memcpy(split, whole, sizeof(*split));

		auxlcd_parse(&first, whole, bytes, length);
		for (done = 0; done < length; done += part) {
			part = min_t(size_t, random_below(test, 4), length - done);
			auxlcd_parse(&second, split, bytes + done, part);
		}
		KUNIT_ASSERT_EQ_MSG(test, memcmp(whole, split, sizeof(*whole)), 0,
				    "round %u", round);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(line_ends_as_people_save_them),
	KUNIT_CASE(ansi_sequences),
	KUNIT_CASE(only_valid_utf8_is_a_character),
	KUNIT_CASE(any_split_gives_the_same_screen),
	{ }
};

static struct kunit_suite suite = { .name = "parser", .init = seed_test, .test_cases = cases };
kunit_test_suite(suite);
