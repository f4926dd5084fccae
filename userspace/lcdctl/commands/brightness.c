// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/level.h"

static int run(const struct arguments *arguments)
{
	return level(arguments, "brightness", TEXT | PIXELS);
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
