// SPDX-License-Identifier: GPL-2.0
/* The displays that a driver has made. */

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "checks.h"
#include "display/console.h"

static void check_access(const struct display *display)
{
	if (!file_exists("%s", display->node))
		problem("%s is missing.\n  Is /dev a devtmpfs?", display->node);
	else if (access(display->node, W_OK))
		problem("you may not write to %s.\n  Run: sudo adduser $USER video, and log in again",
			display->node);
}

static void check_console(const struct display *panel)
{
	bool has_monitor = console_monitor() != NO_FRAMEBUFFER;
	enum console_policy policy = console_policy(panel);
	struct string map = machine_console_map();
	bool is_mapped = strchr(map.text, '0' + console_framebuffer(panel));

	if (policy == CONSOLE_ON)
		return;
	if (policy == CONSOLE_AUTO && has_monitor && is_mapped)
		problem("fbcon=map:%s gives the console to %s in this boot, and not to the monitor.\n"
			"  The numbers change between boots, so remove it from the kernel's command line.\n"
			"  If you want the console there, put console=on on the overlay's line",
			map.text, panel->name);
	else if (policy == CONSOLE_AUTO && has_monitor && strpbrk(map.text, "01"))
		note("fbcon=map:%s goes by numbers that change between boots, so it can hit %s.\n"
		     "  Remove it: the console goes to the monitor by itself",
		     map.text, panel->name);
	else if (console_is_on(panel) && (has_monitor || policy == CONSOLE_OFF))
		problem("the kernel's console is on %s, where it does not belong.\n"
			"  Run: sudo lcdctl console --settle. At boot, auxlcd's udev rules do that",
			panel->name);
	else if (console_is_on(panel))
		note("the kernel's console is on %s, and draws over your pictures.\n"
		     "  To keep it off, remove console=auto or fbcon=map:, or run: sudo lcdctl console off",
		     panel->name);
}

void check_displays(const struct display *displays, size_t count)
{
	struct stat file;

	if (!stat(machine_path("/dev/lcd").text, &file) && S_ISREG(file.st_mode))
		problem("/dev/lcd is a plain file, written before the driver was loaded.\n"
			"  Remove it, and reboot");
	for (const struct display *display = displays; display < displays + count; display++) {
		printf("found %s at %s\n", display->name, display->node);
		check_access(display);
		if (!display_is_online(display))
			problem("%s does not answer.\n  Check its power and wiring; see: dmesg",
				display->name);
		else if (display_never_answered(display))
			note("%s has never answered, so it may not be there at all.\n"
			     "  That is normal without a Tx wire, and for Adafruit's backpack. If nothing shows,\n"
			     "  check its power, wiring and speed",
			     display->name);
		if (display->kind == PIXELS)
			check_console(display);
	}
}
