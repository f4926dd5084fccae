// SPDX-License-Identifier: GPL-2.0
/* What each chip needs beyond the commands that all have. */

#include <linux/string.h>

#include "commands.h"
#include "models.h"

#define COMMANDS(...) { sizeof((u8[]){ __VA_ARGS__ }), { __VA_ARGS__ } }

#define HORIZONTAL	0x00
#define PUMP_ON		0x14
#define PUMP_OFF	0x10

/*
 * A module may carry either an SSD1305 or an SSD1309, so these two types use only the
 * commands that both chips have.
 */
static const struct ssd1309_type ssd1305 = {
	.columns = 132,
	.setup = COMMANDS(STOP_SCROLLING, ADDRESSING, HORIZONTAL, PRECHARGE, 0xd2,
			  DESELECT_LEVEL, 0x34),
};

static const struct ssd1309_type ssd1309 = {
	.columns = 128,
	.setup = COMMANDS(STOP_SCROLLING, ADDRESSING, HORIZONTAL, PRECHARGE, 0xd2,
			  DESELECT_LEVEL, 0x34),
};

static const struct ssd1309_type ssd1306 = {
	.columns = 128,
	.has_reference = true,
	.setup = COMMANDS(STOP_SCROLLING, ADDRESSING, HORIZONTAL, PRECHARGE, 0xf1,
			  DESELECT_LEVEL, 0x30),
	.before_on = COMMANDS(SSD1306_PUMP, PUMP_ON),
	.after_off = COMMANDS(SSD1306_PUMP, PUMP_OFF),
};

/* Some boards have no resistor, and the lower of the chip's own two currents suits them all. */
static const struct ssd1309_type ssd1315 = {
	.columns = 128,
	.has_reference = true,
	.reference = 0x10,
	.setup = COMMANDS(STOP_SCROLLING, ADDRESSING, HORIZONTAL, PRECHARGE, 0xf1,
			  DESELECT_LEVEL, 0x30),
	.before_on = COMMANDS(SSD1306_PUMP, PUMP_ON),
	.after_off = COMMANDS(SSD1306_PUMP, PUMP_OFF),
};

/*
 * The SH1106's charge pump stops by itself while the display is off, and may be switched
 * only then. Asking for it again while it runs switches nothing, and restarts it if noise
 * has stopped it.
 *
 * Sellers mix up this chip and the SSD1306, so the SSD1306's pump is started too. An SH1106
 * skips that command and takes its argument for a column, which each write sets anew.
 */
static const struct ssd1309_type sh1106 = {
	.columns = 132,
	.paged = true,
	.setup = COMMANDS(SH1106_END_MODIFYING, PRECHARGE, 0x22, DESELECT_LEVEL, 0x35),
	.before_on = COMMANDS(SH1106_PUMP, 0x8b, SSD1306_PUMP, PUMP_ON),
};

#define SSD1309_MODEL(chip, width, height, first_column, flags, ...) { \
	#chip "-" #width "x" #height, &(chip), { width, height }, first_column, flags, \
	{ __VA_ARGS__ } \
}

static const struct ssd1309_model models[] = SSD1309_MODELS(MODEL);

/* A device that was bound by force has no @name of ours, and gets the first model. */
const struct ssd1309_model *ssd1309_find_model(const char *name)
{
	const struct ssd1309_model *model;

	for (model = models; name && model->name; model++)
		if (!strcmp(model->name, name))
			return model;
	return models;
}
