// SPDX-License-Identifier: GPL-2.0
/* Our nodes in the running device tree, and the buses that they are on. */

#include <string.h>

#include "checks.h"

#define GPIO_PULL_UP 16
#define CELLS_PER_GPIO 3

static bool has_bluetooth(const char *bus)
{
	struct string child = string_of("%s/bluetooth", bus);

	return node_has(bus, "bluetooth") && node_is_enabled(child.text);
}

/* Another enabled node on the same bus with the same address or chip select, or NULL. */
static const char *find_rival(const struct tree *tree, const char *node, const char *bus)
{
	if (!node_has(node, "reg"))
		return NULL;
	for (size_t i = 0; i < tree->count; i++) {
		const char *other = tree->nodes[i].path;

		if (other != node && !strcmp(node_parent(other).text, bus) &&
		    node_has(other, "reg") && node_is_enabled(other) &&
		    node_number(other, "reg") == node_number(node, "reg"))
			return other;
	}
	return NULL;
}

static void explain_unbound(const struct tree *tree, const char *node, const char *bus)
{
	const char *rival = find_rival(tree, node, bus);

	if (!node_is_reachable(bus))
		problem("the bus of %s is disabled.\n"
			"  Remove the line that switches it off; for a UART, set enable_uart=1%s",
			node,
			node_wiring(node) == ON_SPI ?
				".\n  ws0010-spi switches SPI 0 off while it is on those pins: give it spi0-1, or other pins" :
				"");
	else if (has_bluetooth(bus))
		problem("Bluetooth has the UART of %s.\n"
			"  Put dtoverlay=disable-bt on an earlier line, or choose another UART",
			node);
	else if (rival)
		problem("%s has the same address as %s.\n"
			"  Remove the other's overlay, or give one of them another address",
			node, last_part(rival));
	else
		problem("no driver has taken %s.\n"
			"  For the reason, run: dmesg | grep -E '" LOG_WORDS "'",
			node);
}

/* The Pi's own adapters stop at a NAK, though one of them claims that it can ignore it. */
static void check_no_ack(const char *node, const char *bus, const char *device)
{
	if (!node_has(node, "solomon,no-ack") || !is_raspberry_pi() ||
	    node_lists(bus, "compatible", "i2c-gpio") ||
	    !strcmp(read_line("%s/online", device).text, "1"))
		return;
	problem("%s has no_ack, but its I2C adapter cannot ignore a missing ACK.\n"
		"  Wire SDA to GPIO 23 and SCL to GPIO 24, and use these two lines:\n"
		"    dtoverlay=i2c-gpio\n"
		"    dtoverlay=ssd1309fb-i2c,i2c-path=i2c_gpio,no_ack",
		node);
}

static void check_speed(const struct tree *tree, const char *node, const char *bus)
{
	uint32_t speed = node_number(bus, "clock-frequency");
	const char *trunk =
		tree_find_phandle(tree, node_number(node_parent(bus).text, "i2c-parent"));

	if (speed && trunk && node_number(trunk, "clock-frequency") != speed)
		note("speed=%u does nothing for %s, whose bus is a branch of a multiplexer.\n"
		     "  Set the speed of %s; for bus 0, that is dtparam=i2c_vc_baudrate=%u",
		     speed, node, trunk, speed);
	else if (speed && node_lists(bus, "compatible", "i2c-gpio"))
		note("speed=%u does nothing for %s, whose bus is i2c-gpio.\n"
		     "  Use i2c_gpio_delay_us= on that overlay's line",
		     speed, node);
}

/* A tree that the user has written may fail these two checks. */

static void check_pull_up(const char *node)
{
	uint32_t cells[8 * CELLS_PER_GPIO];
	size_t count = node_cells(node, "data-gpios", cells, ARRAY_SIZE(cells));
	bool can_read = node_has(node, "rw-gpios") || node_has(node, "rd-gpios");

	if (is_raspberry_pi() && can_read && count && !(cells[count - 1] & GPIO_PULL_UP))
		note("DB7 of %s has no pull-up, so a module that has gone can read as ready.\n"
		     "  Add GPIO_PULL_UP to that GPIO",
		     node);
}

static void check_pacing(const char *node, const char *bus)
{
	if (node_lists(bus, "compatible", "spi-gpio") &&
	    !node_lists(bus, "compatible", "auxlcd,paced-spi"))
		note("%s is on spi-gpio, which a fast CPU clocks too fast for a WS0010.\n"
		     "  Use the bus auxlcd,paced-spi",
		     node);
}

int check_nodes(const struct tree *tree)
{
	int count = 0;

	for (size_t i = 0; i < tree->count; i++) {
		const char *node = tree->nodes[i].path;
		enum family family = node_family(node);
		struct string bus, device;

		if (family == NOT_OURS)
			continue;
		count++;
		bus = node_parent(node);
		device = node_bound_device(node);
		if (!*device.text)
			explain_unbound(tree, node, bus.text);
		check_no_ack(node, bus.text, device.text);
		if (node_wiring(node) == ON_I2C)
			check_speed(tree, node, bus.text);
		if (family == WS0010 || family == HD44780)
			check_pull_up(node);
		if (family == WS0010)
			check_pacing(node, bus.text);
	}
	return count;
}
