/* SPDX-License-Identifier: GPL-2.0 */
/* What every simulated chip offers to the layers around it. */
#ifndef CHIP_H
#define CHIP_H

#include "base/util.h"

/* A table of these ends with an empty one. */
struct setting {
	const char *name;
	long *value;
	long min;
	long max;
	const char *help;
	const char *const *words; /* names for 0, 1, ...; ends with NULL */
};

/* What the chip does on an edge; NULL where it has no such pin. */
struct pin_events {
	void (*write)(bool select, uint8_t byte);
	uint8_t (*read)(bool select);
	void (*reset)(bool held);
	void (*serial_bit)(bool bit);
	void (*deselect)(void);
	void (*light)(bool on);
	bool needs_set_up; /* RS and R/W must settle before E rises */
};

/* An operation is NULL where the hardware has no such wire. */
struct chip {
	const char *const *models;
	const struct setting *options;
	const struct setting *part_options; /* those of a chip that it carries, or NULL */
	bool counts_itself;		    /* it counts bytes_in itself, in its own bytes */
	void (*choose)(int model);
	void (*power_on)(void);
	void (*power_off)(void);
	void (*draw)(void);
	void (*report)(FILE *json);
	void (*mark)(void);
	void (*tick)(void);
	long (*baud)(void);
	void (*serial)(uint8_t byte);
	long (*i2c_address)(void);
	/* Returns whether it acknowledges. */
	bool (*i2c_write)(const uint8_t *bytes, size_t length);
	uint8_t (*i2c_read)(void);
	void (*spi)(const uint8_t *bytes, size_t length, long hz, int mode);
	const struct pin_events *pins;
	/* Returns false if there is no such key. */
	bool (*key)(int index, bool down);
};

extern const struct chip *chip;
extern const char *model_name;

#endif
