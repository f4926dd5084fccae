// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/level.h"

static int run(const struct arguments *arguments)
{
	return level(arguments, "contrast", TEXT);
}

const struct command contrast_command = {
	.name = "contrast",
	.summary = "print or set an LCD's contrast",
	.usage = "[LEVEL]",
	.max_words = 1,
	.options = "display=",
	.details = LEVEL_HELP,
	.run = run,
};
