// SPDX-License-Identifier: GPL-2.0
/* Our lines in config.txt: whether the firmware reads them, and what came of them. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "lcdctl/board/dtbo.h"

static bool names_ours(const struct boot_line *line, struct string *name)
{
	return boot_line_overlay(line, name) && overlay_family(name->text) != NOT_OURS;
}

/*
 * Whether @line was meant for one of our overlays but is malformed, for example by spaces
 * round its equals sign or a byte order mark before it.
 */
static bool is_near_miss(const struct boot_line *line)
{
	const char *key = strcasestr(line->text, "dtoverlay");

	if (!key)
		return false;
	key += strlen("dtoverlay");
	return overlay_family(key + strspn(key, " \t=\"'")) != NOT_OURS;
}

static bool have_same_bytes(const char *path, const char *other)
{
	size_t length = 0, other_length = 0;
	char *bytes = read_whole(path, &length), *other_bytes = read_whole(other, &other_length);
	bool same = bytes && other_bytes && length == other_length &&
		    !memcmp(bytes, other_bytes, length);

	free(bytes);
	free(other_bytes);
	return same;
}

/* Returns whether the firmware can load it. */
static bool check_file(const struct boot_config *config, const char *name)
{
	struct string path = boot_overlay_path(config, name), parameters;
	struct string master =
		first_match("%s/usr/{local/,}share/auxlcd/overlays/%s.dtbo", machine_root(), name);

	if (!file_exists("%s", path.text) &&
	    !file_exists("%.*s", (int)(last_part(path.text) - path.text), path.text)) {
		problem("this system has no folder of overlays, as plain Debian has none.\n"
			"  For a display on I2C, USB or a UART, remove its line and run sudo lcdctl setup.\n"
			"  One on SPI or GPIOs needs Raspberry Pi OS, Ubuntu or a device tree of your own");
		return false;
	}
	if (!file_exists("%s", path.text)) {
		problem("%s is missing.\n  Check the spelling, or install auxlcd again", path.text);
		return false;
	}
	if (!dtbo_parameters(path.text, &parameters)) {
		problem("%s is damaged.\n  Install auxlcd again", path.text);
		return false;
	}
	if (*master.text && !have_same_bytes(path.text, master.text))
		note("%s is not the one that auxlcd installed.\n"
		     "  Unless you changed it yourself, copy %s over it",
		     path.text, master.text);
	return true;
}

static int count_nodes(const struct tree *tree, const char *overlay)
{
	int count = 0;

	for (size_t i = 0; i < tree->count; i++)
		if (node_family(tree->nodes[i].path) == overlay_family(overlay) &&
		    node_wiring(tree->nodes[i].path) == overlay_wiring(overlay))
			count++;
	return count;
}

/* Counts @overlay's lines before @end that apply to this board at least as surely as @reach. */
static int count_lines(const struct boot_config *config, const struct boot_line *end,
		       const char *overlay, enum reach reach)
{
	struct string name;
	int count = 0;

	for (const struct boot_line *line = config->lines; line < end; line++)
		if (line->filter.reach <= reach && boot_line_overlay(line, &name) &&
		    !strcmp(name.text, overlay))
			count++;
	return count;
}

static void check_loaded(const struct boot_config *config, const struct boot_line *line,
			 const char *name, int nodes)
{
	int earlier = count_lines(config, line, name, REACHES);

	if (!nodes && *line->comment)
		problem("%s: the overlay %s is not loaded, and its line ends with a comment.\n"
			"  The firmware knows only whole lines of comment. Move it to its own line, and reboot",
			line->where, name);
	else if (!nodes && line->filter.reach == MAY_REACH)
		problem("%s: the overlay %s is not loaded, and its line depends on [%s].\n"
			"  Reboot. If that does not help, put [all] on the line before it",
			line->where, name, line->filter.name);
	else if (!nodes)
		problem("%s: the overlay %s is not loaded.\n"
			"  Reboot. If that does not help, the firmware says why: sudo vclog --msg",
			line->where, name);
	else if (line->filter.reach == REACHES && earlier >= nodes)
		problem("%s: this line adds no further display.\n"
			"  Reboot if it is new. Two lines of %s merge into one, unless they differ in\n"
			"  bus, address, chip select or strobe pin",
			line->where, name);
}

static bool any_line_reaches(const struct boot_config *config)
{
	struct string name;

	for (size_t i = 0; i < config->count; i++)
		if (config->lines[i].filter.reach != MISSES && names_ours(&config->lines[i], &name))
			return true;
	return false;
}

/* A line that was appended to a file with no last newline became the end of the one before. */
static const char *joined_part(const struct boot_line *line, struct string *whole)
{
	*whole = string_of("%s%s%s", line->text, line->lost, line->comment);
	for (const char *at = whole->text; *at && (at = strstr(at + 1, "dtoverlay="));)
		if ((isalnum((unsigned char)at[-1]) || strchr(".)", at[-1])) &&
		    overlay_family(at + strlen("dtoverlay=")) != NOT_OURS)
			return at;
	return NULL;
}

static void check_line(const struct boot_config *config, const struct tree *tree,
		       const struct boot_line *line, const char *name)
{
	if (line->filter.reach != MISSES) {
		if (check_file(config, name))
			check_loaded(config, line, name, count_nodes(tree, name));
	} else if (any_line_reaches(config)) {
		/* Only a note, because one SD card may serve several boards. */
		note("%s: this line is under [%s], so this board skips it", line->where,
		     line->filter.name);
	} else {
		problem("%s: this line is under [%s], so this board skips it.\n"
			"  Put [all] on the line before it",
			line->where, line->filter.name);
	}
}

/*
 * Finds our lines in /boot/config.txt, which the firmware does not read where its partition
 * is /boot/firmware, as it is since Debian 12.
 */
static int check_old_file(const struct boot_config *config)
{
	struct boot_config old;
	struct string name;
	int count = 0;

	if (!boot_config_read(&old, machine_path("/boot").text))
		return 0;
	if (!is_same_file(string_of("%s/config.txt", old.folder.text).text,
			  string_of("%s/config.txt", config->folder.text).text))
		for (size_t i = 0; i < old.count; i++) {
			if (!names_ours(&old.lines[i], &name) ||
			    count_lines(config, config->lines + config->count, name.text, MISSES))
				continue;
			problem("%s: the firmware does not read this file.\n"
				"  Move the line to %s/config.txt",
				old.lines[i].where, config->folder.text);
			count++;
		}
	boot_config_free(&old);
	return count;
}

int check_config(const struct boot_config *config, const struct tree *tree)
{
	const struct boot_line *end = config->lines + config->count;
	int count = check_old_file(config);
	struct string name;

	if (config->is_utf16) {
		problem("config.txt, or a file that it includes, is in UTF-16, which the firmware cannot read.\n"
			"  Save it as plain text");
		count++;
	}
	for (const struct boot_line *line = config->lines; line < end; line++) {
		struct string whole;
		const char *joined = joined_part(line, &whole);

		if (joined && (*line->text || !any_line_reaches(config))) {
			problem("%s: two lines have run together.\n  Start a new line before %s",
				line->where, joined);
			count++;
		} else if (names_ours(line, &name)) {
			check_line(config, tree, line, name.text);
			count++;
		} else if (line->filter.reach != MISSES && is_near_miss(line)) {
			problem("%s: the firmware does not understand this line.\n"
				"  Write dtoverlay=NAME in small letters, with no spaces, quotes or byte order mark",
				line->where);
			count++;
		}
	}
	return count;
}
