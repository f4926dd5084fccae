// SPDX-License-Identifier: GPL-2.0
/* The instructions and the addresses that the HD44780 and its relatives share. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include <compat/export.h>
#include <pace.h>
#include <tracepoints.h>

#include "controller.h"

#define BUSY_TIMEOUT_US	50000
#define BUSY_POLL_US	50
#define SECOND_LINE	0x40
/* The addresses in a line. The WS0010's specification says both 40 and 64; take the lesser. */
#define LINE_LENGTH	40
#define SPLIT_COLUMNS	16

static int poll_until_ready(struct hd44780 *hd)
{
	ktime_t deadline = ktime_add_us(ktime_get(), BUSY_TIMEOUT_US);

	for (;;) {
		bool late = ktime_after(ktime_get(), deadline);
		int busy = hd->bus.read_busy(hd->bus.context);

		if (busy <= 0)
			return busy;
		if (late)
			return -ETIMEDOUT;
		usleep_range(BUSY_POLL_US, 2 * BUSY_POLL_US);
	}
}

static void write_cycle(struct hd44780 *hd, bool data, u8 lines, unsigned int takes_us)
{
	if (hd->error)
		return;
	hd->error = hd->bus.write(hd->bus.context, data, lines);
	trace_auxlcd_transfer(hd->dev, data ? "data" : "command", &lines, 1, hd->error);
	hd->ready_at = ktime_add_us(ktime_get(), takes_us);
}

static void write_byte(struct hd44780 *hd, bool data, u8 byte, unsigned int takes_us)
{
	if (hd->bus.read_busy)
		hd->error = poll_until_ready(hd);
	else
		sleep_until(hd->ready_at);
	if (hd->error)
		trace_auxlcd_transfer(hd->dev, "busy", "", 0, hd->error);

	write_cycle(hd, data, byte, takes_us);
	if (hd->bus.narrow)
		write_cycle(hd, data, byte << 4, takes_us);
}

/* An event for each stretch of data or of instructions. */
static void trace_run(const struct hd44780 *hd)
{
	u8 bytes[ARRAY_SIZE(hd->run)];
	unsigned int i, count = 0;

	for (i = 0; i < hd->run_length; i++) {
		u16 data = hd->run[i] & HD44780_DATA;

		bytes[count++] = hd->run[i];
		if (i + 1 < hd->run_length && (hd->run[i + 1] & HD44780_DATA) == data)
			continue;
		trace_auxlcd_transfer(hd->dev, data ? "data" : "command", bytes, count, hd->error);
		count = 0;
	}
}

/* Sends the queued bytes. @takes_us is how long the chip needs for the last of them. */
static void write_run(struct hd44780 *hd, unsigned int takes_us)
{
	if (hd->run_length && !hd->error) {
		sleep_until(hd->ready_at);
		hd->error = hd->bus.write_run(hd->bus.context, hd->run, hd->run_length);
		if (trace_auxlcd_transfer_enabled())
			trace_run(hd);
		hd->ready_at = ktime_add_us(ktime_get(), takes_us);
	}
	hd->run_length = 0;
}

static unsigned int execution_us(const struct hd44780_variant *variant, bool data, u8 byte)
{
	if (!data && byte == HD44780_CLEAR)
		return variant->clear_us;
	if (!data && byte == HD44780_HOME)
		return variant->home_us;
	return variant->instruction_us;
}

static void send(struct hd44780 *hd, bool data, u8 byte)
{
	unsigned int takes_us = execution_us(hd->variant, data, byte);

	if (hd->error)
		return;
	hd->last_byte = byte;
	if (!hd->bus.write_run) {
		write_byte(hd, data, byte, takes_us);
		return;
	}
	hd->run[hd->run_length++] = byte | (data ? HD44780_DATA : 0);
	if (hd->run_length == ARRAY_SIZE(hd->run) || takes_us > hd->variant->instruction_us)
		write_run(hd, takes_us);
}

/**
 * auxlcd_hd44780_instruct() - send an instruction to a chip that is in step
 * @hd: the chip; a failure is kept in its @error
 * @instruction: it may wait in a run until the update ends
 */
void auxlcd_hd44780_instruct(struct hd44780 *hd, u8 instruction)
{
	send(hd, false, instruction);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_hd44780_instruct, AUXLCD_NAMESPACE);

/**
 * auxlcd_hd44780_write_blind() - send one cycle to a chip whose busy flag cannot be read yet
 * @hd: the chip; a failure is kept in its @error
 * @lines: with four data lines, only the upper four bits
 * @takes_us: how long to sleep afterwards
 *
 * Such cycles must come before any instruction of the same update.
 */
void auxlcd_hd44780_write_blind(struct hd44780 *hd, u8 lines, unsigned int takes_us)
{
	sleep_until(hd->ready_at);
	write_cycle(hd, false, lines, takes_us);
	sleep_until(hd->ready_at);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_hd44780_write_blind, AUXLCD_NAMESPACE);

/**
 * auxlcd_hd44780_display_control() - work out the instruction that shows the text and the cursor
 * @hd: the chip
 * @modes: what is wanted
 *
 * Return: the instruction.
 */
u8 auxlcd_hd44780_display_control(const struct hd44780 *hd, const struct auxlcd_modes *modes)
{
	u8 instruction = HD44780_DISPLAY;

	/* An LCD can be read without its light, but an OLED is darkened by switching it off. */
	if (modes->visible && (modes->lit || !hd->variant->emissive))
		instruction |= HD44780_DISPLAY_ON;
	if (modes->underline)
		instruction |= HD44780_DISPLAY_CURSOR;
	if (modes->blink)
		instruction |= HD44780_DISPLAY_BLINK;
	return instruction;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_hd44780_display_control, AUXLCD_NAMESPACE);

static void set_up(struct hd44780 *hd, const struct auxlcd_update *update)
{
	/* The chip may have just been powered on, and ignores the bus until it has started. */
	if (update->cold)
		msleep(hd->variant->power_up_ms);
	if (hd->bus.reset) {
		hd->error = hd->bus.reset(hd->bus.context, update->modes->lit);
		trace_auxlcd_transfer(hd->dev, "reset", "", 0, hd->error);
	}
	hd->variant->set_up(hd, update);
	auxlcd_hd44780_instruct(hd, HD44780_ENTRY_FORWARDS);
	/* Home undoes any display shift, and resets the address, which Clear may not do. */
	auxlcd_hd44780_instruct(hd, HD44780_HOME);
	hd->charset = update->modes->charset;
	if (!hd->error)
		hd->started = true;
}

/* Sets the chip's address to @cell. Rows 3 and 4 continue the chip's first and second lines. */
static void go_to(struct hd44780 *hd, unsigned int cell)
{
	unsigned int width = hd->split ? hd->columns / 2 : hd->columns;
	unsigned int row = cell / width;

	auxlcd_hd44780_instruct(hd, HD44780_TEXT_ADDRESS |
			 (row % 2 * SECOND_LINE + row / 2 * width + cell % width));
}

static void send_step(struct hd44780 *hd, const struct auxlcd_step *step, const u8 *codes)
{
	unsigned int cell;

	if (step->jump != AUXLCD_STAY)
		go_to(hd, step->cell);
	for (cell = step->cell; cell < step->cell + step->count; cell++) {
		send(hd, true, codes[cell]);
		/*
		 * The right half of a split row is the chip's second line. The planner does
		 * not know that, so jump there.
		 */
		if (hd->split && cell + 1 == hd->columns / 2)
			go_to(hd, cell + 1);
	}
}

static void send_picture(struct hd44780 *hd, const struct auxlcd_update *update)
{
	unsigned int slot, i;

	for_each_set_bit(slot, &update->new_glyphs, AUXLCD_GLYPHS) {
		auxlcd_hd44780_instruct(hd, HD44780_GLYPH_ADDRESS | slot * AUXLCD_GLYPH_ROWS);
		for (i = 0; i < AUXLCD_GLYPH_ROWS; i++)
			send(hd, true, update->glyphs[slot][i]);
	}
	for (i = 0; i < update->step_count; i++)
		send_step(hd, &update->steps[i], update->codes);
}

static int hd44780_update(void *driver, const struct auxlcd_update *update)
{
	const struct auxlcd_modes *old = update->old;
	struct hd44780 *hd = driver;
	u8 control = auxlcd_hd44780_display_control(hd, update->modes);

	/* An OLED would burn in its last text, and this chip has no timer. */
	if (update->ending == AUXLCD_HALTING && hd->variant->emissive)
		control = HD44780_DISPLAY;
	hd->error = 0;
	if (!old)
		set_up(hd, update);
	hd->variant->set_light(hd, old, update->modes);
	send_picture(hd, update);
	if (!old || auxlcd_hd44780_display_control(hd, old) != control)
		auxlcd_hd44780_instruct(hd, control);
	write_run(hd, hd->variant->instruction_us);
	return hd->error;
}

static int hd44780_check_charset(void *driver, enum auxlcd_charset charset)
{
	struct hd44780 *hd = driver;

	return hd->variant->check_charset ? hd->variant->check_charset(hd, charset) : 0;
}

static int lay_out(struct hd44780 *hd, const struct auxlcd_desc *desc, bool linear)
{
	bool one_row = desc->rows == 1 && hd->variant->has_one_line_mode;

	if (desc->rows > 2 && desc->columns > LINE_LENGTH / 2)
		return dev_err_probe(hd->dev, -EINVAL,
				     "display-width-chars must be at most %d with more than two rows\n",
				     LINE_LENGTH / 2);
	hd->columns = desc->columns;
	hd->split = one_row && desc->columns == SPLIT_COLUMNS && !linear;
	hd->function = HD44780_FUNCTION;
	if (!one_row || hd->split)
		hd->function |= HD44780_FUNCTION_2_LINES;
	if (!hd->bus.narrow)
		hd->function |= HD44780_FUNCTION_8_BITS;
	return 0;
}

/**
 * auxlcd_hd44780_add_display() - make a chip an lcdN, until the driver of @dev unbinds
 * @dev: the bus's device, whose properties may give another layout and ROM
 * @model: the name to show; like @variant, it must outlive the binding
 * @variant: the chip
 * @glass: the default layout, or NULL for 16x2
 * @bus: is copied
 *
 * Return: 0, or an error for probe() to return.
 */
int auxlcd_hd44780_add_display(struct device *dev, const char *model,
			       const struct hd44780_variant *variant,
			       const struct hd44780_glass *glass, const struct hd44780_bus *bus)
{
	static const struct hd44780_glass usual_glass = { .columns = 16, .rows = 2 };
	struct hd44780 *hd = devm_kzalloc(dev, sizeof(*hd), GFP_KERNEL);
	struct auxlcd_desc desc = {
		.model = model,
		.charset = AUXLCD_JAPANESE,
		.costs = { .print = 1, .go_to = 1 },
		.emissive = variant->emissive,
		.can_hide = true,
		.update = hd44780_update,
		.check_charset = hd44780_check_charset,
	};
	struct auxlcd *lcd;
	int ret;

	if (!hd)
		return -ENOMEM;
	hd->dev = dev;
	hd->variant = variant;
	hd->bus = *bus;

	if (!glass)
		glass = &usual_glass;
	desc.columns = glass->columns;
	desc.rows = glass->rows;
	if (bus->costs.print)
		desc.costs = bus->costs;
	ret = auxlcd_read_properties(dev, &desc);
	if (ret)
		return ret;
	ret = hd44780_check_charset(hd, desc.charset);
	if (ret)
		return ret;
	ret = lay_out(hd, &desc, glass->linear || device_property_read_bool(dev, "auxlcd,linear"));
	if (ret)
		return ret;

	lcd = devm_auxlcd_alloc(dev, &desc, hd);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);
	ret = devm_auxlcd_register(lcd);
	if (ret)
		return ret;
	dev_info(dev, "%s: %s, %ux%u\n", auxlcd_name(lcd), model, desc.columns, desc.rows);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_hd44780_add_display, AUXLCD_NAMESPACE);

MODULE_DESCRIPTION("Character displays with an HD44780 or one of its relatives");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
