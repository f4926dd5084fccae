// SPDX-License-Identifier: GPL-2.0

#include <errno.h>

#include "display/gpo.h"
#include "lcdctl/command.h"

static int run(const struct arguments *arguments)
{
	char **words = arguments->words;
	struct display display;
	struct string chip;
	long output;
	int result;

	if (!HAVE_LIBGPIOD)
		errx(EXIT_FAILURE, BUILT_WITHOUT("libgpiod", "gpo"));
	display = choose_display(arguments, TEXT);
	chip = first_match("%s/device/gpiochip*", display.sysfs);
	output = number("the output's number", words[0], 1, 7);
	if (!*chip.text)
		errx(EXIT_FAILURE, "%s has no outputs", display.name);
	chip = string_of("/dev%s", strrchr(chip.text, '/'));
	result = words[1] ? gpo_set(chip.text, output - 1, on_or_off(words[1])) :
			    gpo_get(chip.text, output - 1);
	if (result < 0 && errno == EINVAL)
		errx(EXIT_USAGE, "%s has no output %ld", display.name, output);
	if (result < 0 && errno == EBUSY) {
		if (!strcmp(read_line("%s/header_mode", display.sysfs).text, "keypad"))
			errx(EXIT_FAILURE, "the pins are a keypad: write gpo to %s/header_mode",
			     display.sysfs);
		errx(EXIT_FAILURE, "output %ld is in use: gpioinfo shows by whom", output);
	}
	if (result < 0)
		fail(chip.text);
	if (!words[1] &&
	    display_lists(&display, "unknown_levels", string_of("GPO%ld", output).text))
		puts("unknown");
	else if (!words[1])
		puts(result ? "on" : "off");
	return EXIT_SUCCESS;
}

const struct command gpo_command = {
	.name = "gpo",
	.summary = "print or switch an output",
	.usage = "NUMBER [on|off]",
	.min_words = 1,
	.max_words = 2,
	.options = "display=",
	.details =
		"Outputs count from 1. A module cannot tell its levels, so an output that has not\n"
		"been set since the driver found the module is printed as unknown.\n",
	.run = run,
};
