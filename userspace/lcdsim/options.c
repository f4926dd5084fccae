// SPDX-License-Identifier: GPL-2.0
/* The values that -o and the "set" command change. */

#include <string.h>

#include "chip.h"
#include "options.h"
#include "pins.h"
#include "wire.h"

static const struct setting *find(const char *name, size_t length)
{
	const struct setting *tables[] = { chip->options, chip->part_options, wire_options,
					   pin_options };

	for (size_t i = 0; i < ARRAY_SIZE(tables) - !chip->pins; i++)
		for (const struct setting *option = tables[i]; option && option->name; option++)
			if (strlen(option->name) == length && !strncmp(option->name, name, length))
				return option;
	return NULL;
}

static const char *range(const struct setting *option)
{
	static char text[80];
	size_t length = 0;

	snprintf(text, sizeof(text), "%ld..%ld", option->min, option->max);
	for (const char *const *word = option->words; word && *word; word++)
		length += snprintf(text + length, sizeof(text) - length, "%s%s", length ? "|" : "",
				   *word);
	return text;
}

const char *option_set(const char *assignment)
{
	static char error[160];
	size_t length = strcspn(assignment, "=");
	const char *value = assignment[length] ? assignment + length + 1 : "1";
	const struct setting *option = find(assignment, length);

	if (!option) {
		snprintf(error, sizeof(error), "no option \"%.40s\"; see lcdsim --help %s",
			 assignment, model_name);
		return error;
	}
	for (long i = 0; option->words && option->words[i]; i++) {
		if (!strcmp(option->words[i], value)) {
			*option->value = i;
			return NULL;
		}
	}
	if (!option->words && parse_number(value, option->min, option->max, option->value))
		return NULL;
	snprintf(error, sizeof(error), "%s takes %s", option->name, range(option));
	return error;
}

long option_get(const char *name)
{
	return *find(name, strlen(name))->value;
}

static void list(const char *heading, const struct setting *option)
{
	printf("\n%s\n", heading);
	for (; option->name; option++) {
		printf("  %s=%s\n        %s; default ", option->name, range(option), option->help);
		if (option->words)
			printf("%s\n", option->words[*option->value]);
		else
			printf("%ld\n", *option->value);
	}
}

void options_help(void)
{
	list("Options of this model:", chip->options);
	if (chip->part_options)
		list("Options of its display:", chip->part_options);
	if (chip->pins)
		list("Options of the pins, where -1 is not wired:", pin_options);
	list("Options of the wire:", wire_options);
}
