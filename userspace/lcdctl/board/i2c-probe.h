/* SPDX-License-Identifier: GPL-2.0 */
/* Asking whether a chip is at an I2C address, and which. */
#ifndef I2C_PROBE_H
#define I2C_PROBE_H

#include "base/error.h"

enum presence { ABSENT, PRESENT, IN_USE, NOT_ASKED, BUS_FAULT };

struct i2c_bus {
	int fd;
	bool can_knock; /* it can send an address alone */
};

/* The caller closes fd. */
bool i2c_open(struct i2c_bus *bus, int number, struct error *error);
/*
 * Sends @address alone. If the bus cannot do that, reads a byte instead, but only if
 * @may_read. BUS_FAULT comes with errno set.
 */
enum presence i2c_probe(const struct i2c_bus *bus, int address, bool may_read);
/* For a chip that is known to be an OLED's. It changes a byte of its picture. */
bool i2c_is_sh1106(const struct i2c_bus *bus, int address);

#endif
