// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <unistd.h>

#include "arguments.h"
#include "fail.h"
#include "page/chart.h"

const char *option(const struct arguments *arguments, const char *name)
{
	for (int i = arguments->option_count; i--;)
		if (!strcmp(arguments->options[i].name, name))
			return arguments->options[i].value;
	return NULL;
}

long number(const char *what, const char *text, long min, long max)
{
	long value;

	if (!parse_number(text, min, max, &value))
		errx(EXIT_USAGE, "%s must be %ld to %ld, not \"%s\"", what, min, max, text);
	return value;
}

long number_option(const struct arguments *arguments, const char *name, long min, long max,
		   long fallback)
{
	const char *text = option(arguments, name);

	return text ? number(string_of("--%s", name).text, text, min, max) : fallback;
}

int64_t time_option(const struct arguments *arguments, const char *name, int64_t fallback)
{
	const char *text = option(arguments, name);
	double seconds;

	if (!text)
		return fallback;
	if (!parse_decimal(text, &seconds) || seconds < 0.01 || seconds > 86400)
		errx(EXIT_USAGE, "--%s must be 0.01 to 86400 seconds, not \"%s\"", name, text);
	return (int64_t)(seconds * SECOND);
}

int choice(const char *what, const char *text, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (!strcasecmp(words[i], text))
			return i;
	fprintf(stderr, "lcdctl: %s must be", what);
	for (int i = 0; words[i]; i++)
		fprintf(stderr, "%s %s", !i ? "" : words[i + 1] ? "," : " or", words[i]);
	fprintf(stderr, ", not \"%s\"\n", text);
	exit(EXIT_USAGE);
}

bool on_or_off(const char *text)
{
	static const char *const words[] = { "off", "on", "0", "1", NULL };

	return choice("the state", text, words) % 2;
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

bool find_display(const struct arguments *arguments, unsigned int kinds, struct display *display,
		  struct error *error)
{
	const char *name = option(arguments, "display"), *preset = getenv("AUXLCD_DISPLAY");

	if (name || !preset || !*preset || !strcmp(preset, "-"))
		return display_find(display, name, kinds, error);
	/*
	 * AUXLCD_DISPLAY applies to a whole script, in which one command may need the other
	 * kind of display. Then take its other layer, or else the first of that kind.
	 */
	if (display_find(display, preset, kinds, error))
		return true;
	return error->kind == ERROR_INPUT &&
	       (display_find_twin(display, display) || display_find(display, NULL, kinds, error));
}

struct display choose_display(const struct arguments *arguments, unsigned int kinds)
{
	struct display display;
	struct error error;

	if (!find_display(arguments, kinds, &display, &error))
		fail_with(&error);
	return display;
}

void ask_first(const struct arguments *arguments, const char *risk)
{
	char answer[16];

	if (!risk || option(arguments, "yes"))
		return;
	if (!isatty(STDIN_FILENO))
		errx(EXIT_USAGE, "%s\nGive --yes to go ahead.", risk);
	fprintf(stderr, "%s\nGo ahead? [y/N] ", risk);
	if (!fgets(answer, sizeof(answer), stdin) || (answer[0] != 'y' && answer[0] != 'Y'))
		errx(EXIT_NO_CHOICE, "nothing saved");
}
