// SPDX-License-Identifier: GPL-2.0
/* lcdctl's arguments and errors. */

#include <ctype.h>
#include <errno.h>
#include <grp.h>
#include <sys/stat.h>

#include "lcdctl.h"

#define FLAGS " json wrap free invert no-dither all one-wire listed yes help "
#define MAX_OPTIONS 32

static struct {
	const char *name;
	const char *value;
} options[MAX_OPTIONS];
static int option_count;

const char *option(const char *name)
{
	for (int i = option_count; i--;)
		if (!strcmp(options[i].name, name))
			return options[i].value;
	return NULL;
}

long number(const char *what, const char *text, long min, long max)
{
	long value;

	if (!parse_number(text, min, max, &value))
		errx(EXIT_USAGE, "%s must be %ld to %ld, not \"%s\"", what, min, max, text);
	return value;
}

long number_option(const char *name, long min, long max, long fallback)
{
	return option(name) ? number(path_of("--%s", name), option(name), min, max) : fallback;
}

int choice(const char *what, const char *text, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (!strcasecmp(words[i], text))
			return i;
	fprintf(stderr, "lcdctl: %s must be", what);
	for (int i = 0; words[i]; i++)
		fprintf(stderr, "%s %s", !i ? "" : words[i + 1] ? "," : " or", words[i]);
	fprintf(stderr, ", not \"%s\"\n", text);
	exit(EXIT_USAGE);
}

bool on_or_off(const char *text)
{
	static const char *const words[] = { "off", "on", "0", "1", NULL };

	return choice("the state", text, words) % 2;
}

_Noreturn void fail(const char *path)
{
	const struct group *group;
	struct stat file;

	switch (errno) {
	case EACCES:
		group = !stat(path, &file) && file.st_gid ? getgrgid(file.st_gid) : NULL;
		errx(EXIT_FAILURE, "%s: permission denied: use sudo%s%s", path,
		     group ? ", or join the group " : "", group ? group->gr_name : "");
	case ENODEV:
		errx(EXIT_NO_DISPLAY, "%s: the display has gone", path);
	case EIO:
	case ENXIO:
	case ENODATA:
	case EREMOTEIO:
	case ETIMEDOUT:
		errx(EXIT_FAILURE, "%s: the display does not answer: check its power and wiring",
		     path);
	default:
		err(EXIT_FAILURE, "%s", path);
	}
}

static bool is_among(const char *name, const char *names)
{
	return strstr(names, path_of(" %s ", name));
}

/* Returns how many arguments it used. */
static int take_option(char **argument)
{
	char *value = *argument + 2;
	const char *name = strsep(&value, "=");
	int used = 1;

	if (argument[0][1] != '-')
		name = !strcmp(*argument, "-d") ? "display" :
		       !strcmp(*argument, "-h") ? "help" :
						  *argument;
	if (is_among(name, FLAGS) && value)
		errx(EXIT_USAGE, "--%s takes no value", name);
	if (!is_among(name, FLAGS) && !value)
		value = argument[used++];
	if (option_count == MAX_OPTIONS)
		errx(EXIT_USAGE, "too many options");
	options[option_count].name = name;
	options[option_count++].value = is_among(name, FLAGS) ? "" : value;
	return value ? used : 1;
}

/* Moves the other words to the front. Unlike getopt's, a negative number is one of them. */
static int take_options(char **arguments)
{
	char **words = arguments, **next = arguments;
	bool ended = false;

	while (*next) {
		if (!ended && !strcmp(*next, "--")) {
			ended = true;
			next++;
		} else if (ended || **next != '-' ||
			   !(isalpha((unsigned char)next[0][1]) || next[0][1] == '-')) {
			*words++ = *next++;
		} else {
			next += take_option(next);
		}
	}
	*words = NULL;
	return (int)(words - arguments);
}

int main(int argc, char **argv)
{
	const struct subcommand *subcommand = subcommands;
	int count = argc ? take_options(argv + 1) - 1 : -1, status;

	if (count < 0) {
		print_help(NULL);
		return option("help") ? EXIT_SUCCESS : EXIT_USAGE;
	}
	while (strcmp(subcommand->name, argv[1]) != 0)
		if (!(++subcommand)->name)
			errx(EXIT_USAGE, "no command \"%s\": see lcdctl --help", argv[1]);
	if (option("help")) {
		print_help(subcommand);
		return EXIT_SUCCESS;
	}

	for (int i = 0; i < option_count; i++) {
		const char *name = options[i].name;

		if (!is_among(name, subcommand->options))
			errx(EXIT_USAGE, "no option %s%s: see lcdctl %s --help",
			     *name == '-' ? "" : "--", name, subcommand->name);
		if (!options[i].value)
			errx(EXIT_USAGE, "--%s needs a value", name);
	}
	if (count < subcommand->min_words || count > subcommand->max_words)
		errx(EXIT_USAGE, "usage: lcdctl %s %s", subcommand->name, subcommand->usage);

	status = subcommand->run(argv + 2);
	if (fflush(stdout))
		fail("standard output");
	return status;
}
