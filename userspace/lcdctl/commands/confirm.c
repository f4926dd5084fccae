// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/ask.h"
#include "lcdctl/command.h"

static int run(const struct arguments *arguments)
{
	static const char *const answers[] = { "no", "yes", NULL };
	const char *first = option(arguments, "default");
	struct dialog dialog = { .kind = DIALOG_CONFIRM, .max = 1 };

	if (first)
		dialog.value = choice("--default", first, answers);
	if (ask(arguments, &dialog, arguments->words) && dialog.value)
		return EXIT_SUCCESS;
	return EXIT_NO_CHOICE;
}

const struct command confirm_command = {
	.name = "confirm",
	.summary = "ask a question on the display; the status is 0 for yes and 4 for no",
	.usage = "[OPTION]... QUESTION",
	.min_words = 1,
	.max_words = MANY,
	.options = DIALOG_OPTIONS " default=",
	.gives_answer = true,
	.details = "An arrow changes the answer, and Enter gives it. Esc and --timeout are no.\n"
		   "  --default ANSWER       start at yes or no (no)\n" DIALOG_HELP,
	.run = run,
};
