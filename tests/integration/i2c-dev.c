// SPDX-License-Identifier: GPL-2.0
/*
 * Preloaded, it makes a plain file act as /dev/i2c-N. The byte at each address says what is there:
 * p for a chip, b for a driver, t for a timeout. The first is q if the adapter can send an address
 * alone. Each transfer leaves its mark 128 bytes further on: q for that, r for a read, w for data.
 */

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <unistd.h>

static long address;

static char byte_at(int fd, long place)
{
	char byte = 0;

	return pread(fd, &byte, 1, place) == 1 ? byte : 0;
}

static int fail(int error)
{
	errno = error;
	return -1;
}

static int transfer(int fd, const struct i2c_smbus_ioctl_data *request)
{
	char mark = 'w';

	if (request->size == I2C_SMBUS_QUICK)
		mark = 'q';
	else if (request->size == I2C_SMBUS_BYTE && request->read_write == I2C_SMBUS_READ)
		mark = 'r';
	if (pwrite(fd, &mark, 1, 128 + address) != 1 || byte_at(fd, address) == 't')
		return fail(ETIMEDOUT);
	return byte_at(fd, address) == 'p' ? 0 : fail(EREMOTEIO);
}

int ioctl(int fd, unsigned long command, ...)
{
	va_list arguments;
	void *argument;

	va_start(arguments, command);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	switch (command) {
	case I2C_FUNCS:
		*(unsigned long *)argument =
			I2C_FUNC_SMBUS_BYTE | (byte_at(fd, 0) == 'q' ? I2C_FUNC_SMBUS_QUICK : 0);
		return 0;
	case I2C_SLAVE:
		address = (long)argument;
		return byte_at(fd, address) == 'b' ? fail(EBUSY) : 0;
	case I2C_SMBUS:
		return transfer(fd, argument);
	default:
		return fail(ENOTTY);
	}
}
