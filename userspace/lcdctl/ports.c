// SPDX-License-Identifier: GPL-2.0
/* The file of serial ports: a line for each, its name and then options of attach. */

#include <unistd.h>

#include "lcdctl.h"

#define DEFAULT_FILE "/etc/auxlcd/ports.conf"
#define SPACES " \t"

static const char *const names[] = { "speed",  "model",	   "size",	"charset",
				     "header", "one-wire", "key-codes", NULL };
static const char *values[ARRAY_SIZE(names)];

/* The command line wins. */
const char *port_option(const char *name)
{
	return option(name) ? option(name) : values[choice("an option", name, names)];
}

/* While udev is asking, the port's links exist only in its environment. */
static bool is_port(const char *name, const char *port)
{
	char listed[PATH_MAX], real[PATH_MAX];
	const char *links = getenv("DEVLINKS");

	if (links && strstr(path_of(" %s ", links), path_of(" %s ", name)))
		return true;
	return realpath(name, listed) && realpath(port, real) && !strcmp(listed, real);
}

static void take_options(const char *where, char **rest, bool keep)
{
	char *word;

	while ((word = strtok_r(NULL, SPACES, rest))) {
		const char *name = strsep(&word, "=");
		int index = choice(where, name + strspn(name, "-"), names);

		if (!word != !strcmp(names[index], "one-wire"))
			errx(EXIT_USAGE, "%s: write NAME=VALUE, or one-wire alone", where);
		if (keep)
			values[index] = strdup(word ? word : "");
	}
}

/* Returns whether @port is listed. */
bool load_port(const char *port)
{
	const char *path = option("config") ? option("config") : DEFAULT_FILE;
	char *contents, *rest, *line, *words;
	bool listed = false;
	struct text text;

	if (!option("config") && access(path, F_OK))
		return false;
	text = read_text(path);
	for (size_t i = 0; i < text.length; i++)
		if (text.characters[i] == 0xa0)
			text.characters[i] = ' ';
	rest = contents = to_utf8(text);
	free(text.characters);

	for (int number = 1; (line = strsep(&rest, "\n")); number++) {
		const char *name;
		bool ours;

		line[strcspn(line, "#")] = 0;
		name = strtok_r(line, SPACES, &words);
		if (!name)
			continue;
		if (name[0] != '/')
			errx(EXIT_USAGE, "%s:%d: a line starts with a port, such as /dev/ttyS0",
			     path, number);
		ours = is_port(name, port);
		take_options(path_of("%s:%d: an option", path, number), &words, ours);
		listed |= ours;
	}
	free(contents);
	return listed;
}
