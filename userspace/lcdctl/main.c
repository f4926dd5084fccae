// SPDX-License-Identifier: GPL-2.0
/* Splits the command line into a command, its words and its options, and runs it. */

#include "base/machine.h"
#include "command.h"
#include "version.h"

/* In the order of the help. Each is defined by its file in commands/. */
/* clang-format off */
#define COMMANDS(X) \
	X(list) X(print) X(marquee) X(bar) X(graph) X(digits) X(glyph) X(image) X(clear) \
	X(screenshot) X(on) X(off) X(brightness) X(contrast) \
	X(keys) X(menu) X(confirm) X(number) X(input) X(alert) X(window) X(screens) \
	X(gpo) X(console) X(setup) X(set) X(test) X(doctor) \
	X(attach) X(send) X(save)
/* clang-format on */
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DECLARE(name) extern const struct command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)

static const struct command *const commands[] = { COMMANDS(ADDRESS) NULL };

static bool lists(const struct command *command, const char *name, const char *suffix)
{
	char word[32];

	return !strchr(name, '=') &&
	       snprintf(word, sizeof(word), "%s%s", name, suffix) < (int)sizeof(word) &&
	       has_word(command->options, word);
}

/* Options may come before the command, so a name is a flag for all commands or for none. */
static bool is_flag(const char *name)
{
	for (const struct command *const *command = commands; *command; command++)
		if (*name && lists(*command, name, ""))
			return true;
	return !strcmp(name, "help") || !strcmp(name, "version");
}

/* Text such as -5, --:-- or "--- Backup ---" cannot be an option, or even a misspelt one. */
static bool looks_like_option(const char *word)
{
	size_t dashes = strspn(word, "-"), name = strspn(word + dashes, LETTERS "-");
	char after = word[dashes + name];

	return (dashes == 1 || dashes == 2) && name && word[dashes + name - 1] != '-' &&
	       (!after || (after == '=' && dashes == 2));
}

/* Returns how many words it used. */
static int take_option(struct arguments *arguments, char **words)
{
	char *value = *words + 2;
	const char *name = *words;
	int used = 1;

	if (name[1] == '-')
		name = strsep(&value, "=");
	else
		value = NULL;
	if (!strcmp(name, "-d"))
		name = "display";
	else if (!strcmp(name, "-h"))
		name = "help";
	if (is_flag(name) && value)
		errx(EXIT_USAGE, "--%s takes no value", name);
	/* One word may be text from anywhere, which must not be able to name a file. */
	if (!strcmp(name, "file") && value)
		errx(EXIT_USAGE,
		     "write --file and its FILE as two words; to give text, put -- before it");
	if (!is_flag(name) && !value)
		value = words[used++];
	if (arguments->option_count == MAX_OPTIONS)
		errx(EXIT_USAGE, "too many options");
	arguments->options[arguments->option_count].name = name;
	arguments->options[arguments->option_count++].value = is_flag(name) ? "" : value;
	return value ? used : 1;
}

/* Takes out the options, and moves the other words to the front. */
static void take_options(struct arguments *arguments)
{
	char **next = arguments->words;
	bool ended = false;

	while (*next) {
		if (!ended && !strcmp(*next, "--")) {
			ended = true;
			next++;
		} else if (ended || !looks_like_option(*next)) {
			arguments->words[arguments->word_count++] = *next++;
		} else {
			next += take_option(arguments, next);
		}
	}
	arguments->words[arguments->word_count] = NULL;
}

static void print_commands(void)
{
	puts("Usage: lcdctl COMMAND [-d DISPLAY] [ARGUMENT]...\n       lcdctl --version\n");
	for (const struct command *const *command = commands; *command; command++)
		printf("  %-12s%s\n", (*command)->name, (*command)->summary);
	puts("\nEach has --help. The status is 0 for success, 1 for a failure, 2 for bad input,\n"
	     "3 for no display, and 4 if no key or choice came.");
}

static void print_help(const struct command *command)
{
	printf("Usage: lcdctl %s %s\n  %s\n", command->name, command->usage, command->summary);
	if (command->details)
		printf("\n%s", command->details);
	if (lists(command, "display", "="))
		puts("\n  -d, --display NAME   such as lcd1, oled0 or front (the first of its kind)");
	if (command->more_help)
		command->more_help();
}

static const struct command *find_command(const char *name)
{
	for (const struct command *const *command = commands; *command; command++)
		if (!strcmp((*command)->name, name))
			return *command;
	errx(EXIT_USAGE, "no command \"%s\": see lcdctl --help", name);
}

static void check_arguments(const struct command *command, const struct arguments *arguments)
{
	for (int i = 0; i < arguments->option_count; i++) {
		const char *name = arguments->options[i].name;

		if (!lists(command, name, is_flag(name) ? "" : "="))
			errx(EXIT_USAGE,
			     "no option %s%s: see lcdctl %s --help; to give text, put -- before it",
			     *name == '-' ? "" : "--", name, command->name);
		if (!arguments->options[i].value)
			errx(EXIT_USAGE, "--%s needs a value", name);
	}
	if (arguments->word_count < command->min_words ||
	    arguments->word_count > command->max_words)
		errx(EXIT_USAGE, "usage: lcdctl %s %s", command->name, command->usage);
}

int main(int argc, char **argv)
{
	struct arguments arguments = { .words = argv + 1 };
	const struct command *command;
	int status;

	if (argc)
		take_options(&arguments);
	if (option(&arguments, "version") && !arguments.word_count) {
		puts("lcdctl " VERSION);
		return EXIT_SUCCESS;
	}
	if (!arguments.word_count) {
		print_commands();
		return option(&arguments, "help") ? EXIT_SUCCESS : EXIT_USAGE;
	}
	command = find_command(*arguments.words++);
	arguments.word_count--;
	if (option(&arguments, "help")) {
		print_help(command);
		/* To a script, a status of 0 would be a yes, and the help its choice. */
		return command->gives_answer ? EXIT_USAGE : EXIT_SUCCESS;
	}
	check_arguments(command, &arguments);
	status = command->run(&arguments);
	if (fflush(stdout))
		fail("standard output");
	return status;
}
