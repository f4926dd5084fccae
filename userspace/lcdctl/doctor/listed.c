// SPDX-License-Identifier: GPL-2.0
/* The serial ports that ports.conf lists. */

#include <stdlib.h>
#include <string.h>

#include "checks.h"
#include "lcdctl/port-users.h"
#include "lcdctl/ports.h"

static bool is_attached(const char *tty, const struct display *displays, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (strstr(displays[i].device, string_of("/%s/", tty).text))
			return true;
	return false;
}

static void check_port(const char *name, const struct display *displays, size_t count)
{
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
	else if (!is_attached(tty, displays, count))
		problem("%s is in ports.conf, but is not attached.\n"
			"  For the reason, run: systemctl status auxlcd-attach@%s\n"
			"  If the line is new, run: sudo udevadm trigger -s tty",
			name, tty);
}

int check_ports(const struct display *displays, size_t count)
{
	struct string path = machine_path(PORTS_FILE);
	struct port_file file;
	struct port_line line;
	struct error error;
	int listed = 0;

	if (!file_exists("%s", path.text))
		return 0;
	if (!ports_open(&file, path.text, &error)) {
		problem("%s.\n  No port in that file is attached until this is mended",
			error.message);
		listed++;
	}
	for (; ports_next(&file, &line); listed++) {
		if (line.is_bad)
			problem("%s.\n  That line's port is not attached until this is mended",
				line.mistake.message);
		else
			check_port(line.port, displays, count);
	}
	free(file.contents);
	return listed;
}
