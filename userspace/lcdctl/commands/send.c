// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <unistd.h>

#include "lcdctl/command.h"
#include "lcdctl/input.h"
#include "lcdctl/module-commands.h"

static _Noreturn void explain(const struct display *display, const char *path)
{
	switch (errno) {
	case EACCES:
		errx(EXIT_FAILURE, "this needs root: use sudo");
	case EPERM:
		errx(EXIT_USAGE, "nothing sent: a command writes the EEPROM; use lcdctl save");
	case EINVAL:
		errx(EXIT_USAGE, "nothing sent: a command has too few arguments");
	case EOPNOTSUPP:
		errx(EXIT_USAGE, "nothing sent: the %s lacks one of these commands",
		     read_line("%s/model", display->sysfs).text);
	default:
		fail(path);
	}
}

static bool locks(struct bytes script)
{
	for (size_t i = 0; i + 4 < script.length; i++)
		if (!memcmp(script.data + i, "\xfe\xca\xf5\xa0", 4) && script.data[i + 4])
			return true;
	return false;
}

static int run(const struct arguments *arguments)
{
	char **words = arguments->words;
	uint8_t bytes[MAX_SCRIPT_BYTES];
	struct bytes script = { bytes, 0 };
	struct display display;
	struct string path, replies;

	if (*words && **words != '/' && !option(arguments, "file")) {
		script.length = command_by_name(words, bytes);
	} else {
		struct text text = text_argument(arguments, words);
		struct error error;

		if (!decode_script(text, &script, &error))
			fail_with(&error);
		free(text.characters);
	}

	display = choose_display(arguments, TEXT);
	path = string_of("%s/command", display.sysfs);
	if (access(path.text, F_OK))
		errx(EXIT_USAGE, "%s is not a Matrix Orbital module", display.name);
	if (!script.length)
		return EXIT_SUCCESS;
	if (locks(script))
		ask_first(arguments, "A lock lasts until power-off, or until lcdctl send lock 0.");
	if (!write_file(path.text, script.data, script.length))
		explain(&display, path.text);
	replies = read_line("%s", path.text);
	for (const char *reply = replies.text; reply[0] && reply[1]; reply += 2)
		printf("%.2s%c", reply, reply[2] ? ' ' : '\n');
	return EXIT_SUCCESS;
}

const struct command send_command = {
	.name = "send",
	.summary = "send a Matrix Orbital module its own commands",
	.usage = "NAME [NUMBER]... | /BYTE/... | --file FILE",
	.max_words = MANY,
	.options = "display= file= encoding= yes",
	.details =
		"Give a name, or bytes as in the manuals: /254/ /88/ Hello. Spaces beside a byte\n"
		"or a line's end are left out. Replies are printed in hexadecimal. What is drawn\n"
		"stays until the next write to /dev/lcd. A lock asks first, unless --yes is given.\n" ENCODING_HELP,
	.more_help = list_module_commands,
	.run = run,
};
