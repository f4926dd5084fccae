// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "base/machine.h"
#include "lcdctl/board/boot-config.h"
#include "lcdctl/board/devicetree.h"
#include "lcdctl/board/shell.h"
#include "lcdctl/command.h"
#include "lcdctl/draw.h"
#include "lcdctl/i2c-attach.h"
#include "lcdctl/port-users.h"
#include "lcdctl/setup/questions.h"
#include "lcdctl/setup/record.h"
#include "lcdctl/setup/ways.h"

struct setup {
	bool agreed; /* to changes of files, by --yes */
	int working; /* displays, whether we set them up or not */
	int added;
	int unasked; /* things that may be displays, while nobody is there to say */
	bool needs_reboot;
};

static void greet(const struct display *display)
{
	struct surface surface;
	struct error error;
	struct page page;

	if (!surface_open_whole(&surface, display, &error))
		fail_with(&error);
	page = blank_page(surface.region);
	memcpy(page.cells[0], U"Hello", sizeof(U"Hello") - sizeof(U""));
	show_page(&surface, &page);
	finish_drawing(&surface);
	printf("\n%s works, and says Hello. Try: echo Hi > %s\n", display->name, display->node);
}

static void count(struct setup *setup, enum outcome outcome, const struct display *display)
{
	setup->needs_reboot |= outcome == WORKS_AFTER_REBOOT;
	setup->added += outcome != NOT_SET_UP;
	if (outcome == WORKS_NOW) {
		greet(display);
		setup->working++;
	}
}

static void list_working(struct setup *setup)
{
	struct display *all;
	size_t count = display_list(&all);

	for (const struct display *at = all; at < all + count; at++) {
		if (at->kind == PIXELS && *at->twin)
			continue;
		printf("%s (%s) is set up already%s.\n", at->name, at->model,
		       display_is_online(at) ? "" : ", but does not answer: see lcdctl doctor");
		setup->working++;
	}
	free(all);
}

static bool header_bus_is_off(void)
{
	struct string node = node_of_alias("i2c1");

	return machine_has_overlays() && *node.text && !node_is_enabled(node.text);
}

/* Only until the next boot, where the system can: a display's overlay switches it on for good. */
static void switch_i2c_on(struct setup *setup)
{
	/* The empty line keeps the parameter from the overlay before it. */
	static const char *const lines[] = { "dtoverlay=", "dtparam=i2c_arm=on", NULL };

	if (!setup->agreed &&
	    !agrees("I2C is off. Switch it on, to look for a display on pins 3 and 5?")) {
		if (!someone_is_there())
			puts("I2C is off. To switch it on, use a terminal or give --yes.");
		return;
	}
	shell_output("dtparam i2c_arm=on; udevadm settle -t 10");
	if (header_bus_is_off() && record_in_config(lines, setup->agreed)) {
		puts("Reboot, and run sudo lcdctl setup again.");
		exit(EXIT_NO_DISPLAY);
	}
}

static void look_on_i2c(struct setup *setup, int bus)
{
	struct display display;
	struct survey survey;

	if (bus == USUAL_BUSES && header_bus_is_off())
		switch_i2c_on(setup);
	shell_output("modprobe i2c-dev");
	survey = survey_buses(bus);
	for (const struct sighting *at = survey.sightings; at < survey.sightings + survey.count;
	     at++) {
		bool may_be_there =
			at->presence == NOT_ASKED && (*at->guesses)->kind == KIND_ORBITAL;

		if (at->presence != IN_USE && i2c_is_taken(at->bus.number, at->address)) {
			printf("0x%02x on i2c-%d is configured, but no driver took it: see lcdctl doctor.\n",
			       at->address, at->bus.number);
		} else if (someone_is_there() && (at->presence == PRESENT || may_be_there)) {
			count(setup, set_up_i2c(at, setup->agreed, &display), &display);
		} else if (at->presence == PRESENT) {
			printf("Something answers at 0x%02x on i2c-%d.\n", at->address,
			       at->bus.number);
			setup->unasked++;
		}
	}
	free(survey.sightings);
}

static void look_on_usb(struct setup *setup)
{
	struct display display;
	glob_t ports = { 0 };

	add_matches(machine_path("/dev/serial/by-id/*").text, &ports);
	for (size_t i = 0; i < ports.gl_pathc; i++) {
		const char *port = ports.gl_pathv[i];

		if (display_on_port(port, &display))
			continue;
		if (!someone_is_there()) {
			printf("A serial port is on USB: %s.\n", last_part(port));
			setup->unasked++;
		} else if (
			agrees(string_of(
				       "Is %s a Matrix Orbital module, or a cable to one?\n"
				       "Yes lets me write to it, which could upset another device.",
				       last_part(port))
				       .text)) {
			count(setup, set_up_serial(port, setup->agreed, &display), &display);
		}
	}
	globfree(&ports);
}

static void offer_screens(const struct setup *setup)
{
	if (setup->working > 1) {
		puts("\nWith several displays, name each one, and then give it the status screens:\n"
		     "    sudo systemctl disable --now auxlcd-screens\n"
		     "    sudo lcdctl set -d lcd0 name=front\n"
		     "    sudo systemctl enable --now auxlcd-screens@front");
		return;
	}
	if (!strcmp(shell_output("systemctl is-enabled auxlcd-screens").text, "enabled") ||
	    !agrees("Show status screens on it, with this machine's address, load and disks?"))
		return;
	if (shell_run("systemctl enable --now auxlcd-screens"))
		errx(EXIT_FAILURE, "the display is set up, but its status screens did not start");
	puts("They hide what you echo. To stop them: sudo systemctl disable --now auxlcd-screens");
}

static int run(const struct arguments *arguments)
{
	int bus = (int)number_option(arguments, "bus", 0, MAX_BUSES - 1, USUAL_BUSES);
	struct setup setup = { .agreed = option(arguments, "yes") };
	struct display display;

	if (geteuid() && !*machine_root())
		errx(EXIT_FAILURE, "this needs root: sudo lcdctl setup");
	setvbuf(stdout, NULL, _IOLBF, 0);
	list_working(&setup);
	look_on_i2c(&setup, bus);
	look_on_usb(&setup);
	if (!setup.added && someone_is_there() &&
	    (!setup.working || agrees("I found no other. Add one on SPI, GPIOs or a UART?")))
		count(&setup, set_up_wired(setup.agreed, &display), &display);

	if (setup.added || setup.working == 1)
		offer_screens(&setup);
	if (setup.needs_reboot)
		puts("\nReboot, and then try: echo Hello > /dev/lcd");
	if (setup.unasked)
		errx(EXIT_NO_CHOICE, "only you can say what that is: run this in a terminal");
	if (!setup.added && !setup.working)
		errx(EXIT_NO_DISPLAY,
		     "no display was set up. For one on I2C, check its power, and that "
		     "SDA and SCL are not swapped");
	return EXIT_SUCCESS;
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find a new display, and make it work at every boot",
	.usage = "[--bus N] [--yes]",
	.options = "bus= yes",
	.details =
		"It looks on I2C and USB, and asks what it cannot find out. It shows each change to\n"
		"config.txt or ports.conf first, and keeps the old file. It needs root.\n"
		"  --bus N  look on /dev/i2c-N (a Raspberry Pi's header, and adapters on USB)\n"
		"  --yes    change files without asking. It never answers what a chip is\n",
	.run = run,
};
