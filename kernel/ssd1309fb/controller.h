/* SPDX-License-Identifier: GPL-2.0 */
/* The controller: brings a chip from what it holds to what is wanted. */
#ifndef SSD1309_CONTROLLER_H
#define SSD1309_CONTROLLER_H

#include <updater.h>

#include "models.h"

#define SSD1309_MAX_TRANSFER (SSD1309_WIDTH * SSD1309_PAGES)

/**
 * struct ssd1309_bus - what a bus file provides
 * @write: sends commands or @pixels, from a buffer that is safe for DMA
 * @overhead: the bytes that the bus adds to each write
 */
struct ssd1309_bus {
	int (*write)(void *bus_data, bool pixels, const u8 *bytes, size_t length);
	unsigned int overhead;
};

/* All that the glass shows apart from its pixels. */
struct ssd1309_modes {
	bool on;
	bool invert;
	u8 contrast;
};

/**
 * struct ssd1309_route - one way to show a frame
 * @start_line: the row of RAM at the top of the glass
 * @ram: the RAM with the frame at that line
 * @in_view: a bit for each page that the frame lies on
 * @plan: how to get there
 */
struct ssd1309_route {
	unsigned int start_line;
	struct ssd1309_frame ram;
	u8 in_view;
	struct ssd1309_plan plan;
};

/**
 * struct ssd1309_chip - the controller; the worker's alone, and valid until unbind
 * @model: its row of the table, with the device's own properties applied
 * @dev: the bus's device
 * @bus: how to reach it
 * @bus_data: the bus file's own
 * @reset: NULL if not wired
 * @buffer: SSD1309_MAX_TRANSFER bytes, for @bus
 * @shown: the frame on the glass
 * @ram: the columns of its RAM that the glass is wired to
 * @unknown: a bit for each page of @ram that may be wrong
 * @start_line: the row of @ram at the top of the glass
 * @window: the chip's address window; on a paged chip, the last one that was filled
 * @modes: the modes that it has
 * @routes: scratch, too large for the stack
 */
struct ssd1309_chip {
	struct ssd1309_model model;
	struct device *dev;
	const struct ssd1309_bus *bus;
	void *bus_data;
	struct gpio_desc *reset;
	u8 *buffer;
	struct ssd1309_frame shown;
	struct ssd1309_frame ram;
	u8 unknown;
	unsigned int start_line;
	struct ssd1309_window window;
	struct ssd1309_modes modes;
	struct ssd1309_route routes[2];
};

/* route.c */
const struct ssd1309_route *ssd1309_choose_route(struct ssd1309_chip *chip,
						 const struct ssd1309_frame *frame, bool may_move);

/* controller.c */
int ssd1309_update(struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
		   const struct ssd1309_modes *modes, enum auxlcd_trust trust);

#endif
