// SPDX-License-Identifier: GPL-2.0
/* The values that config.txt gives to the parameters of our overlays. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "lcdctl/board/header.h"

#define FIRST_ADDRESS 0x08
#define LAST_ADDRESS 0x77
/* The addresses that displays leave the factory with. */
#define USUAL_ADDRESSES "20 27 28 3c 3d 3f"

static const struct {
	const char *name;
	const char *values;
} choices[] = {
	{ "panel", "ssd1306-128x64 ssd1306-128x32 ssd1306-96x16 ssd1306-72x40 ssd1306-64x48 "
		   "ssd1306-64x32 sh1106-128x64 ssd1315-128x64 ssd1309-128x64 ssd1309-128x32 "
		   "ssd1305-128x64 ssd1305-128x32" },
	{ "chip", "ssd1305 ssd1309" },
	{ "wiring", "common lcm1602 mjkdz electrofun joy-it adafruit" },
	{ "charset", "japanese european western-1 russian a02 ascii" },
	{ "header", "keypad gpo" },
	{ "console", "on off auto true" },
	{ "rotate", "0 90 180 270" },
	{ "depth", "1 8 16 24 32" },
};

static void check_pin(const struct boot_parameter *parameter)
{
	const char *where = parameter->line->where, *name = parameter->name;
	char *end;
	long number = strtol(parameter->value, &end, 0);

	if (*end || !*parameter->value)
		problem("%s: %s takes a GPIO's number alone, such as 26", where, name);
	/* A Compute Module has more GPIOs than the header. */
	else if (number <= LAST_HEADER_GPIO || strstr(node_text("", "model").text, "Compute"))
		return;
	else if (gpio_on_pin(number) >= 0)
		problem("%s: %s takes a GPIO's number, and pin %ld is GPIO %d.\n  Write %s=%d",
			where, name, number, gpio_on_pin(number), name, gpio_on_pin(number));
	else
		problem("%s: the header has no GPIO %ld, and no GPIO is on a pin of that number",
			where, number);
}

static void check_address(const struct boot_parameter *parameter)
{
	const char *where = parameter->line->where, *value = parameter->value;
	char *end;
	long address = strtol(value, &end, 0);
	/* Boards and manuals often give the write address, which is twice the real one. */
	bool is_doubled =
		address % 2 == 0 && address <= 0xfe &&
		(address > LAST_ADDRESS || has_word("27 28", string_of("%lx", address / 2).text));

	if (has_word(USUAL_ADDRESSES, value))
		problem("%s: an address in hexadecimal starts with 0x.\n  Write addr=0x%s", where,
			value);
	else if (!*end && is_doubled)
		(address > LAST_ADDRESS ? problem : note)(
			"%s: %s looks like an 8-bit address, and Linux takes 7 bits.\n  Write addr=0x%02lx",
			where, value, address / 2);
	else if (*end || address < FIRST_ADDRESS || address > LAST_ADDRESS)
		problem("%s: \"%s\" is not an I2C address.\n  To find it, run: sudo lcdctl doctor --scan",
			where, value);
}

static void check_value(const struct boot_parameter *parameter)
{
	if (!fnmatch("*_pin", parameter->name, 0))
		check_pin(parameter);
	if (!strcmp(parameter->name, "addr"))
		check_address(parameter);
	for (size_t i = 0; i < ARRAY_SIZE(choices); i++)
		if (!strcmp(parameter->name, choices[i].name) &&
		    !has_word(choices[i].values, parameter->value))
			problem("%s: there is no %s \"%s\".\n  There are: %s",
				parameter->line->where, parameter->name, parameter->value,
				choices[i].values);
}

static void check_overlay(const struct boot_config *config, const struct boot_line *line,
			  const char *name)
{
	struct boot_parameter parameter = { .line = line };
	bool has_panel = false;

	while (boot_next_parameter(config, &parameter)) {
		/* A value that the line's limit cut short is reported as that. */
		if (*parameter.next || !*parameter.line->lost)
			check_value(&parameter);
		has_panel |= has_word("panel chip", parameter.name);
	}
	if (!has_panel && !strcmp(name, "ssd1309fb-i2c"))
		note("%s: with no panel=, this is for the DG223A, a 128x32 OLED of 2.23 inches.\n"
		     "  The usual 0.96 inch OLED needs panel=ssd1306-128x64",
		     line->where);
}

void check_values(const struct boot_config *config)
{
	struct string name;

	for (const struct boot_line *line = config->lines; line < config->lines + config->count;
	     line++)
		if (line->filter.reach != MISSES && boot_line_overlay(line, &name) &&
		    overlay_family(name.text) != NOT_OURS)
			check_overlay(config, line, name.text);
}
