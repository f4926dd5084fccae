// SPDX-License-Identifier: GPL-2.0
/* Numbers are kept as whole counts of the last decimal place, so that steps of 0.1 never drift. */

#include "lcdctl/ask.h"
#include "lcdctl/command.h"

#define DIGITS "0123456789"
#define MAX_WHOLE_DIGITS 12
#define MAX_DECIMALS 6

/* lcdctl brightness may print "unknown" in place of a number. */
static const char *number_text(const struct arguments *arguments, const char *name)
{
	const char *text = option(arguments, name);

	return text && !strcmp(name, "default") && !strcmp(text, "unknown") ? NULL : text;
}

/* The number of decimal places in option @name. Exits if it is not a plain decimal number. */
static int decimals_in(const struct arguments *arguments, const char *name)
{
	const char *text = number_text(arguments, name), *next;
	size_t whole, decimals = 0;

	if (!text)
		return 0;
	next = text + (*text == '-');
	whole = strspn(next, DIGITS);
	next += whole;
	if (*next == '.') {
		decimals = strspn(++next, DIGITS);
		next += decimals;
	}
	if (*next || !(whole + decimals) || whole > MAX_WHOLE_DIGITS || decimals > MAX_DECIMALS)
		errx(EXIT_USAGE,
		     "--%s must be a number such as 42 or 0.5, with at most %d digits before the point "
		     "and %d after it, not \"%s\"",
		     name, MAX_WHOLE_DIGITS, MAX_DECIMALS, text);
	return (int)decimals;
}

static int64_t value_of(const struct arguments *arguments, const char *name, const char *fallback,
			int decimals)
{
	const char *text = option(arguments, name) ? option(arguments, name) : fallback;
	int64_t value = 0;

	for (const char *next = text; *next; next++)
		if (strchr(DIGITS, *next))
			value = value * 10 + *next - '0';
	for (int i = decimals_in(arguments, name); i < decimals; i++)
		value *= 10;
	return *text == '-' ? -value : value;
}

static int run(const struct arguments *arguments)
{
	static const char *const names[] = { "min", "max", "step", "default" };
	struct dialog dialog = { .kind = DIALOG_NUMBER };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		dialog.decimals = MAX(dialog.decimals, decimals_in(arguments, names[i]));
	dialog.min = value_of(arguments, "min", "0", dialog.decimals);
	dialog.max = value_of(arguments, "max", "100", dialog.decimals);
	dialog.step = value_of(arguments, "step", "1", dialog.decimals);
	dialog.value = dialog.min;
	if (number_text(arguments, "default"))
		dialog.value = value_of(arguments, "default", "", dialog.decimals);
	else if (option(arguments, "default"))
		dialog.value = dialog.max;
	if (dialog.max < dialog.min)
		errx(EXIT_USAGE, "--max must not be below --min; they default to 100 and 0");
	if (dialog.step <= 0)
		errx(EXIT_USAGE, "--step must be above 0");
	if (dialog.value < dialog.min || dialog.value > dialog.max)
		errx(EXIT_USAGE, "--default must be %s to %s",
		     dialog_number(&dialog, dialog.min).text,
		     dialog_number(&dialog, dialog.max).text);

	if (!ask(arguments, &dialog, arguments->words))
		return EXIT_NO_CHOICE;
	puts(dialog_number(&dialog, dialog.value).text);
	return EXIT_SUCCESS;
}

const struct command number_command = {
	.name = "number",
	.summary = "let the person set a number on the keypad, and print it",
	.usage = "[OPTION]... [TITLE]",
	.max_words = MANY,
	.options = DIALOG_OPTIONS " min= max= step= default=",
	.gives_answer = true,
	.details =
		"Up and Right raise it, Down and Left lower it, Enter takes it, and Esc\n"
		"gives up. It has as many decimal places as the finest of these four.\n"
		"  --min N                the lowest (0)\n"
		"  --max N                the highest (100)\n"
		"  --step N               what one press changes (1)\n"
		"  --default N            where it starts (the lowest); unknown is the highest\n" DIALOG_HELP,
	.run = run,
};
