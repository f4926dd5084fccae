// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "boot-config.h"
#include "buses.h"
#include "devicetree.h"
#include "lcdctl/fail.h"

static const struct guess pcf8574 = { KIND_PCF8574, "an HD44780 on a PCF8574 backpack",
				      "hd44780-backpack", 0x27, "hd44780-pcf8574" };
static const struct guess mcp23008 = { KIND_MCP23008, "an HD44780 on Adafruit's MCP23008 backpack",
				       "hd44780-backpack,mcp23008", 0x20, "hd44780-mcp23008" };
static const struct guess orbital = { KIND_ORBITAL, "a Matrix Orbital module", "mtxorb-i2c", 0x28,
				      "mtxorb" };
static const struct guess tall = { KIND_SMALL_OLED, "a 128x64 OLED of 0.96 inches",
				   "ssd1309fb-i2c,panel=ssd1306-128x64", 0x3c, "ssd1306-128x64" };
static const struct guess large = { KIND_SMALL_OLED, "a 128x64 OLED of 1.3 inches",
				    "ssd1309fb-i2c,panel=sh1106-128x64", 0x3c, "sh1106-128x64" };
static const struct guess narrow = { KIND_SMALL_OLED, "a 128x32 OLED of 0.91 inches",
				     "ssd1309fb-i2c,panel=ssd1306-128x32", 0x3c, "ssd1306-128x32" };
static const struct guess dg223a = { KIND_LARGE_OLED, "a 128x32 OLED of 2.23 inches",
				     "ssd1309fb-i2c", 0x3c, "ssd1305-128x32" };

/* Chips cannot be told apart without writing to them, so the likeliest comes first. */
static const struct range {
	int first;
	int last;
	const struct guess *guesses[6];
	bool dislikes_reads;
} ranges[] = {
	{ 0x20, 0x20, { &mcp23008, &pcf8574 }, false },
	{ 0x21, 0x27, { &pcf8574, &mcp23008 }, false },
	/* Reading takes a key from an old module's buffer. 0x2e is an address of its jumpers. */
	{ 0x28, 0x28, { &orbital }, true },
	{ 0x2e, 0x2e, { &orbital }, true },
	{ 0x38, 0x3b, { &pcf8574 }, false },
	{ 0x3c, 0x3d, { &tall, &large, &narrow, &dg223a, &pcf8574 }, false },
	/* Grove's LCD lives here too, and a read can lock it up. */
	{ 0x3e, 0x3e, { &pcf8574 }, true },
	{ 0x3f, 0x3f, { &pcf8574 }, false },
};

struct string bus_folder(int number)
{
	return machine_path("/sys/bus/i2c/devices/i2c-%d", number);
}

static struct string node_of_bus(int number)
{
	char node[PATH_MAX], root[PATH_MAX];

	if (!realpath(string_of("%s/of_node", bus_folder(number).text).text, node) ||
	    !realpath(node_folder("").text, root) || !starts_with(node, root))
		return (struct string){ "" };
	return string_of("%s", node + strlen(root));
}

static struct bus describe_bus(int number)
{
	static const char *const named[] = { "i2c0", "i2c1", "i2c3", "i2c4", "i2c5", "i2c6" };
	struct string node = node_of_bus(number), choice = string_of(",i2c-path=%s", node.text);
	struct bus bus = { .number = number, .has_overlays = *node.text && machine_has_overlays() };
	char real[PATH_MAX];

	/* Mainline's trees have no alias for the bus on a Pi's header. */
	bus.is_usual = node_lists(node.text, "compatible", "i2c-gpio") ||
		       (is_raspberry_pi() && !strcmp(last_part(node.text), "i2c@7e804000")) ||
		       (realpath(bus_folder(number).text, real) && strstr(real, "/usb"));
	for (size_t i = 0; i < ARRAY_SIZE(named) && *node.text && is_raspberry_pi(); i++) {
		if (strcmp(node_of_alias(named[i]).text, node.text) != 0)
			continue;
		choice = string_of(",%s", named[i]);
		bus.is_usual = true;
	}
	if (strcmp(choice.text, ",i2c1") != 0)
		snprintf(bus.choice, sizeof(bus.choice), "%.255s", choice.text);
	return bus;
}

struct string overlay_position(const struct sighting *sighting, const struct guess *guess)
{
	if (sighting->address == guess->usual_address)
		return string_of("%s", sighting->bus.choice);
	return string_of(",addr=0x%02x%s", sighting->address, sighting->bus.choice);
}

/* Returns false if the bus is not working. */
static bool try_address(const struct bus *bus, const struct i2c_bus *wire, int address,
			const struct range *range, struct survey *survey)
{
	enum presence presence = i2c_probe(wire, address, !range->dislikes_reads);

	if (presence == BUS_FAULT) {
		warnx("i2c-%d does not work (%s): check SDA, SCL and their pull-ups", bus->number,
		      strerror(errno));
		survey->failed++;
	} else if (presence != ABSENT) {
		struct sighting *more =
			realloc(survey->sightings, (survey->count + 1) * sizeof(*more));

		if (!more)
			fail("the scan");
		survey->sightings = more;
		more[survey->count++] =
			(struct sighting){ *bus, address, presence, range->guesses };
	}
	return presence != BUS_FAULT;
}

static void scan_bus(const struct bus *bus, struct survey *survey)
{
	struct i2c_bus wire;
	struct error error;
	bool works = true;

	survey->scanned++;
	if (!i2c_open(&wire, bus->number, &error)) {
		warnx("%s", error.message);
		survey->failed++;
		return;
	}
	for (const struct range *range = ranges; range < ranges + ARRAY_SIZE(ranges); range++)
		for (int address = range->first; address <= range->last && works; address++)
			works = try_address(bus, &wire, address, range, survey);
	close(wire.fd);
}

struct survey survey_buses(int chosen)
{
	struct survey survey = { 0 };

	if (chosen != USUAL_BUSES && !file_exists("%s", bus_folder(chosen).text))
		errx(EXIT_USAGE, "there is no bus i2c-%d", chosen);
	for (int number = 0; number < MAX_BUSES; number++) {
		struct bus bus;

		if ((chosen != USUAL_BUSES && number != chosen) ||
		    !file_exists("%s", bus_folder(number).text))
			continue;
		bus = describe_bus(number);
		if (bus.is_usual || number == chosen)
			scan_bus(&bus, &survey);
		else
			printf("i2c-%d (%s) is left alone; to scan it, add --bus %d\n", number,
			       read_line("%s/name", bus_folder(number).text).text, number);
	}
	return survey;
}
