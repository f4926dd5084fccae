/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIMBUS_BOARD_H
#define SIMBUS_BOARD_H

#include <linux/miscdevice.h>
#include <linux/platform_device.h>

#include "simbus.h"

extern struct miscdevice simbus_device;
extern struct platform_driver simbus_gpio_driver;
extern struct platform_driver simbus_i2c_driver;
extern struct platform_driver simbus_inputs_driver;
extern struct platform_driver simbus_spi_driver;
extern struct platform_driver simbus_uart_driver;

/* @where is the UART, the address, the chip select or a mask of pins. */
void simbus_post(u64 where, struct simbus_record *record, const void *data);
int simbus_ask(u64 where, struct simbus_record *record, const void *data, void *answer);

/* The devices' side of an I2C bus on two GPIOs. All zeros is an idle bus. */
struct i2c_pins {
	enum { I2C_PINS_IDLE, I2C_PINS_ADDRESS, I2C_PINS_WRITE, I2C_PINS_READ } phase;
	bool scl_low, sda_low;	/* by the host */
	bool pulls_low;		/* SDA, by a device */
	bool acknowledges;
	unsigned int clocks;	/* so far in this byte */
	unsigned int length;
	u8 address;
	u8 byte;
	u8 bytes[SIMBUS_MAX_DATA];
};

void i2c_pins_change(struct i2c_pins *bus, bool scl, bool sda);

int simbus_uart_init(void);
void simbus_uart_receive(unsigned int index, const u8 *bytes, size_t length);
void simbus_uart_stall(unsigned int index, bool stalled);

#endif
