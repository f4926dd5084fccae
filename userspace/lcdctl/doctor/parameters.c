// SPDX-License-Identifier: GPL-2.0
/* The parameters of our overlays: whether each arrives whole, and where it was meant to. */

#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "lcdctl/board/dtbo.h"

struct overlay {
	const struct boot_line *line;
	struct string name;
	struct string parameters;
};

static void check_length(const struct boot_line *line)
{
	const char *comma = strrchr(line->text, ',');
	const char *last = comma ? comma + 1 : line->text;

	if (!*line->lost)
		return;
	if (*line->lost == ',')
		last = "";
	problem("%s: the firmware reads only %d columns, so this line ends with \"%s\".\n"
		"  Move its end to the next line, as: dtparam=%s%s",
		line->where, BOOT_COLUMNS, comma ? comma + 1 : line->text, last,
		line->lost + (*line->lost == ','));
}

/* Whether @name is a parameter of the board's own tree, or an I2C name that the firmware adds. */
static bool board_has(const char *name)
{
	return node_has("/__overrides__", name) ||
	       has_word("i2c i2c_arm i2c_vc i2c_baudrate i2c_arm_baudrate i2c_vc_baudrate", name);
}

static bool knows_board(void)
{
	return node_has("", "__overrides__");
}

static void check_ours(const struct overlay *ours, const struct boot_parameter *parameter)
{
	const char *name = parameter->name, *where = parameter->line->where;
	bool is_known = has_word(ours->parameters.text, name);
	bool is_continued = parameter->line != ours->line;

	/* Our own bus parameters are written bare, and the board's with =on or =off. */
	if (is_known && is_continued && board_has(name) &&
	    strstr(parameter->line->text, string_of("%s=", name).text))
		problem("%s: %s goes to %s and not to the board, so it moves the display.\n"
			"  Put an empty dtoverlay= line before it. If the display is meant, write only %s",
			where, name, ours->name.text, name);
	else if (!is_known && !board_has(name) && (!is_continued || knows_board()))
		problem("%s: %s has no parameter \"%s\".\n  It has:%.*s", where, ours->name.text,
			name, (int)strlen(ours->parameters.text) - 1, ours->parameters.text);
}

/* Finds a parameter of ours that goes astray, because dtparam continues only the last overlay. */
static void check_stray(const struct overlay *ours, const struct overlay *other,
			const struct boot_parameter *parameter)
{
	if (parameter->line != other->line && has_word(ours->parameters.text, parameter->name) &&
	    !has_word(other->parameters.text, parameter->name) && knows_board() &&
	    !board_has(parameter->name))
		problem("%s: %s does not reach %s, because another dtoverlay line is between them.\n"
			"  Move it to right after %s",
			parameter->line->where, parameter->name, ours->name.text,
			ours->line->where);
}

/* The number that a line of i2c-gpio gives its bus; 0 if it gives none. */
static long bus_number(const struct boot_config *config, const struct boot_line *line)
{
	struct boot_parameter parameter = { .line = line };
	long number = 0;

	while (boot_next_parameter(config, &parameter))
		if (!strcmp(parameter.name, "bus"))
			number = strtol(parameter.value, NULL, 0);
	return number;
}

/* The name i2c_gpio exists only below a line of i2c-gpio that gives its bus no number. */
static void check_software_bus(const struct boot_config *config, const struct overlay *ours)
{
	struct string name;
	long number = 0;

	for (const struct boot_line *line = config->lines; line < ours->line; line++) {
		if (line->filter.reach == MISSES || !boot_line_overlay(line, &name) ||
		    strcmp(name.text, "i2c-gpio") != 0)
			continue;
		number = bus_number(config, line);
		if (!number)
			return;
	}
	if (number)
		problem("%s: a bus with a number is not called i2c_gpio.\n"
			"  Write i2c-path=/i2c@%lx",
			ours->line->where, number);
	else
		problem("%s: there is no bus i2c_gpio yet.\n"
			"  Put the line dtoverlay=i2c-gpio before this one",
			ours->line->where);
}

static void check_overlay(const struct boot_config *config, const struct overlay *ours,
			  bool is_readable)
{
	struct boot_parameter parameter = { .line = ours->line };
	const struct boot_line *measured = ours->line;

	check_length(ours->line);
	while (boot_next_parameter(config, &parameter)) {
		if (parameter.line != measured)
			check_length(parameter.line);
		measured = parameter.line;
		/* Skip a name that was cut short, which check_length() has reported already. */
		if (is_readable && (*parameter.next || !*parameter.line->lost))
			check_ours(ours, &parameter);
		if (!strcmp(parameter.name, "i2c-path") && !strcmp(parameter.value, "i2c_gpio"))
			check_software_bus(config, ours);
	}
}

void check_parameters(const struct boot_config *config)
{
	struct overlay last_of_ours = { 0 }, overlay;

	for (size_t i = 0; i < config->count; i++) {
		struct boot_parameter parameter = { .line = &config->lines[i] };
		bool is_readable;

		overlay.line = parameter.line;
		if (overlay.line->filter.reach == MISSES ||
		    !boot_line_overlay(overlay.line, &overlay.name))
			continue;
		is_readable = dtbo_parameters(boot_overlay_path(config, overlay.name.text).text,
					      &overlay.parameters);
		if (overlay_family(overlay.name.text) != NOT_OURS) {
			check_overlay(config, &overlay, is_readable);
			last_of_ours = overlay;
		} else if (last_of_ours.line && (is_readable || !*overlay.name.text)) {
			while (boot_next_parameter(config, &parameter))
				check_stray(&last_of_ours, &overlay, &parameter);
		}
	}
}
