/* SPDX-License-Identifier: GPL-2.0 */
/* The chips, and the glass that each is sold behind. */
#ifndef SSD1309_MODELS_H
#define SSD1309_MODELS_H

#include <linux/bits.h>

#include "frame.h"

/* The glass takes the row outputs in order, not from two sides in turn. */
#define SSD1309_SEQUENTIAL	BIT(0)
/* The board has no resistor to set the pixels' current, so the chip must use its own. */
#define SSD1309_NO_RESISTOR	BIT(1)
/* The chip is surely an SSD1309, which noise can lock against all other commands. */
#define SSD1309_LOCKABLE	BIT(2)

#define ssd1305_vendor	"solomon"
#define ssd1306_vendor	"solomon"
#define ssd1309_vendor	"solomon"
#define ssd1315_vendor	"solomon"
#define sh1106_vendor	"sinowealth"

/*
 * A row gives the chip, the width and height, the column of RAM at the left of
 * the glass, the flags above, and the usual size in millimetres.
 * Each bus module needs tables of its own to be autoloaded, so this is a macro:
 * @as is OF_MATCH, DEVICE_ID or MODEL.
 */
#define SSD1309_MODELS(as) { \
	SSD1309_##as(ssd1309, 128, 32, 0, 0, 55, 13), \
	SSD1309_##as(ssd1309, 128, 64, 0, SSD1309_LOCKABLE, 55, 27), \
	SSD1309_##as(ssd1305, 128, 32, 4, 0, 55, 13), \
	SSD1309_##as(ssd1305, 128, 64, 2, 0, 55, 27), \
	SSD1309_##as(ssd1306, 128, 64, 0, 0, 22, 11), \
	SSD1309_##as(ssd1306, 128, 32, 0, SSD1309_SEQUENTIAL, 22, 6), \
	SSD1309_##as(ssd1306, 96, 16, 0, SSD1309_SEQUENTIAL, 17, 3), \
	SSD1309_##as(ssd1306, 72, 40, 28, SSD1309_NO_RESISTOR, 9, 5), \
	SSD1309_##as(ssd1306, 64, 48, 32, 0, 13, 10), \
	SSD1309_##as(ssd1306, 64, 32, 32, 0, 11, 6), \
	SSD1309_##as(ssd1315, 128, 64, 0, 0, 22, 11), \
	SSD1309_##as(sh1106, 128, 64, 2, 0, 29, 15), \
	{ } \
}

/* The data of a match is the model's name, such as "ssd1306-128x64". */
#define SSD1309_OF_MATCH(chip, width, height, ...) { \
	.compatible = chip##_vendor "," #chip "-" #width "x" #height, \
	.data = #chip "-" #width "x" #height, \
}

#define SSD1309_DEVICE_ID(chip, width, height, ...) { \
	.name = #chip "-" #width "x" #height, \
	.driver_data = (kernel_ulong_t)(#chip "-" #width "x" #height), \
}

struct ssd1309_commands {
	u8 length;
	u8 bytes[7];
};

/**
 * struct ssd1309_type - how one chip differs from the others
 * @columns: of its RAM
 * @paged: it has no windows, only a page and a column to start from
 * @has_reference: the chip, or a later revision, has an internal current reference
 * @reference: the argument that selects that reference on any board, or 0
 * @setup: follows the set-up that all share, and must not flicker
 * @before_on: precedes switching the display on
 * @after_off: follows switching it off
 */
struct ssd1309_type {
	unsigned int columns;
	bool paged;
	bool has_reference;
	u8 reference;
	struct ssd1309_commands setup;
	struct ssd1309_commands before_on;
	struct ssd1309_commands after_off;
};

/* A row of SSD1309_MODELS. */
struct ssd1309_model {
	const char *name;
	const struct ssd1309_type *type;
	struct ssd1309_size size;
	unsigned int first_column;
	unsigned int flags;
	struct ssd1309_size millimetres;
};

const struct ssd1309_model *ssd1309_find_model(const char *name);

#endif
