// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "boot-config.h"

#define SPACES " \t"
/* These limits stop a file that includes itself. */
#define MAX_FILES 32
#define MAX_LINES 4096

struct reader {
	struct boot_config *config;
	struct filters filters;
	int files;
};

static bool read_file(struct reader *reader, const char *name);

static void trim_end(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(SPACES, text[length - 1]))
		text[--length] = 0;
}

static void keep_line(struct boot_config *config, const struct boot_line *line)
{
	struct boot_line *lines;

	if (config->count == MAX_LINES)
		return;
	lines = realloc(config->lines, (config->count + 1) * sizeof(*lines));
	if (!lines)
		return;
	config->lines = lines;
	lines[config->count++] = *line;
}

static void read_statement(struct reader *reader, char *text, const char *where)
{
	struct boot_line line = { .filter = *filters_strictest(&reader->filters) };

	snprintf(line.comment, sizeof(line.comment), "%s", text + strcspn(text, "#"));
	text[strcspn(text, "#")] = 0;
	trim_end(text);
	if (strlen(text) > BOOT_COLUMNS) {
		snprintf(line.lost, sizeof(line.lost), "%s", text + BOOT_COLUMNS);
		text[BOOT_COLUMNS] = 0;
	}
	text += strspn(text, SPACES);

	if (*text == '[') {
		text[strcspn(text, "]")] = 0;
		filters_add(&reader->filters, text + 1);
	} else if (starts_with(text, "include ") || starts_with(text, "include\t")) {
		text += strlen("include");
		if (line.filter.reach != MISSES)
			read_file(reader, text + strspn(text, SPACES));
	} else if (*text || strstr(line.comment, "dtoverlay=")) {
		snprintf(line.text, sizeof(line.text), "%s", text);
		snprintf(line.where, sizeof(line.where), "%.255s", where);
		keep_line(reader->config, &line);
	}
}

static bool read_file(struct reader *reader, const char *name)
{
	struct string path = string_of("%s/%s", reader->config->folder.text, name);
	size_t length;
	char *all, *rest;

	if (reader->files++ >= MAX_FILES)
		return false;
	all = read_whole(path.text, &length);
	if (!all)
		return false;
	if (length >= 4 && memchr(all, 0, 4))
		reader->config->is_utf16 = true;

	rest = all;
	for (int number = 1; *rest; number++) {
		char *text = rest, *end = rest + strcspn(rest, "\r\n");

		rest = end + (starts_with(end, "\r\n") ? 2 : *end != 0);
		*end = 0;
		read_statement(reader, text, string_of("%s:%d", path.text, number).text);
	}
	free(all);
	return true;
}

bool boot_config_read(struct boot_config *config, const char *folder)
{
	struct reader reader = { .config = config };

	*config = (struct boot_config){ .folder = string_of("%s", folder) };
	if (!read_file(&reader, "config.txt"))
		return false;
	for (int kind = 0; kind < FILTER_KINDS; kind++)
		config->ends_in_section |= *reader.filters.of_kind[kind].name != 0;
	return true;
}

bool read_boot_config(struct boot_config *config)
{
	return boot_config_read(config, machine_path("/boot/firmware").text) ||
	       boot_config_read(config, machine_path("/boot").text);
}

void boot_config_free(struct boot_config *config)
{
	free(config->lines);
}

/* The value that @line gives to @key, or NULL. The firmware allows no space before the "=". */
static const char *value_of(const struct boot_line *line, const char *key)
{
	if (!starts_with(line->text, key) || line->text[strlen(key)] != '=')
		return NULL;
	return line->text + strlen(key) + 1;
}

const char *boot_setting(const struct boot_config *config, const char *key, const char *fallback)
{
	for (size_t i = config->count; i--;)
		if (config->lines[i].filter.reach == REACHES && value_of(&config->lines[i], key))
			return value_of(&config->lines[i], key);
	return fallback;
}

/*
 * Finds a boot file as the firmware does, which ignores os_prefix if the file is not there.
 * Ubuntu's prefix, current/, is tried last.
 */
static struct string find_file(const struct boot_config *config, const char *name)
{
	const char *folder = config->folder.text;
	const char *prefixes[] = { boot_setting(config, "os_prefix", ""), "", "current/" };

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++)
		if (file_exists("%s/%s%s", folder, prefixes[i], name))
			return string_of("%s/%s%s", folder, prefixes[i], name);
	return string_of("%s/%s%s", folder, prefixes[0], name);
}

struct string boot_overlay_path(const struct boot_config *config, const char *name)
{
	const char *prefix = boot_setting(config, "overlay_prefix", "overlays/");
	const char *system = boot_setting(config, "os_prefix", "");
	struct string file = string_of("%s%s.dtbo", prefix, name);

	/* The firmware takes overlays from under os_prefix only if that folder has a README. */
	if (file_exists("%s/%s%sREADME", config->folder.text, system, prefix))
		return string_of("%s/%s%s", config->folder.text, system, file.text);
	return find_file(config, file.text);
}

bool machine_has_overlays(void)
{
	struct boot_config config;
	bool has = read_boot_config(&config) &&
		   file_exists("%s", boot_overlay_path(&config, "mtxorb-i2c").text);

	boot_config_free(&config);
	return has;
}

struct string boot_cmdline_path(const struct boot_config *config)
{
	return find_file(config, boot_setting(config, "cmdline", "cmdline.txt"));
}

static const char *overlay_of(const struct boot_line *line)
{
	const char *value = value_of(line, "dtoverlay");

	return value ? value : value_of(line, "device_tree_overlay");
}

static const char *parameters_of(const struct boot_line *line)
{
	const char *value = value_of(line, "dtparam");

	return value ? value : value_of(line, "device_tree_param");
}

bool boot_line_overlay(const struct boot_line *line, struct string *name)
{
	const char *value = overlay_of(line);

	if (value)
		*name = string_of("%.*s", (int)strcspn(value, ",:"), value);
	return value;
}

static bool move_to_next_line(const struct boot_config *config, struct boot_parameter *parameter)
{
	const struct boot_line *line = parameter->line;

	while (++line < config->lines + config->count) {
		if (line->filter.reach == MISSES)
			continue;
		if (overlay_of(line))
			return false;
		if (parameters_of(line)) {
			parameter->line = line;
			parameter->next = parameters_of(line);
			return true;
		}
	}
	return false;
}

bool boot_next_parameter(const struct boot_config *config, struct boot_parameter *parameter)
{
	const char *word = parameter->next;
	int length, name_length;

	if (!word) {
		word = overlay_of(parameter->line);
		if (!word)
			return false;
		word += strcspn(word, ",:");
		word += *word == ':';
	}
	while (!*(word += strspn(word, ","))) {
		if (!move_to_next_line(config, parameter))
			return false;
		word = parameter->next;
	}

	length = (int)strcspn(word, ",");
	name_length = (int)strcspn(word, ",=");
	snprintf(parameter->name, sizeof(parameter->name), "%.*s", name_length, word);
	if (name_length == length)
		snprintf(parameter->value, sizeof(parameter->value), "on");
	else
		snprintf(parameter->value, sizeof(parameter->value), "%.*s",
			 length - name_length - 1, word + name_length + 1);
	parameter->next = word + length;
	return true;
}
