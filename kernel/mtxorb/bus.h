/* SPDX-License-Identifier: GPL-2.0 */
/* What serdev.c, i2c.c and tty-bus.c give the link. They carry bytes, and know no commands. */
#ifndef MTXORB_BUS_H
#define MTXORB_BUS_H

#include <linux/kernel.h>

#define MTXORB_DEFAULT_BAUD	19200
#define MTXORB_MIN_BAUD		977
#define MTXORB_MAX_BAUD		153800

/**
 * struct mtxorb_bus - a way to reach a module; only the link's holder calls it
 * @write: sends all the bytes, and returns once they are on the wire or a
 *	signal is pending. A serial port that needs more than @timeout jiffies
 *	has stalled. After an error, any part of the bytes may have arrived.
 * @read: for I2C, where the host fetches replies. A serial bus leaves it NULL
 *	and calls auxlcd_mtxorb_receive().
 * @move: takes the host to another "channel", which is the driver's word for a baud
 *	rate or an I2C address. A serial port always tries the rate, but returns
 *	-EINVAL unless it is known to reach it. I2C returns -EBUSY, and stays where
 *	it is, if another driver has the address.
 * @type: the BUS_* constant for the keypad's input device
 */
struct mtxorb_bus {
	int (*write)(void *context, const u8 *bytes, size_t length, unsigned long timeout);
	int (*read)(void *context, u8 *bytes, size_t length);
	int (*move)(void *context, unsigned int channel);
	u16 type;
};

static inline bool mtxorb_baud_is_near(unsigned int baud, unsigned int wanted)
{
	/* The manuals allow the rates of host and module to differ by 3%. */
	return abs((int)(baud - wanted)) * 100 < wanted * 3;
}

/* Can a UART that makes its rates by dividing @base by a whole number come near @baud? */
static inline bool mtxorb_baud_divides(unsigned int base, unsigned int baud)
{
	unsigned int divisor = DIV_ROUND_CLOSEST(base, baud);

	return divisor && mtxorb_baud_is_near(base / divisor, baud);
}

#endif
