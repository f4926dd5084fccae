// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>

#include "base/machine.h"
#include "base/replace.h"
#include "board/buses.h"
#include "board/shell.h"
#include "display/place.h"
#include "fail.h"
#include "i2c-attach.h"
#include "ports.h"

/* new_device takes only a name, so the drivers take the rest from their parameters. */
struct parameter {
	const char *path;
	const char *value;
	struct string before;
};

bool i2c_is_taken(int bus, int address)
{
	return file_exists("%s/%d-%04x", bus_folder(bus).text, bus, address);
}

struct string i2c_place(int bus, int address)
{
	return string_of("%s/0x%02x", place_of(bus_folder(bus).text).text, address);
}

void i2c_detach(int bus, int address)
{
	write_text(string_of("%s/delete_device", bus_folder(bus).text).text,
		   string_of("0x%02x", address).text);
}

static bool add_client(const struct i2c_display *wanted, struct error *error)
{
	struct parameter parameters[] = {
		{ "/sys/module/hd44780_backpack/parameters/wiring", wanted->wiring, { "" } },
		{ "/sys/module/ssd1309fb/parameters/rotate", wanted->rotate, { "" } },
	}, *end = parameters + ARRAY_SIZE(parameters);
	struct string path = string_of("%s/new_device", bus_folder(wanted->bus).text);
	bool fine = true;

	for (struct parameter *at = parameters; at < end && fine; at++) {
		if (!at->value)
			continue;
		at->before = read_line("%s", at->path);
		if (!write_text(at->path, at->value))
			fine = failure(error, ERROR_INPUT, "%s does not take %s=%s", wanted->model,
				       last_part(at->path), at->value);
	}
	if (fine &&
	    !write_text(path.text, string_of("%s 0x%02x", wanted->model, wanted->address).text))
		fine = failure(error, ERROR_FAILED, "cannot add %s at 0x%02x on i2c-%d: %s",
			       wanted->model, wanted->address, wanted->bus, strerror(errno));
	for (struct parameter *at = parameters; at < end; at++)
		if (*at->before.text)
			write_text(at->path, at->before.text);
	return fine;
}

bool find_display_at(const char *place, struct display *display)
{
	struct display *all;
	size_t count = display_list(&all), i = 0;

	while (i < count && strcasecmp(place_of(all[i].device).text, place) != 0)
		i++;
	if (i < count)
		*display = all[i];
	free(all);
	return i < count;
}

bool i2c_attach(const struct i2c_display *wanted, struct display *display, struct error *error)
{
	int lock = lock_settings(error);
	bool fine;

	if (lock < 0)
		return false;
	/* With its driver loaded, the display is there by the time that new_device returns. */
	setenv("MODEL", wanted->model, true);
	shell_output("modprobe \"i2c:$MODEL\"; case $MODEL in s*) modprobe ssd1309fb-text; esac");
	fine = add_client(wanted, error);
	close_file(&lock);
	if (!fine)
		return false;
	if (!find_display_at(i2c_place(wanted->bus, wanted->address).text, display))
		fine = failure(error, ERROR_NO_DISPLAY,
			       "no driver took the %s at 0x%02x on i2c-%d: check the model's name "
			       "and the options, and see dmesg and lcdctl doctor",
			       wanted->model, wanted->address, wanted->bus);
	else if (wanted->charset &&
		 !write_text(string_of("%s/charset", display->sysfs).text, wanted->charset))
		fine = failure(error, ERROR_INPUT, "%s does not take charset=%s", wanted->model,
			       wanted->charset);
	if (!fine)
		i2c_detach(wanted->bus, wanted->address);
	return fine;
}

static bool attach_line(int bus, const struct port_line *line)
{
	struct i2c_display wanted = { bus,
				      line->address,
				      port_option(line, "model"),
				      port_option(line, "wiring"),
				      port_option(line, "rotate"),
				      port_option(line, "charset") };
	struct display display;
	struct error error;

	if (line->is_bad) {
		warnx("%s", line->mistake.message);
		return false;
	}
	/* The line may have been edited. A display from the device tree cannot be detached. */
	if (i2c_is_taken(bus, line->address))
		i2c_detach(bus, line->address);
	if (find_display_at(line->port, &display))
		return true;
	if (!i2c_attach(&wanted, &display, &error)) {
		warnx("%s: %s", line->line.where, error.message);
		return false;
	}
	printf("%s on i2c-%d at 0x%02x\n", display.node, bus, line->address);
	return true;
}

bool attach_listed(int bus, struct conf *ports)
{
	struct port_line line;
	bool fine = true;

	if (!file_exists("%s", bus_folder(bus).text))
		errx(EXIT_USAGE, "there is no bus i2c-%d", bus);
	while (ports_next(ports, &line))
		if (line.address && !strcasecmp(line.port, i2c_place(bus, line.address).text))
			fine &= attach_line(bus, &line);
	return fine;
}
