// SPDX-License-Identifier: GPL-2.0

#include "base/machine.h"
#include "lcdctl/command.h"
#include "lcdctl/level.h"

static int run(const struct arguments *arguments)
{
	char **words = arguments->words;
	struct display display = choose_display(arguments, TEXT | PIXELS);

	return level(&display, "brightness",
		     machine_path("/sys/class/backlight/%s/brightness", display.name).text, *words);
}

const struct command brightness_command = {
	.name = "brightness",
	.summary = "print or set the brightness",
	.usage = "[LEVEL]",
	.max_words = 1,
	.options = "display=",
	.details = LEVEL_HELP,
	.run = run,
};
