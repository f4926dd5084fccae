// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "fail.h"
#include "ports.h"
#include "text/decode-text.h"

/* With the end-of-file mark of DOS. */
#define SPACES " \t\x1a"
#define NO_BREAK_SPACE "\u00a0"

/* The first FLAGS take no value. */
#define FLAGS 3
static const char *const names[PORT_OPTIONS] = { "one-wire",  "letters", "navkeys", "speed",
						 "model",     "size",	 "charset", "header",
						 "key-codes", "lock" };

bool ports_open(struct port_file *file, const char *path, struct error *error)
{
	struct bytes bytes;

	*file = (struct port_file){ .path = path };
	file->contents = read_whole(strcmp(path, "-") ? path : "/dev/stdin", &bytes.length);
	bytes.data = (uint8_t *)file->contents;
	if (!bytes.data)
		return failure(error, ERROR_INPUT, "%s: %s", path, strerror(errno));
	if (bytes.length > MAX_TEXT_BYTES)
		return failure(error, ERROR_INPUT, "%s: too large: the limit is %d MiB", path,
			       MAX_TEXT_BYTES >> 20);
	if (memchr(bytes.data, 0, bytes.length))
		return failure(error, ERROR_INPUT,
			       "%s has NUL bytes, as UTF-16 does: save it as UTF-8", path);
	file->rest = (char *)without_byte_order_mark(bytes).data;
	/* A line that was pasted from a web page may have spaces that do not break. */
	for (char *space = file->rest; (space = strstr(space, NO_BREAK_SPACE));)
		memset(space, ' ', strlen(NO_BREAK_SPACE));
	return true;
}

static bool take_option(const char *where, char *word, struct port_line *line)
{
	const char *name = strsep(&word, "=");
	int index = 0;

	name += strspn(name, "-");
	while (index < PORT_OPTIONS && strcasecmp(names[index], name) != 0)
		index++;
	if (index == PORT_OPTIONS)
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

static bool take_line(const struct port_file *file, char **words, struct port_line *line)
{
	struct string where = string_of("%s:%d", file->path, file->line_number);
	char *word;

	if (line->port[0] != '/')
		return failure(&line->mistake, ERROR_INPUT,
			       "%s: a line starts with a port, such as /dev/ttyS0", where.text);
	while ((word = strtok_r(NULL, SPACES, words)))
		if (!take_option(where.text, word, line))
			return false;
	return true;
}

/* Cuts off the next line, which ends with LF, CR LF or CR. */
static char *next_line(struct port_file *file)
{
	char *end = file->rest ? strpbrk(file->rest, "\r\n") : NULL;
	bool has_both = end && starts_with(end, "\r\n");
	char *text = strsep(&file->rest, "\r\n");

	if (has_both)
		file->rest++;
	file->line_number++;
	return text;
}

bool ports_next(struct port_file *file, struct port_line *line)
{
	char *text, *words;

	while ((text = next_line(file))) {
		text[strcspn(text, "#")] = 0;
		*line = (struct port_line){ .port = strtok_r(text, SPACES, &words) };
		if (line->port) {
			line->is_bad = !take_line(file, &words, line);
			return true;
		}
	}
	return false;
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

bool load_port(struct arguments *arguments, const char *port, char **contents)
{
	const char *path = option(arguments, "config");
	int given = arguments->option_count;
	struct port_file file;
	struct port_line line;
	struct error error;
	bool listed = false;

	if (!path && access(PORTS_FILE, F_OK))
		return false;
	if (!ports_open(&file, path ? path : PORTS_FILE, &error))
		fail_with(&error);
	*contents = file.contents;
	while (ports_next(&file, &line)) {
		if (!is_port(line.port, port))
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
