// SPDX-License-Identifier: GPL-2.0
/* What else may want a display's UART, and whether that UART has pins. */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"

/* The path of the node that alias @name stands for, or else @name itself, for comparisons. */
static struct string resolve(const char *name)
{
	struct string node = node_of_alias(name);

	return *node.text ? node : string_of("%s", name);
}

/* A UART that carries a display has no tty in sysfs to ask, so this goes by a Pi's naming. */
static struct string uart_of_console(const char *value)
{
	struct string name = string_of("%.*s", (int)strcspn(value, ","), value);

	if (starts_with(name.text, "ttyAMA"))
		return resolve(string_of("uart%s", name.text + strlen("ttyAMA")).text);
	if (!strcmp(name.text, "ttyS0") && !node_lists("", "compatible", "brcm,bcm2712"))
		return resolve("uart1");
	/* For this name, a Pi 5's firmware chooses its debug socket. */
	if (!strcmp(name.text, "serial0") && node_has("/aliases", "console"))
		return resolve("console");
	return resolve(name.text);
}

/* The value of the console= option in that file which is on @uart, or empty. */
static struct string find_console(const char *path, const char *uart)
{
	struct string line = read_line("%s", path);
	char *words = line.text;
	const char *value;

	while ((value = next_boot_option(&words, "console=")))
		if (!strcmp(uart_of_console(value).text, uart))
			return string_of("%s", value);
	return (struct string){ "" };
}

static void check_console(const struct boot_config *config, const char *uart, bool is_running)
{
	struct string file = boot_cmdline_path(config), written = find_console(file.text, uart);
	struct string now = find_console(machine_path("/proc/cmdline").text, uart);

	if (is_running && !*now.text)
		return;
	if (*written.text)
		problem("the serial console is on the display's UART.\n"
			"  Remove console=%s from %s",
			written.text, file.text);
	else if (is_running)
		problem("the serial console is on the display's UART, as console=%s.\n"
			"  Remove the serial console from %s, and reboot",
			now.text, file.text);
}

/* Checks that @uart has pins. serial0 needs no pinctrl, because the firmware routes it. */
static void check_routing(const char *node, const char *uart)
{
	if (node_has(uart, "pinctrl-0") || !strcmp(uart, resolve("serial0").text))
		return;
	for (int number = 1; number <= 5; number++)
		if (!strcmp(uart, resolve(string_of("uart%d", number).text).text))
			problem("the UART of %s has no pins.\n"
				"  Put dtoverlay=uart%d on an earlier line",
				node, number);
}

/* The alias or path that the overlay's parameters choose; empty for the default. */
static struct string chosen_uart(const struct boot_config *config, const struct boot_line *line)
{
	struct boot_parameter parameter = { .line = line };
	struct string uart = { "" };

	while (boot_next_parameter(config, &parameter)) {
		if (!fnmatch("uart[0-9]", parameter.name, 0))
			uart = string_of("%s", parameter.name);
		if (!strcmp(parameter.name, "uart-path"))
			uart = string_of("%s", parameter.value);
	}
	return uart;
}

/* The Bluetooth overlays change what serial0 means, but only for the lines after them. */
static void check_order(const struct boot_config *config, const struct boot_line *ours)
{
	struct string name;

	if (node_lists("", "compatible", "brcm,bcm2712"))
		return;
	for (const struct boot_line *line = ours; line < config->lines + config->count; line++)
		if (line->filter.reach != MISSES && boot_line_overlay(line, &name) &&
		    (!fnmatch("*miniuart-bt", name.text, 0) ||
		     !fnmatch("*disable-bt", name.text, 0)))
			problem("%s: %s comes after mtxorb-uart, and takes that UART off the pins.\n"
				"  Move it above %s",
				line->where, name.text, ours->where);
}

void check_uarts(const struct tree *tree, const struct boot_config *config)
{
	bool is_loaded = false;
	struct string name;

	for (size_t i = 0; i < tree->count && is_raspberry_pi(); i++) {
		const char *node = tree->nodes[i].path;

		if (node_family(node) == NOT_OURS || node_wiring(node) != ON_UART)
			continue;
		is_loaded = true;
		check_routing(node, node_parent(node).text);
		check_console(config, node_parent(node).text, true);
	}
	for (size_t i = 0; i < config->count; i++) {
		const struct boot_line *line = &config->lines[i];
		struct string uart;

		if (line->filter.reach == MISSES || !boot_line_overlay(line, &name) ||
		    strcmp(name.text, "mtxorb-uart") != 0)
			continue;
		uart = chosen_uart(config, line);
		if (!*uart.text)
			check_order(config, line);
		if (!is_loaded)
			check_console(config, resolve(*uart.text ? uart.text : "serial0").text,
				      false);
	}
}
