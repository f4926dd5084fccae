/* SPDX-License-Identifier: GPL-2.0 */
/* What the text core offers to the driver of a character display. */
#ifndef AUXLCD_H
#define AUXLCD_H

#include <linux/types.h>

#define AUXLCD_MAX_COLUMNS	40
#define AUXLCD_MAX_ROWS		4
#define AUXLCD_MAX_CELLS	(AUXLCD_MAX_COLUMNS * AUXLCD_MAX_ROWS)
/* A display whose characters the core draws may be taller. */
#define AUXLCD_MAX_DRAWN_ROWS	16
#define AUXLCD_MAX_DRAWN_CELLS	(21 * 8)
#define AUXLCD_GLYPHS		8
#define AUXLCD_GLYPH_ROWS	8
/* On a graphic display: five dots, and a gap on their right. */
#define AUXLCD_CELL_WIDTH	6

/* A level that the user has never set: the device keeps its own. */
#define AUXLCD_UNSET		(-1)

struct attribute_group;
struct auxlcd;
struct auxlcd_overlay;
struct auxlcd_updater;
struct device;

enum auxlcd_charset {
	AUXLCD_ASCII,
	AUXLCD_JAPANESE,
	AUXLCD_EUROPEAN,
	AUXLCD_WESTERN_1,
	AUXLCD_RUSSIAN,
	AUXLCD_A02,
	AUXLCD_CHARSETS
};

/**
 * struct auxlcd_costs - what a device's commands cost, in any one unit
 * @print: write a cell and advance
 * @go_to: move to any cell
 * @home: move to the first cell; 0 if there is no such command
 * @back: move one cell left within a row; 0 if there is no such command
 * @wraps: printing runs on from each row to the next, and the last to the first
 */
struct auxlcd_costs {
	u8 print;
	u8 go_to;
	u8 home;
	u8 back;
	bool wraps;
};

enum auxlcd_jump {
	AUXLCD_STAY,
	AUXLCD_GO_TO,
	AUXLCD_HOME,
	AUXLCD_BACK,
};

/**
 * struct auxlcd_step - move the cursor, then print
 * @jump: the enum auxlcd_jump that brings the cursor to @cell
 * @cell: counted along the rows from the top left
 * @count: cells to print from there; after the last cell comes the first
 */
struct auxlcd_step {
	u8 jump;
	u8 cell;
	u8 count;
};

/**
 * struct auxlcd_modes - all that a display shows apart from its cells
 * @visible: the text is to be seen
 * @lit: the light is on
 * @underline: the cursor is a line
 * @blink: the cursor is a blinking block
 * @brightness: 1 to 255, or AUXLCD_UNSET
 * @contrast: 0 to 255, or AUXLCD_UNSET
 * @charset: the ROM that the codes refer to
 */
struct auxlcd_modes {
	bool visible;
	bool lit;
	bool underline;
	bool blink;
	s16 brightness;
	s16 contrast;
	enum auxlcd_charset charset;
};

enum auxlcd_ending {
	AUXLCD_NOT_ENDING,
	AUXLCD_UNBINDING,
	AUXLCD_HALTING,	/* the display may keep its power, with nobody to darken it */
};

/**
 * struct auxlcd_update - one batch of work for the device
 * @old: the modes last sent; NULL when everything must be sent, the device's
 *	own set-up included
 * @cold: matters only without @old. If set, the device may be in any state. If not,
 *	it is probably showing the right thing, and the resend must not flicker.
 * @written: a program has written since the last update that succeeded
 * @ending: why the driver will get no more updates, other than repeats of this one
 * @modes: the modes wanted
 * @new_glyphs: a bit for each of @glyphs to define, before the steps
 * @glyphs: rows from the top, five bits each, the leftmost pixel in bit 4
 * @codes: the ROM code wanted in each cell
 * @steps: how to bring the cells and the cursor up to date
 * @step_count: may be 0
 */
struct auxlcd_update {
	const struct auxlcd_modes *old;
	bool cold;
	bool written;
	enum auxlcd_ending ending;
	const struct auxlcd_modes *modes;
	unsigned long new_glyphs;
	const u8 (*glyphs)[AUXLCD_GLYPH_ROWS];
	const u8 *codes;
	const struct auxlcd_step *steps;
	unsigned int step_count;
};

/**
 * struct auxlcd_desc - a driver's description of its display
 * @model: must outlive the binding
 * @columns: the default, which display-width-chars overrides
 * @rows: the default, which display-height-chars overrides
 * @charset: the default, which auxlcd,charset overrides
 * @costs: for the planner
 * @emissive: the pixels give the light, as in an OLED. The driver of such a display
 *	hides the text itself when it is not visible, and the backlight escape only dims it.
 * @can_hide: the driver hides the text itself, although the display is not @emissive.
 *	With neither flag, the core hides the text by sending spaces.
 * @has_contrast: offer the contrast attribute
 * @groups: the driver's own attributes, or NULL
 * @update: sends one batch, and may sleep. Calls never overlap, and end when
 *	the driver unbinds. After an error the core starts again with a cold update.
 *	-ESTALE says that the device has lost its state, and has everything resent at once.
 * @updater: in place of @update and @costs, for a graphic display. The core shares it, and
 *	its send() calls auxlcd_paint(). The driver pauses and stops it.
 * @width: of a graphic display, in pixels; a multiple of 8
 * @check_charset: optional; returns an error for a ROM that cannot be used
 */
struct auxlcd_desc {
	const char *model;
	unsigned int columns;
	unsigned int rows;
	enum auxlcd_charset charset;
	struct auxlcd_costs costs;
	bool emissive;
	bool can_hide;
	bool has_contrast;
	const struct attribute_group **groups;
	int (*update)(void *driver, const struct auxlcd_update *update);
	struct auxlcd_updater *updater;
	unsigned int width;
	int (*check_charset)(void *driver, enum auxlcd_charset charset);
};

int auxlcd_read_properties(struct device *dev, struct auxlcd_desc *desc);

struct auxlcd *devm_auxlcd_alloc(struct device *parent,
				 const struct auxlcd_desc *desc, void *driver);
int devm_auxlcd_register(struct auxlcd *lcd);
const char *auxlcd_name(const struct auxlcd *lcd);
int auxlcd_number(const struct auxlcd *lcd);
void auxlcd_get_levels(const struct auxlcd *lcd, int *brightness, int *contrast);
int auxlcd_encode(struct auxlcd *lcd, const u8 *text, size_t length, u8 codes[AUXLCD_MAX_CELLS]);

const struct auxlcd_overlay *auxlcd_paint(struct auxlcd *lcd);
void auxlcd_painted(struct auxlcd *lcd);

void auxlcd_flush(struct auxlcd *lcd);
void auxlcd_forget(struct auxlcd *lcd);
void auxlcd_wake(struct auxlcd *lcd);
bool auxlcd_can_idle(struct auxlcd *lcd);

#endif
