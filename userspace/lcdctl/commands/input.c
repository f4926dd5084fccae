// SPDX-License-Identifier: GPL-2.0

#include <arpa/inet.h>

#include "lcdctl/ask.h"
#include "lcdctl/command.h"

static void start_with(struct entry *entry, const char *text)
{
	const char *end = text + strlen(text);

	if (entry->is_address) {
		if (*text && inet_pton(AF_INET, text, entry->octets) != 1)
			errx(EXIT_USAGE,
			     "--default must be an address such as 192.168.1.20, not \"%s\"", text);
		return;
	}
	while (text < end) {
		uint32_t character = utf8_next(&text, end);

		if (character < ' ' || (character >= 0x7f && character < 0xa0) ||
		    entry->length == MAX_ENTRY)
			errx(EXIT_USAGE,
			     "--default must be one line of UTF-8, of at most %d characters",
			     MAX_ENTRY);
		entry->text[entry->length++] = character;
	}
}

static int run(const struct arguments *arguments)
{
	struct dialog dialog = { .kind = DIALOG_INPUT,
				 .entry = { .is_address = option(arguments, "ip"),
					    .is_secret = option(arguments, "secret") } };
	const struct entry *entry = &dialog.entry;
	char address[INET_ADDRSTRLEN];

	if (entry->is_address && entry->is_secret)
		errx(EXIT_USAGE, "give --ip or --secret, not both");
	start_with(&dialog.entry, option(arguments, "default") ?: "");
	if (!ask(arguments, &dialog, arguments->words))
		return EXIT_NO_CHOICE;
	if (entry->is_address)
		fputs(inet_ntop(AF_INET, entry->octets, address, sizeof(address)), stdout);
	for (size_t i = 0; i < entry->length; i++)
		utf8_print(stdout, entry->text[i]);
	putchar('\n');
	return EXIT_SUCCESS;
}

const struct command input_command = {
	.name = "input",
	.summary = "let the person enter text or an address on the keypad, and print it",
	.usage = "[OPTION]... TITLE",
	.min_words = 1,
	.max_words = MANY,
	.options = DIALOG_OPTIONS " default= ip secret",
	.gives_answer = true,
	.details =
		"The arrows turn a wheel of characters, and Enter picks one. The wheel also has\n"
		"OK, Del, and the other sets of characters. Esc gives up.\n"
		"  --default TEXT         start with this text\n"
		"  --ip                   an IPv4 address: the arrows change a number, Enter goes\n"
		"                         on to the next, and Esc goes back\n"
		"  --secret               show only the newest letter\n" DIALOG_HELP,
	.run = run,
};
