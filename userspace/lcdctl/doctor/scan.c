// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "devicetree.h"
#include "i2c-probe.h"
#include "lcdctl/fail.h"
#include "scan.h"

struct guess {
	const char *what;
	const char *overlay; /* with the parameters that go before addr= */
	int usual_address;   /* which needs no addr= */
	const char *device;  /* its name for new_device */
};

static const struct guess pcf8574 = { "an HD44780 on a PCF8574 backpack", "hd44780-backpack", 0x27,
				      "hd44780-pcf8574" };
static const struct guess mcp23008 = { "an HD44780 on Adafruit's MCP23008 backpack",
				       "hd44780-backpack,mcp23008", 0x20, "hd44780-mcp23008" };
static const struct guess orbital = { "a Matrix Orbital module", "mtxorb-i2c", 0x28, "mtxorb" };
static const struct guess tall = { "a 128x64 OLED of 0.96 inches",
				   "ssd1309fb-i2c,panel=ssd1306-128x64", 0x3c, "ssd1306-128x64" };
static const struct guess large = { "a 128x64 OLED of 1.3 inches",
				    "ssd1309fb-i2c,panel=sh1106-128x64", 0x3c, "sh1106-128x64" };
static const struct guess narrow = { "a 128x32 OLED of 0.91 inches",
				     "ssd1309fb-i2c,panel=ssd1306-128x32", 0x3c, "ssd1306-128x32" };
static const struct guess dg223a = { "a 128x32 OLED of 2.23 inches", "ssd1309fb-i2c", 0x3c,
				     "ssd1305-128x32" };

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

struct bus {
	int number;
	struct string choice; /* the overlay's parameter for it, after a comma */
	bool has_overlays;
	bool is_usual; /* on a Pi's header or on USB: not a monitor's, or inside a PC */
};

struct tally {
	int scanned;
	int found;
	int failed;
	int unasked;
};

static struct string bus_folder(int number)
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
	struct string node = node_of_bus(number);
	struct bus bus = { .number = number, .has_overlays = *node.text };
	char real[PATH_MAX];

	bus.choice = string_of(",i2c-path=%s", node.text);
	bus.is_usual = node_lists(node.text, "compatible", "i2c-gpio") ||
		       (realpath(bus_folder(number).text, real) && strstr(real, "/usb"));
	for (size_t i = 0; i < ARRAY_SIZE(named) && *node.text && is_raspberry_pi(); i++) {
		if (strcmp(node_of_alias(named[i]).text, node.text) != 0)
			continue;
		bus.choice = string_of(",%s", named[i]);
		bus.is_usual = true;
	}
	if (!strcmp(bus.choice.text, ",i2c1"))
		*bus.choice.text = 0;
	return bus;
}

static void suggest(const struct bus *bus, int address, const struct guess *guess)
{
	struct string place = string_of(",addr=0x%02x", address);

	printf("  for %s:\n", guess->what);
	if (bus->has_overlays)
		printf("    dtoverlay=%s%s%s\n", guess->overlay,
		       address == guess->usual_address ? "" : place.text, bus->choice.text);
	else
		printf("    echo %s 0x%02x | sudo tee %s/new_device\n", guess->device, address,
		       bus_folder(bus->number).text);
}

/* Returns false if the bus is not working. */
static bool try_address(const struct bus *bus, const struct i2c_bus *wire, int address,
			const struct range *range, struct tally *tally)
{
	enum presence presence = i2c_probe(wire, address, !range->dislikes_reads);

	switch (presence) {
	case PRESENT:
		printf("i2c-%d: something answers at 0x%02x\n", bus->number, address);
		for (const struct guess *const *guess = range->guesses; *guess; guess++)
			suggest(bus, address, *guess);
		tally->found++;
		break;
	case IN_USE:
		printf("i2c-%d: 0x%02x is skipped, as a driver has it\n", bus->number, address);
		break;
	case NOT_ASKED:
		printf("i2c-%d: 0x%02x is skipped, as this adapter cannot ask there harmlessly\n",
		       bus->number, address);
		if (*range->guesses == &orbital) {
			suggest(bus, address, &orbital);
			tally->unasked++;
		}
		break;
	case BUS_FAULT:
		warnx("i2c-%d does not work (%s): check SDA, SCL and their pull-ups", bus->number,
		      strerror(errno));
		tally->failed++;
		break;
	case ABSENT:
		break;
	}
	return presence != BUS_FAULT;
}

static void scan_bus(const struct bus *bus, struct tally *tally)
{
	struct i2c_bus wire;
	struct error error;
	bool works = true;

	tally->scanned++;
	if (!i2c_open(&wire, bus->number, &error)) {
		warnx("%s", error.message);
		tally->failed++;
		return;
	}
	for (const struct range *range = ranges; range < ranges + ARRAY_SIZE(ranges); range++)
		for (int address = range->first; address <= range->last && works; address++)
			works = try_address(bus, &wire, address, range, tally);
	close(wire.fd);
}

int scan(int chosen)
{
	struct tally tally = { 0 };

	if (chosen != USUAL_BUSES && !file_exists("%s", bus_folder(chosen).text))
		errx(EXIT_USAGE, "there is no bus i2c-%d", chosen);
	for (int number = 0; number < MAX_BUSES; number++) {
		struct bus bus;

		if ((chosen != USUAL_BUSES && number != chosen) ||
		    !file_exists("%s", bus_folder(number).text))
			continue;
		bus = describe_bus(number);
		if (bus.is_usual || number == chosen)
			scan_bus(&bus, &tally);
		else
			printf("i2c-%d (%s) is left alone; to scan it, add --bus %d\n", number,
			       read_line("%s/name", bus_folder(number).text).text, number);
	}

	if (tally.found)
		puts("Other chips have these addresses too. Try only a line that fits what you connected.\n"
		     "Then lcdctl test shows whether the size and the chip are right.");
	else if (!tally.scanned && is_raspberry_pi())
		puts("I2C is off: add dtparam=i2c_arm=on to config.txt, and reboot");
	else if (!tally.scanned)
		puts("no I2C bus was scanned");
	else if (!tally.failed && tally.unasked)
		puts("nothing new answers at the other addresses. For a Matrix Orbital\n"
		     "module, try its line above. For another display, check its power,\n"
		     "and that SDA and SCL are not swapped");
	else if (!tally.failed)
		puts("nothing new answers: check the display's power, and that SDA and SCL are not swapped");
	if (tally.failed)
		return EXIT_FAILURE;
	return tally.found ? EXIT_SUCCESS : EXIT_NO_DISPLAY;
}
