// SPDX-License-Identifier: GPL-2.0
/* The controller. Either chip may be fitted, so only commands that both have are used. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "ssd1309.h"

#define RAM_PAGES	8
/* The chip needs 3 us; the module has an RC circuit on the line. */
#define RESET_MS	10

enum {
	ADDRESSING	= 0x20,
	COLUMN_RANGE	= 0x21,
	PAGE_RANGE	= 0x22,
	STOP_SCROLLING	= 0x2e,
	START_LINE_0	= 0x40,
	CONTRAST	= 0x81,
	MIRROR_COLUMNS	= 0xa1,
	SHOW_RAM	= 0xa4,
	NORMAL		= 0xa6,
	INVERSE		= 0xa7,
	MULTIPLEX	= 0xa8,
	DISPLAY_OFF	= 0xae,
	DISPLAY_ON	= 0xaf,
	MIRROR_ROWS	= 0xc8,
	ROW_OFFSET	= 0xd3,
	CLOCK		= 0xd5,
	PRECHARGE	= 0xd9,
	COM_PINS	= 0xda,
	DESELECT_LEVEL	= 0xdb,
	NOP		= 0xe3,
};

static const u8 setup[] = {
	/* Enough to complete any command that was left waiting for arguments. */
	NOP, NOP, NOP, NOP, NOP, NOP, NOP,
	STOP_SCROLLING,
	CLOCK, 0x80,
	MULTIPLEX, SSD1309_HEIGHT - 1,
	ROW_OFFSET, 0,
	START_LINE_0,
	ADDRESSING, 0,		/* horizontal */
	MIRROR_COLUMNS,
	MIRROR_ROWS,
	COM_PINS, 0x12,		/* an SSD1306's 0x02 would drop every other row */
	PRECHARGE, 0xd2,
	DESELECT_LEVEL, 0x34,
	SHOW_RAM,
};

static int send_buffer(struct ssd1309_chip *chip, bool pixels, size_t length)
{
	return length ? chip->bus->write(chip->bus_data, pixels, chip->buffer, length) : 0;
}

static int send_commands(struct ssd1309_chip *chip, const u8 *commands, size_t length)
{
	memcpy(chip->buffer, commands, length);
	return send_buffer(chip, false, length);
}

static u8 *put_range(u8 *out, u8 command, u8 first, u8 last)
{
	*out++ = command;
	*out++ = first;
	*out++ = last;
	return out;
}

/* A window that was filled leaves the chip's pointer at its start again. */
static int send_window(struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
		       struct ssd1309_window window, bool trust)
{
	unsigned int width = window.right - window.left + 1, page;
	u8 *out = chip->buffer;
	int ret;

	if (!trust || window.left != chip->window.left || window.right != chip->window.right)
		out = put_range(out, COLUMN_RANGE, chip->first_column + window.left,
				chip->first_column + window.right);
	if (!trust || window.top != chip->window.top || window.bottom != chip->window.bottom)
		out = put_range(out, PAGE_RANGE, window.top, window.bottom);
	chip->window = window;
	ret = send_buffer(chip, false, out - chip->buffer);
	if (ret)
		return ret;

	for (out = chip->buffer, page = window.top; page <= window.bottom; page++, out += width)
		memcpy(out, &frame->pages[page][window.left], width);
	return send_buffer(chip, true, out - chip->buffer);
}

/* Reset leaves noise in the RAM, also where a wrong column offset would show it. */
static int clear_ram(struct ssd1309_chip *chip)
{
	unsigned int columns = chip->first_column + SSD1309_WIDTH, page;
	const u8 everything[] = { COLUMN_RANGE, 0, columns - 1, PAGE_RANGE, 0, RAM_PAGES - 1 };
	int ret = send_commands(chip, everything, sizeof(everything));

	memset(chip->buffer, 0, SSD1309_MAX_TRANSFER);
	for (page = 0; page < RAM_PAGES && !ret; page += SSD1309_PAGES)
		ret = send_buffer(chip, true, columns * SSD1309_PAGES);
	return ret;
}

static int start(struct ssd1309_chip *chip)
{
	static const u8 off = DISPLAY_OFF;

	if (chip->reset) {
		gpiod_set_value_cansleep(chip->reset, 1);
		fsleep(RESET_MS * USEC_PER_MSEC);
		gpiod_set_value_cansleep(chip->reset, 0);
		fsleep(RESET_MS * USEC_PER_MSEC);
	}
	return send_commands(chip, setup, sizeof(setup)) ?: send_commands(chip, &off, 1) ?:
	       clear_ram(chip);
}

static int send_modes(struct ssd1309_chip *chip, const struct ssd1309_modes *modes, bool trust)
{
	u8 *out = chip->buffer;

	if (!trust || modes->contrast != chip->modes.contrast) {
		*out++ = CONTRAST;
		*out++ = modes->contrast;
	}
	if (!trust || modes->invert != chip->modes.invert)
		*out++ = modes->invert ? INVERSE : NORMAL;
	if (!trust || modes->on != chip->modes.on)
		*out++ = modes->on ? DISPLAY_ON : DISPLAY_OFF;
	chip->modes = *modes;
	return send_buffer(chip, false, out - chip->buffer);
}

static int send_changes(struct ssd1309_chip *chip, const struct ssd1309_frame *frame)
{
	unsigned int i;
	int ret = 0;

	ssd1309_plan(&chip->plan, &chip->shown, frame, chip->window, chip->bus->overhead);
	for (i = 0; i < chip->plan.count && !ret; i++)
		ret = send_window(chip, frame, chip->plan.windows[i], true);
	return ret;
}

/* After an error, the next call must be told to forget. */
int ssd1309_update(struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
		   const struct ssd1309_modes *modes, enum updater_trust trust)
{
	int ret;

	if (trust == UPDATER_TRUST) {
		ret = send_changes(chip, frame);
	} else {
		ret = trust == UPDATER_FORGET ? start(chip) :
						send_commands(chip, setup, sizeof(setup));
		ret = ret ?: send_window(chip, frame, SSD1309_FULL_WINDOW, false);
	}
	chip->shown = *frame;
	return ret ?: send_modes(chip, modes, trust == UPDATER_TRUST);
}
