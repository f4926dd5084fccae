// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/ask.h"
#include "lcdctl/command.h"

static int run(const struct arguments *arguments)
{
	struct dialog dialog = { .kind = DIALOG_ALERT };

	ask(arguments, &dialog, arguments->words);
	return EXIT_SUCCESS;
}

const struct command alert_command = {
	.name = "alert",
	.summary = "cover the screen with a message until a key is pressed",
	.usage = "[OPTION]... TEXT",
	.min_words = 1,
	.max_words = MANY,
	.options = REGION_OPTIONS " for= tag= keypad=" FONT_OPTIONS,
	.details =
		"It lights a display that is dark, and afterwards all is as it was.\n"
		"  --for S                go after S seconds on the glass; this needs no keypad\n"
		"  --tag NAME             take the place of any alert with this tag\n" KEYPAD_HELP
			FONT_HELP REGION_HELP,
	.run = run,
};
