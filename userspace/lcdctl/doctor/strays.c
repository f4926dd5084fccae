// SPDX-License-Identifier: GPL-2.0
/* Lines in config.txt that were meant for a display, on a machine where none is configured. */

#include <string.h>

#include "checks.h"

/* The Pi's own overlays for the same displays. They load Linux's drivers, and not ours. */
static const struct rival {
	const char *name;
	const char *ours;
	const char *chip; /* NULL for a character display */
} rivals[] = {
	{ "ssd1306", "ssd1309fb-i2c", "ssd1306" },
	{ "ssd1306-spi", "ssd1309fb-spi", "ssd1306" },
	{ "sh1106-spi", "ssd1309fb-spi", "sh1106" },
	{ "hd44780-lcd", "hd44780-parallel", NULL },
	{ "hd44780-i2c-lcd", "hd44780-backpack", NULL },
};

static struct string value_of(const struct boot_config *config, const struct boot_line *line,
			      const char *names, const char *fallback)
{
	struct boot_parameter parameter = { .line = line };
	struct string value = string_of("%s", fallback);

	while (boot_next_parameter(config, &parameter))
		if (has_word(names, parameter.name))
			value = string_of("%s", parameter.value);
	return value;
}

static void translate(const struct boot_config *config, const struct boot_line *line,
		      const struct rival *rival)
{
	struct string width =
		value_of(config, line, "width display_width", rival->chip ? "128" : "16");
	struct string height =
		value_of(config, line, "height display_height", rival->chip ? "64" : "2");
	struct string address = value_of(config, line, "addr address", ""), size;

	if (rival->chip)
		size = string_of("panel=%s-%sx%s", rival->chip, width.text, height.text);
	else
		size = string_of("width=%s,height=%s", width.text, height.text);
	problem("%s: %s is the Pi's own overlay, which does not load auxlcd's driver.\n"
		"  In its place, write: dtoverlay=%s,%s%s%s%s",
		line->where, rival->name, rival->ours, size.text, *address.text ? ",addr=" : "",
		address.text,
		overlay_wiring(rival->ours) == ON_I2C ?
			"" :
			"\n  Add the pins, if yours are not its defaults");
}

int check_strays(const struct boot_config *config)
{
	int before = problem_count();
	struct string name;

	for (const struct boot_line *line = config->lines; line < config->lines + config->count;
	     line++) {
		const char *hidden = line->comment + strspn(line->comment, "# \t");

		if (line->filter.reach == MISSES)
			continue;
		if (!*line->text && starts_with(hidden, "dtoverlay=") &&
		    overlay_family(hidden + strlen("dtoverlay=")) != NOT_OURS)
			problem("%s: the # makes this line a comment.\n  Remove it, and reboot",
				line->where);
		for (size_t i = 0; i < ARRAY_SIZE(rivals) && boot_line_overlay(line, &name); i++)
			if (!strcmp(name.text, rivals[i].name))
				translate(config, line, &rivals[i]);
	}
	return problem_count() - before;
}
