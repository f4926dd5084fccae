// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "base/machine.h"
#include "settings.h"

#define MAX_VALUE 31
#define VALUE_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

const char *const setting_names[] = {
	"name",	    "brightness",    "contrast",     "charset", "dither",
	"encoding", "header_mode",   "idle_seconds", "invert",	"refresh_seconds",
	"scroll",   "shift_seconds", "wrap",	     NULL,
};

static bool is_plain(const char *value)
{
	return strlen(value) <= MAX_VALUE && !value[strspn(value, VALUE_CHARACTERS)];
}

bool is_free_name(const char *name)
{
	static const char *const taken[] = { "lcd", "lcd[0-9]*", "oled[0-9]*", "fb[0-9]*",
					     "by-serial" };

	for (size_t i = 0; i < ARRAY_SIZE(taken); i++)
		if (!fnmatch(taken[i], name, 0))
			return false;
	return is_plain(name) && isalpha((unsigned char)*name);
}

bool is_level(const char *name)
{
	return has_word("brightness contrast", name);
}

bool parse_level(const char *text, long *level)
{
	int digits = (int)strcspn(text, "%");

	if (strcmp(text + digits, "%") != 0)
		return parse_number(text, 0, 255, level);
	if (!parse_number(string_of("%.*s", digits, text).text, 0, 100, level))
		return false;
	*level = (*level * 255 + 50) / 100;
	return true;
}

static bool check_value(const struct setting *setting, struct error *error)
{
	const char *name = setting->name, *value = setting->value;
	long level;

	if (is_level(name))
		return parse_level(value, &level) ||
		       failure(error, ERROR_INPUT, "%s must be 0 to 255, or a percentage", name);
	if (!strcmp(name, "name") && !is_free_name(value))
		return failure(
			error, ERROR_INPUT,
			"a name starts with a letter, has up to %d letters, digits, - and _, "
			"and is not one like lcd0 or oled0",
			MAX_VALUE);
	return is_plain(value) || failure(error, ERROR_INPUT, "%s cannot be \"%s\"", name, value);
}

bool setting_parse(char *word, struct setting *setting, struct error *error)
{
	struct string known = { "" };

	setting->name = strsep(&word, "=");
	setting->value = word;
	if (!word)
		return failure(error, ERROR_INPUT, "write NAME=VALUE, not \"%s\"", setting->name);
	for (const char *const *name = setting_names; *name; name++) {
		if (!strcmp(*name, setting->name))
			return !*word || check_value(setting, error);
		known = string_of("%s %s", known.text, *name);
	}
	return failure(error, ERROR_INPUT, "no setting is called \"%s\". There are:%s",
		       setting->name, known.text);
}

bool settings_open(struct conf *conf, struct error *error)
{
	return conf_open(conf, machine_path(SETTINGS_FILE).text, false, error);
}

static bool take_words(struct settings_line *line, struct error *error)
{
	if (strchr(line->place, '='))
		return failure(error, ERROR_INPUT,
			       "a line starts with a display's place, which lcdctl set prints");
	if (line->line.count > CONF_WORDS)
		return failure(error, ERROR_INPUT, "a line can have up to %d words", CONF_WORDS);
	for (int i = 1; i < line->line.count; i++)
		if (!setting_parse(line->line.words[i], &line->settings[i - 1], error))
			return false;
	return true;
}

bool settings_next(struct conf *conf, struct settings_line *line)
{
	struct error error;

	if (!conf_next(conf, &line->line))
		return false;
	line->place = line->line.words[0];
	line->is_bad = !take_words(line, &error);
	line->count = line->is_bad ? 0 : line->line.count - 1;
	if (line->is_bad)
		error_set(&line->mistake, ERROR_INPUT, "%s: %s", line->line.where, error.message);
	return true;
}

struct string setting_kept(const char *place, const char *name)
{
	struct string value = { "" };
	struct settings_line line;
	struct error ignored;
	struct conf conf;

	settings_open(&conf, &ignored);
	while (settings_next(&conf, &line))
		for (int i = 0; i < line.count; i++)
			if (!strcmp(line.place, place) && !strcmp(line.settings[i].name, name))
				value = string_of("%s", line.settings[i].value);
	conf_close(&conf);
	return value;
}
