// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/stat.h>

#include "base/machine.h"
#include "lcdctl/board/boot-config.h"
#include "lcdctl/fail.h"
#include "lcdctl/ports.h"
#include "questions.h"
#include "record.h"

/* A file that someone has saved while we waited for the answer must not be overwritten. */
static bool is_as_read(const struct conf *file)
{
	char *now = read_whole(file->path, NULL);
	bool same = !strcmp(now ? now : "", (const char *)file->original.data);

	free(now);
	return same;
}

/* *@has_backup keeps a second change from overwriting the file as this run found it. */
static bool save(struct conf *file, bool agreed, bool *has_backup)
{
	struct string backup = string_of("%s.before-auxlcd", file->path);
	struct error error;

	if (!agreed && !agrees("Make this change?")) {
		printf("%s is as it was.%s\n", file->path,
		       someone_is_there() ? "" :
					    " To make the change, use a terminal or give --yes.");
		return false;
	}
	if (!is_as_read(file))
		errx(EXIT_FAILURE, "%s has changed meanwhile: run this again", file->path);
	if (!conf_save(file, *has_backup ? NULL : backup.text, &error))
		fail_with(&error);
	*has_backup = true;
	if (file_exists("%s", backup.text))
		printf("The old file is kept as %s.\n", backup.text);
	return true;
}

static bool has_line(const struct boot_config *config, const char *text)
{
	/* A setting may be overruled further down, but an overlay cannot. */
	struct string setting = string_of("%.*s", (int)(strrchr(text, '=') + 1 - text), text);
	const char *name =
		starts_with(text, "dtparam=") ? setting.text + strlen("dtparam=") : setting.text;
	bool has = false;

	for (const struct boot_line *at = config->lines; at < config->lines + config->count; at++) {
		if (at->filter.reach != REACHES)
			continue;
		if (!*at->comment && !strcmp(at->text, text))
			has = true;
		else if (!starts_with(text, "dtoverlay=") && strstr(at->text, name))
			has = false;
	}
	return has;
}

/* An overlay's line without what only describes the display: where that display is. */
static struct string position_of(const char *text)
{
	struct string words = string_of("%s", text), position = { "" };
	char *rest = words.text, *word;

	while ((word = strsep(&rest, ",")))
		if (!has_word("panel chip width height rotate wiring charset",
			      string_of("%.*s", (int)strcspn(word, "="), word).text))
			position = string_of("%s,%s", position.text, word);
	return position;
}

/* Two lines for one display would merge into a third that neither meant. */
static bool correct_line(struct conf *file, const struct boot_config *config, const char *text)
{
	const struct boot_line *old = config->lines, *end = old + config->count;
	struct conf_line line;

	while (old < end && (old->filter.reach != REACHES || *old->comment ||
			     strcmp(position_of(old->text).text, position_of(text).text) != 0))
		old++;
	while (old < end && conf_next(file, &line)) {
		if (strcmp(line.where, old->where) != 0)
			continue;
		printf("\n%s changes from the first of these to the second:\n    %s\n    %s\n",
		       old->where, old->text, text);
		conf_replace(file, line.words[0], line.end, text);
		return true;
	}
	return false;
}

static void add_line(struct conf *file, const char *text)
{
	printf("    %s\n", text);
	conf_append(file, text);
}

bool record_in_config(const char *const *lines, bool agreed)
{
	struct boot_config config;
	struct error error;
	struct conf file;
	bool adds = false, corrects = false, has_all;
	static bool has_backup;

	read_boot_config(&config);
	if (!conf_open(&file, string_of("%s/config.txt", config.folder.text).text, true, &error))
		fail_with(&error);
	for (; *lines; lines++) {
		if (strlen(*lines) > BOOT_COLUMNS)
			errx(EXIT_FAILURE, "this is too long for one line of config.txt: %s",
			     *lines);
		if (has_line(&config, *lines))
			continue;
		if (!adds && starts_with(*lines, "dtoverlay=") &&
		    correct_line(&file, &config, *lines)) {
			corrects = true;
			continue;
		}
		if (!adds)
			printf("\nThis goes at the end of %s:\n", file.path);
		if (!adds && config.ends_in_section)
			add_line(&file, "[all]");
		add_line(&file, *lines);
		adds = true;
	}
	if (!adds && !corrects)
		printf("\n%s has that already.\n", file.path);
	has_all = (!adds && !corrects) || save(&file, agreed, &has_backup);
	conf_close(&file);
	boot_config_free(&config);
	return has_all;
}

bool record_in_ports(const char *port, const char *options, bool agreed)
{
	struct string text = string_of("%s%s", port, options);
	struct conf_line line;
	struct error error;
	struct conf file;
	bool is_listed = false, has_it;
	static bool has_backup;

	mkdir(machine_path("/etc/auxlcd").text, 0755);
	if (!ports_open(&file, NULL, &error))
		fail_with(&error);
	printf("\nThis goes in %s:\n    %s\n", file.path, text.text);
	while (conf_next(&file, &line)) {
		if (strcmp(line.words[0], port) != 0)
			continue;
		printf("It takes the place of %s.\n", line.where);
		conf_replace(&file, line.words[0], line.end, is_listed ? "" : text.text);
		is_listed = true;
	}
	if (!is_listed)
		conf_append(&file, text.text);
	has_it = save(&file, agreed, &has_backup);
	conf_close(&file);
	return has_it;
}
