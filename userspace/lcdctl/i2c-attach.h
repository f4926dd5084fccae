/* SPDX-License-Identifier: GPL-2.0 */
/* Gives an I2C display to its driver, where no device tree does. */
#ifndef I2C_ATTACH_H
#define I2C_ATTACH_H

#include "base/conf.h"
#include "display/display.h"

/* The strings other than the model may be NULL. */
struct i2c_display {
	int bus;
	int address;
	const char *model;
	const char *wiring;
	const char *rotate;
	const char *charset;
};

/* Its line's first word in ports.conf. */
struct string i2c_place(int bus, int address);
/* Whether Linux has a device at that address, with a driver or without. */
bool i2c_is_taken(int bus, int address);
/* The case of @place does not matter, as an address may be written 0x3c or 0x3C. */
bool find_display_at(const char *place, struct display *display);
/* Leaves the address free if it fails. */
bool i2c_attach(const struct i2c_display *wanted, struct display *display, struct error *error);
void i2c_detach(int bus, int address);
/* Attaches those that @ports lists on @bus. It tells of each failure, and goes on. */
bool attach_listed(int bus, struct conf *ports);

#endif
