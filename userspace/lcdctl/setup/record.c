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

static bool save(struct conf *file, bool agreed)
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
	if (!conf_save(file, backup.text, &error))
		fail_with(&error);
	printf("Done.%s%s\n", file->original.length ? " The old file is " : "",
	       file->original.length ? backup.text : "");
	return true;
}

static bool has_line(const struct boot_config *config, const char *text)
{
	struct string name = string_of("%.*s", (int)strcspn(text, "="), text);

	/* A plain setting may be overruled further down. */
	if (!starts_with(text, "dt"))
		return !strcmp(boot_setting(config, name.text, ""), text + strlen(name.text) + 1);
	for (const struct boot_line *at = config->lines; at < config->lines + config->count; at++)
		if (at->filter.reach == REACHES && !*at->comment && !strcmp(at->text, text))
			return true;
	return false;
}

static void add_line(struct conf *file, const char *text)
{
	if (strlen(text) > BOOT_COLUMNS)
		errx(EXIT_FAILURE, "this is too long for one line of config.txt: %s", text);
	printf("    %s\n", text);
	conf_append(file, text);
}

bool record_in_config(const char *const *lines, bool agreed)
{
	struct boot_config config;
	struct error error;
	struct conf file;
	bool adds = false, has_all;

	read_boot_config(&config);
	if (!conf_open(&file, string_of("%s/config.txt", config.folder.text).text, true, &error))
		fail_with(&error);
	for (; *lines; lines++) {
		if (has_line(&config, *lines))
			continue;
		if (!adds)
			printf("\nThis goes at the end of %s:\n", file.path);
		if (!adds && config.ends_in_section)
			add_line(&file, "[all]");
		add_line(&file, *lines);
		adds = true;
	}
	if (!adds)
		printf("\n%s has that already.\n", file.path);
	has_all = !adds || save(&file, agreed);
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
	has_it = save(&file, agreed);
	conf_close(&file);
	return has_it;
}
