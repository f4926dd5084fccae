// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/ask.h"
#include "lcdctl/command.h"

/* An item's text wins over an item's number. */
static long first_choice(const struct arguments *arguments)
{
	const char *wanted = option(arguments, "default");
	long index;

	if (!wanted)
		return 0;
	for (index = 0; index < arguments->word_count; index++)
		if (!strcmp(arguments->words[index], wanted))
			return index;
	if (!parse_number(wanted, 1, arguments->word_count, &index))
		errx(EXIT_USAGE, "--default must be an item, or 1 to %d, not \"%s\"",
		     arguments->word_count, wanted);
	return index - 1;
}

static int run(const struct arguments *arguments)
{
	struct dialog dialog = { .kind = DIALOG_MENU,
				 .value = first_choice(arguments),
				 .max = arguments->word_count - 1 };
	char *title[] = { (char *)option(arguments, "title"), NULL };

	if (!ask(arguments, &dialog, title))
		return EXIT_NO_CHOICE;
	if (option(arguments, "index"))
		printf("%d\n", (int)dialog.value + 1);
	else
		puts(arguments->words[dialog.value]);
	return EXIT_SUCCESS;
}

const struct command menu_command = {
	.name = "menu",
	.summary = "let the person choose on the keypad, and print the choice",
	.usage = "[OPTION]... ITEM...",
	.min_words = 1,
	.max_words = MANY,
	.options = DIALOG_OPTIONS " title= default= index",
	.gives_answer = true,
	.details =
		"Up and Down move, Enter chooses, and Esc gives up. On a keypad with no arrows,\n"
		"those are the keys B, J, F and A.\n"
		"  --title TEXT           takes the first row, if there are two or more\n"
		"  --default ITEM         start at this item, given by its text or its number\n"
		"  --index                print the item's number, from 1\n" DIALOG_HELP,
	.run = run,
};
