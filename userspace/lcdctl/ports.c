// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <string.h>

#include "base/machine.h"
#include "fail.h"
#include "ports.h"

#define I2C_OPTIONS "model charset wiring rotate"
#define ONLY_ON_I2C "wiring rotate"

/* The first FLAGS take no value. */
#define FLAGS 3
static const char *const names[PORT_OPTIONS] = { "one-wire",  "letters", "navkeys", "speed",
						 "model",     "size",	 "charset", "header",
						 "key-codes", "lock",	 "wiring",  "rotate" };

bool ports_open(struct conf *file, const struct arguments *arguments, struct error *error)
{
	const char *path = arguments ? option(arguments, "config") : NULL;

	return conf_open(file, path ? path : machine_path(PORTS_FILE).text, path, error);
}

static int index_of(const char *name)
{
	int index = 0;

	while (index < PORT_OPTIONS && strcasecmp(names[index], name) != 0)
		index++;
	return index;
}

const char *port_option(const struct port_line *line, const char *name)
{
	return line->values[index_of(name)];
}

static bool take_option(const char *where, char *word, struct port_line *line)
{
	const char *name = strsep(&word, "=");
	int index = index_of(name += strspn(name, "-"));

	if (line->address && (index == PORT_OPTIONS || !has_word(I2C_OPTIONS, names[index])))
		return failure(
			&line->mistake, ERROR_INPUT,
			"%s: on I2C, an option must be model, charset, wiring or rotate, not \"%s\"",
			where, name);
	if (index == PORT_OPTIONS || (!line->address && has_word(ONLY_ON_I2C, names[index])))
		return failure(
			&line->mistake, ERROR_INPUT,
			"%s: an option must be speed, model, size, charset, header, key-codes, lock, one-wire, letters or navkeys, not \"%s\"",
			where, name);
	if (!word != (index < FLAGS))
		return failure(&line->mistake, ERROR_INPUT, "%s: write %s%s", where, names[index],
			       word ? " alone" : "=VALUE");
	line->values[index] = word ? word : "";
	return true;
}

static bool take_line(struct port_line *line)
{
	const char *where = line->line.where;

	if (line->port[0] != '/' && !fnmatch("*/0x[0-7][0-9a-fA-F]", line->port, 0))
		line->address = (int)strtol(last_part(line->port), NULL, 16);
	if (line->port[0] != '/' && !line->address)
		return failure(&line->mistake, ERROR_INPUT,
			       "%s: a line starts with a port, such as /dev/ttyS0, or with an I2C "
			       "display's place, which lcdctl doctor --scan prints",
			       where);
	if (line->line.count > CONF_WORDS)
		return failure(&line->mistake, ERROR_INPUT, "%s: a line can have up to %d words",
			       where, CONF_WORDS);
	for (int i = 1; i < line->line.count; i++)
		if (!take_option(where, line->line.words[i], line))
			return false;
	if (line->address && !port_option(line, "model"))
		return failure(&line->mistake, ERROR_INPUT,
			       "%s: an I2C display needs model=", where);
	return true;
}

bool ports_next(struct conf *file, struct port_line *line)
{
	*line = (struct port_line){ 0 };
	if (!conf_next(file, &line->line))
		return false;
	line->port = line->line.words[0];
	line->is_bad = !take_line(line);
	return true;
}

/*
 * Whether @name refers to @port. While udev runs us, the port's links do not exist yet, and
 * are only listed in DEVLINKS.
 */
static bool is_port(const char *name, const char *port)
{
	char listed[PATH_MAX], real[PATH_MAX];
	const char *links = getenv("DEVLINKS");

	if (links && has_word(links, name))
		return true;
	return realpath(name, listed) && realpath(port, real) && !strcmp(listed, real);
}

static void add_default(struct arguments *arguments, int given, const char *name, const char *value)
{
	int i = 0;

	while (i < arguments->option_count && strcmp(arguments->options[i].name, name) != 0)
		i++;
	/* The command line wins. */
	if (i < given)
		return;
	if (i == MAX_OPTIONS)
		errx(EXIT_USAGE, "too many options");
	arguments->options[i].name = name;
	arguments->options[i].value = value;
	arguments->option_count = MAX(arguments->option_count, i + 1);
}

bool load_port(struct arguments *arguments, const char *port, struct conf *file)
{
	int given = arguments->option_count;
	struct port_line line;
	bool listed = false;

	while (ports_next(file, &line)) {
		if (line.address || !is_port(line.port, port))
			continue;
		if (line.is_bad && !option(arguments, "listed"))
			fail_with(&line.mistake);
		listed = true;
		for (int i = 0; i < PORT_OPTIONS; i++)
			if (line.values[i])
				add_default(arguments, given, names[i], line.values[i]);
	}
	return listed;
}
