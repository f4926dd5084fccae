/* SPDX-License-Identifier: GPL-2.0 */
/* The test board's GPIOs, as the pins of a chip with a 6800, 8080 or serial bus. */
#ifndef PINS_H
#define PINS_H

#include "sim.h"

#define NOT_WIRED (-1)

enum pin_bus { BUS_6800, BUS_8080, BUS_SERIAL };

/* GPIO numbers. A pin that is not wired is tied to its idle level. */
struct wiring {
	long bus;
	long data_lines;
	long data[8];
	long select; /* RS, or D/C */
	long strobe; /* E, or /WR */
	long read;   /* R/W, or /RD */
	long chip_select;
	long reset;
	long clock;
	long serial_in;
	long loose_level;
};

/* What the chip does on an edge; NULL where it has no such pin. */
struct pin_events {
	void (*write)(bool select, uint8_t byte);
	uint8_t (*read)(bool select);
	void (*reset)(bool held);
	void (*serial_bit)(bool bit);
	void (*deselect)(void);
};

extern struct wiring wiring;

bool pins_select_level(void);

#endif
