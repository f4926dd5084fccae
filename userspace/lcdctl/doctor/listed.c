// SPDX-License-Identifier: GPL-2.0
/* What ports.conf and displays.conf list. */

#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "display/settings.h"
#include "lcdctl/i2c-attach.h"
#include "lcdctl/port-users.h"
#include "lcdctl/ports.h"

static void check_port(const char *name, size_t count)
{
	struct display display;
	char real[PATH_MAX];
	const char *tty;

	if (!realpath(machine_path("%s", name).text, real)) {
		if (!strcmp(name, "/dev/serial0"))
			problem("%s is in ports.conf, but does not exist.\n"
				"  Set enable_uart=1 in config.txt. With the overlay mtxorb-uart, it needs no line there",
				name);
		else
			(count ? note : problem)("%s is in ports.conf, but does not exist.\n"
						 "  Plug it in, or check the spelling",
						 name);
		return;
	}
	tty = last_part(real);
	if (starts_with(name, "/dev/ttyUSB") || starts_with(name, "/dev/ttyACM"))
		note("%s is in ports.conf, but another USB device may get that name.\n"
		     "  Use its link in /dev/serial/by-id, or in /dev/serial/by-path",
		     name);
	if (port_is_console(real))
		problem("the serial console is on %s, which is in ports.conf.\n"
			"  Remove its console= option from the kernel's command line (cmdline.txt on a Pi)",
			name);
	else if (!display_on_port(real, &display))
		problem("%s is in ports.conf, but is not attached.\n"
			"  For the reason, run: systemctl status auxlcd-attach@%s\n"
			"  If the line is new, run: sudo udevadm trigger -s tty",
			name, tty);
}

static void check_i2c(const struct port_line *line)
{
	struct display display;

	if (find_display_at(line->port, &display))
		return;
	problem("%s: there is no display at %s.\n"
		"  If the line is new, run sudo lcdctl attach i2c-N with its bus's number, or reboot.\n"
		"  To see the places that exist, run: sudo lcdctl doctor --scan",
		line->line.where, line->port);
}

int check_ports(size_t count)
{
	struct port_line line;
	struct error error;
	struct conf file;
	int listed = 0;

	if (!ports_open(&file, NULL, &error)) {
		problem("%s.\n  No port in that file is attached until this is mended",
			error.message);
		listed++;
	}
	for (; ports_next(&file, &line); listed++) {
		if (line.is_bad)
			problem("%s.\n  That line's port is not attached until this is mended",
				line.mistake.message);
		else if (line.address)
			check_i2c(&line);
		else
			check_port(line.port, count);
	}
	conf_close(&file);
	return listed;
}

void check_settings(void)
{
	struct settings_line line;
	struct error error;
	struct conf file;

	if (!settings_open(&file, &error))
		problem("%s.\n  No setting is applied until this is mended", error.message);
	while (settings_next(&file, &line))
		if (line.is_bad)
			problem("%s.\n  That line is not applied until this is mended",
				line.mistake.message);
	conf_close(&file);
}
