// SPDX-License-Identifier: GPL-2.0

#include <sys/stat.h>

#include "base/machine.h"
#include "base/replace.h"
#include "display/place.h"
#include "lcdctl/apply.h"
#include "lcdctl/board/shell.h"
#include "lcdctl/command.h"

struct change {
	struct setting setting;
	char before[64];
	bool is_in_file;
};

struct request {
	struct display display;
	struct string place;
	struct change changes[CONF_WORDS - 1];
	int count;
};

static int list(const struct display *display)
{
	struct string place = place_of(display->device);

	printf("# %s is at %s\n", display->name, *place.text ? place.text : "no fixed place");
	for (const char *const *name = setting_names; *name; name++) {
		struct string path = setting_path(display, *name);
		struct string kept = setting_kept(place.text, *name);
		struct string now = *path.text ? read_line("%s", path.text) : kept;

		if (display_lists(display, "unknown_levels", *name))
			now = string_of("unknown");
		if (*kept.text)
			printf("%s=%s\t# kept as %s\n", *name, now.text, kept.text);
		else if (*path.text)
			printf("%s=%s\n", *name, now.text);
	}
	return EXIT_SUCCESS;
}

static struct change *find_change(struct request *request, const char *name)
{
	for (int i = 0; i < request->count; i++)
		if (!strcmp(request->changes[i].setting.name, name))
			return &request->changes[i];
	return NULL;
}

static void take_word(struct request *request, char *word)
{
	struct change change = { 0 };
	struct string path;
	struct error error;

	if (!setting_parse(word, &change.setting, &error))
		fail_with(&error);
	if (find_change(request, change.setting.name))
		errx(EXIT_USAGE, "%s is given twice", change.setting.name);
	path = setting_path(&request->display, change.setting.name);
	if (!*path.text && *change.setting.value && strcmp(change.setting.name, "name") != 0)
		errx(EXIT_USAGE, "%s has no setting %s", request->display.name,
		     change.setting.name);
	snprintf(change.before, sizeof(change.before), "%.63s", read_line("%s", path.text).text);
	request->changes[request->count++] = change;
}

static struct string word_of(struct setting setting)
{
	return *setting.value ? string_of("%s=%s", setting.name, setting.value) :
				(struct string){ "" };
}

static void edit_line(struct request *request, struct conf *conf, const struct settings_line *line)
{
	bool is_ours = !strcmp(line->place, request->place.text);

	if (line->is_bad)
		warnx("%s", line->mistake.message);
	for (const struct setting *old = line->settings; old < line->settings + line->count;
	     old++) {
		struct change *change = find_change(request, old->name);

		if (change && is_ours) {
			bool empties_line = line->count == 1 && !*change->setting.value;

			conf_replace(conf, empties_line ? line->place : old->name,
				     strchr(old->value, 0), word_of(change->setting).text);
			change->is_in_file = true;
		} else if (change && !strcmp(old->name, "name") && *old->value &&
			   !strcmp(old->value, change->setting.value)) {
			errx(EXIT_USAGE, "%s: the display at %s is called %s already",
			     line->line.where, line->place, old->value);
		}
	}
}

static void edit(struct request *request, struct conf *conf)
{
	struct settings_line line;

	while (settings_next(conf, &line))
		edit_line(request, conf, &line);
	/* A line for each, so that a mistake in editing one spoils no other. */
	for (struct change *at = request->changes; at < request->changes + request->count; at++)
		if (!at->is_in_file && *at->setting.value)
			conf_append(conf, string_of("%s %s", request->place.text,
						    word_of(at->setting).text)
						  .text);
}

static bool apply_some(const struct request *request, bool levels, struct error *error)
{
	for (int i = 0; i < request->count; i++)
		if (is_level(request->changes[i].setting.name) == levels &&
		    !apply_setting(&request->display, request->changes[i].setting, error))
			return false;
	return true;
}

static void undo(const struct request *request)
{
	struct error ignored;

	for (const struct change *at = request->changes; at < request->changes + request->count;
	     at++)
		if (!is_level(at->setting.name))
			apply_setting(&request->display,
				      (struct setting){ at->setting.name, at->before }, &ignored);
}

static int keep(struct request *request)
{
	struct error error;
	struct conf conf;
	int lock = lock_settings(&error);

	if (lock < 0 || !settings_open(&conf, &error))
		fail_with(&error);
	edit(request, &conf);
	mkdir(machine_path("/etc/auxlcd").text, 0755);
	/* Only the driver knows which values it takes. Levels come last, as they cannot be undone. */
	if (!apply_some(request, false, &error) || !conf_save(&conf, NULL, &error)) {
		undo(request);
		fail_with(&error);
	}
	conf_close(&conf);
	close_file(&lock);
	if (!apply_some(request, true, &error))
		fail_with(&error);
	if (find_change(request, "name") && file_exists("%s/run/udev/control", machine_root()) &&
	    shell_run("udevadm trigger -s auxlcd -s graphics; udevadm settle -t 30"))
		errx(EXIT_FAILURE, "the name is kept, but udev has not made its link yet");
	return EXIT_SUCCESS;
}

static int apply(const struct arguments *arguments)
{
	struct display *all, one;
	bool fine;

	if (option(arguments, "display")) {
		one = choose_display(arguments, TEXT | PIXELS);
		fine = apply_kept(&one, 1);
	} else {
		size_t count = display_list(&all);

		fine = apply_kept(all, count);
		free(all);
	}
	return fine ? EXIT_SUCCESS : EXIT_USAGE;
}

static int tell_udev(const char *folder)
{
	struct string place = place_of(string_of("%s/device", folder).text);

	printf("AUXLCD_NAME=%s\n", setting_kept(place.text, "name").text);
	printf("AUXLCD_BRIGHTNESS=%s\n", setting_kept(place.text, "brightness").text);
	return EXIT_SUCCESS;
}

static int run(const struct arguments *arguments)
{
	struct request request = { 0 };

	if ((option(arguments, "apply") || option(arguments, "for-udev")) && arguments->word_count)
		errx(EXIT_USAGE, "--apply and --for-udev take no settings");
	if (option(arguments, "apply"))
		return apply(arguments);
	if (option(arguments, "for-udev"))
		return tell_udev(option(arguments, "for-udev"));

	request.display = choose_display(arguments, TEXT | PIXELS);
	if (!arguments->word_count)
		return list(&request.display);
	request.place = place_of(request.display.device);
	if (!*request.place.text)
		errx(EXIT_FAILURE, "%s is at no fixed place, so nothing can be kept for it",
		     request.display.name);
	for (char **word = arguments->words; *word; word++)
		take_word(&request, *word);
	return keep(&request);
}

const struct command set_command = {
	.name = "set",
	.summary = "change settings, and keep them over a replug or a reboot",
	.usage = "[NAME=VALUE]... | --apply",
	.max_words = CONF_WORDS - 1,
	.options = "display= apply for-udev=",
	.details = "Alone, it lists the display's settings. They are kept in " SETTINGS_FILE ",\n"
		   "which needs root. NAME= with no value forgets one. After name=front, you can\n"
		   "choose the display with -d front.\n"
		   "  --apply            apply that file, as udev does when a display appears\n"
		   "  --for-udev FOLDER  print what the rules need to know of a device in sysfs\n",
	.run = run,
};
