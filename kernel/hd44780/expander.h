/* SPDX-License-Identifier: GPL-2.0 */
/* Eight outputs on I2C, fed with a stream of levels. One task at a time may use them. */
#ifndef HD44780_EXPANDER_H
#define HD44780_EXPANDER_H

#include <linux/i2c.h>

/*
 * The longest write that a CP2112 USB adapter takes, although its driver declares no limit.
 * Short messages also let the other devices use the bus.
 */
#define EXPANDER_LONGEST_MESSAGE 61

enum expander_chip { EXPANDER_PCF8574, EXPANDER_MCP23008 };

/**
 * struct expander - embedded in its user
 * @client: the chip's
 * @chip: which it is
 * @room: how many levels fit into one message
 * @count: how many wait in @message
 * @error: the first error since the last flush; once it is set, nothing more is sent
 * @message: the MCP23008's register, and then the levels
 */
struct expander {
	struct i2c_client *client;
	enum expander_chip chip;
	unsigned int room;
	unsigned int count;
	int error;
	u8 message[EXPANDER_LONGEST_MESSAGE];
};

int hd44780_expander_init(struct expander *expander, struct i2c_client *client,
			  enum expander_chip chip);
/* How many levels, at most, the bus can deliver in @us. */
unsigned int hd44780_expander_levels_in(const struct expander *expander, unsigned int us);

/* Sets the chip up from any state. Returns the levels that it holds, or an error. */
int hd44780_expander_start(struct expander *expander);
/* Flushes, and then makes sure that @pins are outputs. */
int hd44780_expander_drive(struct expander *expander, u8 pins);

/*
 * Queues @levels for the pins. Queued levels appear in order, at least one I2C byte's time
 * apart, and all have appeared when the next flush returns.
 */
void hd44780_expander_put(struct expander *expander, u8 levels);
int hd44780_expander_flush(struct expander *expander);

#endif
