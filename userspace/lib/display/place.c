// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "place.h"

/* Folders whose names tell nothing, or have a number that is given out in turn. */
static const char *const passed_over[] = {
	"platform",    "virtual",	  "tty",	   "ttyUSB*",
	"ttyACM*",     "serial[0-9]",	  "serial[0-9]-*", "spi_master",
	"*:[0-9]",     "*:[0-9].0",	  "*:0.[0-9]",	   "????:????:????.????",
	"mtxorb-tty*", "ssd1309fb-text*",
};

static bool is_like(const char *name, const char *pattern)
{
	return !fnmatch(pattern, name, 0);
}

/* One device may have several I2C buses, which get their numbers in a fixed order. */
static struct string name_of_bus(const char *folder)
{
	glob_t siblings = { 0 };
	int rank = 0;

	add_matches(string_of("%s/../i2c-[0-9]*", folder).text, &siblings);
	for (size_t i = 0; i < siblings.gl_pathc; i++)
		rank += strverscmp(last_part(siblings.gl_pathv[i]), last_part(folder)) < 0;
	globfree(&siblings);
	return rank ? string_of("i2c.%d", rank) : string_of("i2c");
}

/* Empty unless @folder is a USB device with a serial number. A hub's is not the display's. */
static struct string usb_serial(const char *folder)
{
	struct string serial = { "" }, class = read_line("%s/bDeviceClass", folder);

	if (*class.text && strcmp(class.text, "09") != 0)
		serial = read_line("%s/serial", folder);
	/* Whole series of cheap adapters have the same short one, such as 0001. */
	if (strlen(serial.text) <= strlen("0001"))
		*serial.text = 0;
	for (char *at = serial.text; *at; at++)
		if (!isalnum((unsigned char)*at) && *at != '-')
			*at = '_';
	return serial;
}

static struct string steady_name(const char *folder)
{
	const char *name = last_part(folder);

	for (size_t i = 0; i < ARRAY_SIZE(passed_over); i++)
		if (is_like(name, passed_over[i]))
			return (struct string){ "" };
	if (is_like(name, "i2c-[0-9]*"))
		return name_of_bus(folder);
	if (is_like(name, "[0-9]*-00[0-7][0-9a-f]"))
		return string_of("0x%s", name + strlen(name) - 2);
	if (is_like(name, "spi[0-9]*.*"))
		return string_of("cs%s", strchr(name, '.') + 1);
	if (is_like(name, "spi[0-9]*") || is_like(name, "usb[0-9]*"))
		return string_of("%.3s", name);
	if (is_like(name, "[0-9]*-[0-9]*:*.*"))
		return string_of("interface%s", strrchr(name, '.') + 1);
	if (is_like(name, "*.[0-9]*.auto"))
		return string_of("%.*s", (int)strcspn(name, "."), name);
	if (file_exists("%s/devpath", folder))
		return string_of("port%s", strrchr(name, strchr(name, '.') ? '.' : '-') + 1);
	return string_of("%s", name);
}

struct string place_of(const char *device)
{
	struct string place = { "" };
	char real[PATH_MAX], top[PATH_MAX];

	if (!realpath(device, real) || !realpath(machine_path("/sys/devices").text, top) ||
	    !starts_with(real, top))
		return place;
	for (const char *end = real + strlen(top); *end;) {
		struct string folder, name, serial;

		end += 1 + strcspn(end + 1, "/");
		folder = string_of("%.*s", (int)(end - real), real);
		name = steady_name(folder.text);
		serial = usb_serial(folder.text);
		if (*serial.text)
			place = string_of("usb-%s", serial.text);
		else if (*name.text)
			place = string_of("%s%s%s", place.text, *place.text ? "/" : "", name.text);
	}
	for (char *at = place.text; (at = strpbrk(at, " \t#="));)
		*at = '_';
	return place;
}
