// SPDX-License-Identifier: GPL-2.0

#include "display/console.h"
#include "lcdctl/command.h"

static int run(const struct arguments *arguments)
{
	const char *word = *arguments->words;
	enum console_policy policy =
		word ? choice("the state", word, console_policy_names) : CONSOLE_AUTO;
	struct display panel;
	struct error error;

	if (option(arguments, "settle")) {
		if (word)
			errx(EXIT_USAGE, "give a state or --settle, not both");
		if (!console_settle(&error))
			fail_with(&error);
		return EXIT_SUCCESS;
	}
	panel = choose_display(arguments, PIXELS);
	if (!word)
		puts(console_is_on(&panel) ? "on" : "off");
	else if (!console_choose(&panel, policy, &error))
		fail_with(&error);
	return EXIT_SUCCESS;
}

const struct command console_command = {
	.name = "console",
	.summary = "put the kernel's console on a graphic display, or take it off",
	.usage = "[on|off|auto]",
	.max_words = 1,
	.options = "display= settle",
	.details =
		"Without a state, it prints whether the console is there now. The default is off.\n"
		"With auto, the display has it only while there is no monitor. A change needs\n"
		"root, and lasts until the next boot. For good, put console=on or console=auto on\n"
		"the overlay's line.\n"
		"  --settle  put the console where it belongs; udev runs this for each framebuffer\n",
	.run = run,
};
