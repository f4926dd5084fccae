// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/machine.h"
#include "i2c-probe.h"

bool i2c_open(struct i2c_bus *bus, int number, struct error *error)
{
	struct string node = machine_path("/dev/i2c-%d", number);
	unsigned long abilities = 0;

	bus->fd = open(node.text, O_RDWR | O_CLOEXEC);
	if (bus->fd < 0 && errno == ENOENT)
		return failure(error, ERROR_FAILED, "%s is missing: run sudo modprobe i2c-dev",
			       node.text);
	if (bus->fd < 0)
		return errno_failure(error, node.text);
	ioctl(bus->fd, I2C_FUNCS, &abilities);
	bus->can_knock = abilities & I2C_FUNC_SMBUS_QUICK;
	if (bus->can_knock || abilities & I2C_FUNC_SMBUS_READ_BYTE)
		return true;
	close(bus->fd);
	return failure(error, ERROR_FAILED, "%s has no harmless way to look for a chip", node.text);
}

/* No byte is ever written: on a backpack, each one goes straight to the pins. */
enum presence i2c_probe(const struct i2c_bus *bus, int address, bool may_read)
{
	union i2c_smbus_data byte;
	struct i2c_smbus_ioctl_data knock = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };
	struct i2c_smbus_ioctl_data listen = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &byte };

	if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)address))
		return errno == EBUSY ? IN_USE : BUS_FAULT;
	if (bus->can_knock) {
		if (!ioctl(bus->fd, I2C_SMBUS, &knock))
			return PRESENT;
		/* Some adapters claim the quick command, and refuse it only when it is used. */
		if (errno != EOPNOTSUPP)
			return errno == ETIMEDOUT || errno == EAGAIN ? BUS_FAULT : ABSENT;
	}
	if (!may_read)
		return NOT_ASKED;
	if (!ioctl(bus->fd, I2C_SMBUS, &listen))
		return PRESENT;
	return errno == ETIMEDOUT || errno == EAGAIN || errno == EOPNOTSUPP ? BUS_FAULT : ABSENT;
}

/* Only the SH1106 can read its RAM on I2C. An SSD1306 answers with its status, whatever it is. */
bool i2c_is_sh1106(const struct i2c_bus *bus, int address)
{
	static const uint8_t marks[] = { 0x55, 0xaa, 0x00 };
	/* The commands for page 0 and column 0, and then one byte of the picture. */
	uint8_t message[] = { 0x80, 0xb0, 0x80, 0x10, 0x80, 0x00, 0xc0, 0 };
	const ssize_t pointing = sizeof(message) - 1;
	uint8_t dummy_and_byte[2];

	if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)address))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		message[pointing] = marks[i];
		if (write(bus->fd, message, pointing + 1) != pointing + 1 ||
		    write(bus->fd, message, pointing) != pointing ||
		    read(bus->fd, dummy_and_byte, 2) != 2 || dummy_and_byte[1] != marks[i])
			return false;
	}
	return true;
}
