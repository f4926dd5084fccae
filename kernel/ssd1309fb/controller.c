// SPDX-License-Identifier: GPL-2.0
/* The controller: set-up, modes, and sending the windows that were planned. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include <tracepoints.h>

#include "commands.h"
#include "controller.h"

/* The chip's reset takes only microseconds, but a module may have an RC circuit on the line. */
#define RESET_MS		10
#define COM_PINS_SEQUENTIAL	0x02
#define COM_PINS_ALTERNATE	0x12
#define OWN_REFERENCE		0x30
#define UNLOCKED		0x12
/* Enough NOPs to complete any command that was left waiting for arguments. */
#define MOST_ARGUMENTS		7

static int send_buffer(struct ssd1309_chip *chip, bool pixels, const u8 *end)
{
	size_t length = end - chip->buffer;
	int ret;

	if (!length)
		return 0;
	ret = chip->bus->write(chip->bus_data, pixels, chip->buffer, length);
	trace_auxlcd_transfer(chip->dev, pixels ? "data" : "command", chip->buffer, length, ret);
	return ret;
}

static u8 *put_bytes(u8 *out, const u8 *bytes, size_t length)
{
	memcpy(out, bytes, length);
	return out + length;
}

static u8 *put_commands(u8 *out, const struct ssd1309_commands *commands)
{
	return put_bytes(out, commands->bytes, commands->length);
}

static u8 *put_range(u8 *out, u8 command, u8 first, u8 last)
{
	*out++ = command;
	*out++ = first;
	*out++ = last;
	return out;
}

/* Points the chip at @window, whose columns count from @origin. */
static int send_address(struct ssd1309_chip *chip, struct ssd1309_window window,
			unsigned int origin)
{
	bool same_columns = window.left == chip->window.left && window.right == chip->window.right;
	bool same_pages = window.top == chip->window.top && window.bottom == chip->window.bottom;
	unsigned int left = origin + window.left;
	u8 *out = chip->buffer;

	if (chip->model.type->paged) {
		if (!same_pages)
			*out++ = PAGE_NUMBER + window.top;
		*out++ = COLUMN_LOW + left % 16;
		*out++ = COLUMN_HIGH + left / 16;
	} else {
		/*
		 * Filling a window returns the chip's pointer to its start, so a range that
		 * is the same need not be sent again.
		 */
		if (!same_columns)
			out = put_range(out, COLUMN_RANGE, left, origin + window.right);
		if (!same_pages)
			out = put_range(out, PAGE_RANGE, window.top, window.bottom);
	}
	chip->window = window;
	return send_buffer(chip, false, out);
}

static int send_window(struct ssd1309_chip *chip, struct ssd1309_window window)
{
	unsigned int width = window.right - window.left + 1, page;
	int ret = send_address(chip, window, chip->model.first_column);
	u8 *out = chip->buffer;

	if (ret)
		return ret;
	for (page = window.top; page <= window.bottom; page++)
		out = put_bytes(out, &chip->ram.pages[page][window.left], width);
	return send_buffer(chip, true, out);
}

/*
 * Clears the noise that a reset leaves in the RAM. This includes columns outside the glass,
 * which a wrong column offset would bring into view.
 */
static int clear_ram(struct ssd1309_chip *chip)
{
	unsigned int columns = max_t(unsigned int, SSD1309_WIDTH,
				     chip->model.first_column + chip->model.size.width);
	unsigned int page;
	int ret;

	for (page = 0; page < SSD1309_PAGES; page++) {
		ret = send_address(chip, (struct ssd1309_window){ 0, columns - 1, page, page }, 0);
		if (ret)
			return ret;
		memset(chip->buffer, 0, columns);
		ret = send_buffer(chip, true, chip->buffer + columns);
		if (ret)
			return ret;
	}
	memset(&chip->ram, 0, sizeof(chip->ram));
	chip->window = SSD1309_NO_WINDOW;
	return 0;
}

/* Sends the set-up. It does not disturb a correct picture, so a refresh can repeat it. */
static int send_setup(struct ssd1309_chip *chip)
{
	const struct ssd1309_model *model = &chip->model;
	bool sequential = model->flags & SSD1309_SEQUENTIAL;
	u8 reference = model->flags & SSD1309_NO_RESISTOR ? OWN_REFERENCE : model->type->reference;
	const u8 shared[] = {
		CLOCK, 0x80,
		MULTIPLEX, model->size.height - 1,
		ROW_OFFSET, 0,
		START_LINE + chip->start_line,
		MIRROR_COLUMNS,
		MIRROR_ROWS,
		COM_PINS, sequential ? COM_PINS_SEQUENTIAL : COM_PINS_ALTERNATE,
		SHOW_RAM,
	};
	u8 *out = chip->buffer + MOST_ARGUMENTS;

	memset(chip->buffer, NOP, MOST_ARGUMENTS);
	if (model->flags & SSD1309_LOCKABLE) {
		*out++ = SSD1309_LOCK;
		*out++ = UNLOCKED;
	}
	out = put_bytes(out, shared, sizeof(shared));
	out = put_commands(out, &model->type->setup);
	if (reference) {
		*out++ = SSD1306B_REFERENCE;
		*out++ = reference;
	}
	chip->window = SSD1309_NO_WINDOW;
	chip->unknown = U8_MAX;
	return send_buffer(chip, false, out);
}

static int start(struct ssd1309_chip *chip)
{
	int ret;

	if (chip->reset) {
		gpiod_set_value_cansleep(chip->reset, 1);
		fsleep(RESET_MS * USEC_PER_MSEC);
		gpiod_set_value_cansleep(chip->reset, 0);
		fsleep(RESET_MS * USEC_PER_MSEC);
	}
	chip->start_line = 0;
	ret = send_setup(chip);
	if (ret)
		return ret;

	chip->buffer[0] = DISPLAY_OFF;
	ret = send_buffer(chip, false, chip->buffer + 1);
	if (ret)
		return ret;
	return clear_ram(chip);
}

static u8 *put_power(const struct ssd1309_type *type, u8 *out, bool on)
{
	if (on)
		out = put_commands(out, &type->before_on);
	*out++ = on ? DISPLAY_ON : DISPLAY_OFF;
	if (!on)
		out = put_commands(out, &type->after_off);
	return out;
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
		out = put_power(chip->model.type, out, modes->on);
	chip->modes = *modes;
	return send_buffer(chip, false, out);
}

static int send_start_line(struct ssd1309_chip *chip, unsigned int start_line)
{
	if (start_line == chip->start_line)
		return 0;
	chip->start_line = start_line;
	chip->buffer[0] = START_LINE + start_line;
	return send_buffer(chip, false, chip->buffer + 1);
}

static int send_frame(struct ssd1309_chip *chip, const struct ssd1309_frame *frame, bool may_move)
{
	const struct ssd1309_route *route = ssd1309_choose_route(chip, frame, may_move);
	unsigned int i;
	int ret = 0;

	chip->ram = route->ram;
	chip->unknown &= ~route->in_view;
	memcpy(&chip->shown, frame, ssd1309_frame_bytes(chip->model.size));

	/*
	 * Draw new rows before the start line brings them into view. Glass that shows all 64
	 * rows has none out of view, so there it looks better to move first, and then
	 * replace the rows that have wrapped round.
	 */
	if (chip->model.size.height == SSD1309_HEIGHT)
		ret = send_start_line(chip, route->start_line);
	for (i = 0; i < route->plan.count && !ret; i++)
		ret = send_window(chip, route->plan.windows[i]);
	if (ret)
		return ret;
	return send_start_line(chip, route->start_line);
}

/* Sends @frame and @modes. After an error, the next call must pass AUXLCD_FORGET. */
int ssd1309_update(struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
		   const struct ssd1309_modes *modes, enum auxlcd_trust trust)
{
	int ret = 0;

	if (trust == AUXLCD_FORGET)
		ret = start(chip);
	else if (trust == AUXLCD_REFRESH)
		ret = send_setup(chip);
	if (ret)
		return ret;

	ret = send_frame(chip, frame, trust == AUXLCD_TRUST);
	if (ret)
		return ret;
	return send_modes(chip, modes, trust == AUXLCD_TRUST);
}
