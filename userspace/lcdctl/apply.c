// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>

#include "apply.h"
#include "base/machine.h"
#include "display/place.h"
#include "fail.h"

struct string setting_path(const struct display *display, const char *name)
{
	struct string path = string_of("%s/%s", display->sysfs, name);
	struct display twin;

	if (!strcmp(name, "brightness"))
		path = machine_path("/sys/class/backlight/%s/brightness", display->name);
	else if (!file_exists("%s", path.text) && display_find_twin(display, &twin))
		path = string_of("%s/%s", twin.sysfs, name);
	if (!strcmp(name, "name") || !file_exists("%s", path.text))
		*path.text = 0;
	return path;
}

bool apply_setting(const struct display *display, struct setting setting, struct error *error)
{
	struct string path = setting_path(display, setting.name);
	struct string value = string_of("%s", setting.value);
	long level;

	if (!*path.text || !*value.text)
		return true;
	if (is_level(setting.name) && parse_level(setting.value, &level))
		value = string_of("%ld", level);
	if (write_text(path.text, value.text))
		return true;
	if (errno == EINVAL || errno == ERANGE)
		return failure(error, ERROR_INPUT, "%s does not take %s=%s", display->name,
			       setting.name, setting.value);
	return errno_failure(error, path.text);
}

/*
 * Adafruit's backpack saves each level that it is sent, so it has kept them itself. A serial
 * module of no known model that never answers may be one.
 */
static bool saves_levels(const struct display *display)
{
	return strcasestr(display->model, "adafruit") ||
	       (display_never_answered(display) && !strcmp(display->model, "unknown"));
}

static bool apply_line(const struct display *display, const struct settings_line *line)
{
	struct error error;
	bool fine = true;

	for (const struct setting *at = line->settings; at < line->settings + line->count; at++) {
		if ((is_level(at->name) && saves_levels(display)) ||
		    apply_setting(display, *at, &error))
			continue;
		warnx("%s: %s", line->line.where, error.message);
		fine = false;
	}
	return fine;
}

bool apply_kept(const struct display *displays, size_t count)
{
	struct settings_line line;
	struct error error;
	struct conf conf;
	bool fine = true;

	if (!settings_open(&conf, &error))
		fail_with(&error);
	while (settings_next(&conf, &line)) {
		if (line.is_bad) {
			warnx("%s", line.mistake.message);
			fine = false;
		}
		for (size_t i = 0; i < count; i++)
			if (!strcmp(place_of(displays[i].device).text, line.place))
				fine &= apply_line(&displays[i], &line);
	}
	conf_close(&conf);
	return fine;
}
