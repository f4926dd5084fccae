/* SPDX-License-Identifier: GPL-2.0 */
/* The file of kept settings. Each line has a display's place, and then words like wrap=1. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "base/conf.h"
#include "base/files.h"

#define SETTINGS_FILE "/etc/auxlcd/displays.conf"

/* The names, which end with NULL. All but "name" are attributes. */
extern const char *const setting_names[];

struct setting {
	const char *name;
	const char *value; /* empty to forget the setting */
};

struct settings_line {
	struct conf_line line;
	const char *place;
	struct setting settings[CONF_WORDS];
	int count; /* 0 if it is bad */
	bool is_bad;
	struct error mistake;
};

bool settings_open(struct conf *conf, struct error *error);
/* Returns false at the end. */
bool settings_next(struct conf *conf, struct settings_line *line);
/* Cuts @word in two at its equals sign. */
bool setting_parse(char *word, struct setting *setting, struct error *error);
/* The value that is kept for the display at @place, or an empty one. */
struct string setting_kept(const char *place, const char *name);
/* Whether a user may call a display this. */
bool is_free_name(const char *name);
bool is_level(const char *name);
/* From 0 to 255, or a percentage. */
bool parse_level(const char *text, long *level);

#endif
