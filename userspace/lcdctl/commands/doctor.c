// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/doctor/examine.h"
#include "lcdctl/doctor/hardware-checks.h"
#include "lcdctl/doctor/report.h"
#include "lcdctl/doctor/scan.h"

/* A panel with the overlay's "text" is also an lcdN, but the hardware checks are the panel's. */
static void prefer_pixels(struct display *display)
{
	struct display twin;

	if (display->kind == TEXT && display_find_twin(display, &twin))
		*display = twin;
}

static int run_report(const struct arguments *arguments)
{
	struct display display;
	struct error error;
	bool found = find_display(arguments, TEXT | PIXELS, &display, &error);

	/* Having no display is worth a report too, so fail only for one that the user named. */
	if (!found && option(arguments, "display"))
		fail_with(&error);
	if (found)
		prefer_pixels(&display);
	report(found ? &display : NULL);
	return EXIT_SUCCESS;
}

static int run(const struct arguments *arguments)
{
	if (option(arguments, "checks") && arguments->option_count > 1)
		errx(EXIT_USAGE, "--checks goes alone");
	if (option(arguments, "scan") && option(arguments, "report"))
		errx(EXIT_USAGE, "give --scan or --report, not both");
	if (option(arguments, "bus") && !option(arguments, "scan"))
		errx(EXIT_USAGE, "--bus goes with --scan");
	if (option(arguments, "display") && !option(arguments, "report"))
		errx(EXIT_USAGE, "--display goes with --report");

	if (option(arguments, "checks")) {
		print_hardware_checks();
		return EXIT_SUCCESS;
	}
	if (option(arguments, "scan"))
		return scan((int)number_option(arguments, "bus", 0, MAX_BUSES - 1, USUAL_BUSES));
	if (option(arguments, "report"))
		return run_report(arguments);
	return examine() ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "find out why a display is missing",
	.usage = "[--scan [--bus N] | --report | --checks]",
	.options = "scan bus= report checks display=",
	.details =
		"It checks the modules, the device tree, config.txt and ports.conf. Only\n"
		"--report changes anything, and it puts that back.\n"
		"  --scan    look for a display at the usual I2C addresses, and print what to try\n"
		"  --bus N   scan /dev/i2c-N (a Raspberry Pi's header, and adapters on USB)\n"
		"  --report  ask what the display shows, and print a report to paste into a bug\n"
		"  --checks  list the questions of --report, for every kind of display\n",
	.run = run,
};
