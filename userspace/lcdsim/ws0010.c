// SPDX-License-Identifier: GPL-2.0
/* A WS0010 behind character glass, from the pins up. */

#include <string.h>

#include "chip.h"
#include "chips.h"
#include "events.h"
#include "glass.h"
#include "pins.h"
#include "verdict.h"
#include "wire.h"

#define LINE_LENGTH 64
#define SYNC_ZEROS 5
#define MAX_SERIAL_HZ 3333333

enum start { COLD, EIGHT_BIT, FOUR_BIT, HALF_BYTE, GRAPHICS };

static struct state {
	uint8_t text[2 * LINE_LENGTH];
	uint8_t glyphs[8][CELL_HEIGHT];
	int address, shift, font, step, zeros;
	bool in_glyphs, shift_on_write, on, cursor, blink, two_lines, graphics, converter;
	bool four_bit, second_half;
	uint8_t first_half;
	int64_t busy_until;
} ws;

static struct {
	int count;
	unsigned int bits;
} frame;

static const char *const names[] = { "soc1602b", NULL };
static const char *const starts[] = { "cold", "8-bit", "4-bit", "half-byte", "graphics", NULL };
static long columns = 16, rows = 2, start, busy_us = 600, clear_us = 6200;
static long clear_homes, font_needs_off;

static const struct setting options[] = {
	{ "columns", &columns, 1, MAX_COLUMNS, "width", NULL },
	{ "rows", &rows, 1, MAX_ROWS, "height", NULL },
	{ "start", &start, 0, 0, "how an earlier user left the chip", starts },
	{ "busy-us", &busy_us, 0, 60000000, "how long an instruction takes", NULL },
	{ "clear-us", &clear_us, 0, 60000000, "how long Clear takes", NULL },
	{ "clear-homes", &clear_homes, 0, 1, "Clear also resets address and shift", NULL },
	{ "font-needs-off", &font_needs_off, 0, 1, "the font changes only with the display off",
	  NULL },
	{ 0 },
};

static void choose(int model)
{
	(void)model;
	wiring = (struct wiring){
		.data_lines = 4,
		.data = { 17, 27, 22, 5, 6, 13, 19, 26 },
		.select = 20,
		.strobe = 21,
		.read = NOT_WIRED,
		.chip_select = NOT_WIRED,
		.reset = NOT_WIRED,
		.clock = 11,
		.serial_in = 10,
	};
	glass.colours = &oled_colours;
}

static void power_on(void)
{
	glass.columns = (int)columns;
	glass.rows = (int)rows;
	ws = (struct state){ .step = -1 };
	memset(ws.text, start == COLD ? ' ' : '#', sizeof(ws.text));
	memset(ws.glyphs, 0x15, sizeof(ws.glyphs));
	if (start == COLD)
		return;

	ws.on = ws.cursor = ws.shift_on_write = ws.two_lines = true;
	ws.address = 0x45;
	ws.shift = 3;
	ws.font = ROM_RUSSIAN;
	ws.graphics = start == GRAPHICS;
	ws.four_bit = wiring.bus != BUS_SERIAL && start != EIGHT_BIT;
	ws.second_half = ws.four_bit && start == HALF_BYTE;
	ws.first_half = 0x40;
	start = COLD;
}

static void draw(void)
{
	glass.cursor_row = -1;
	for (int row = 0; row < glass.rows; row++) {
		for (int column = 0; column < glass.columns; column++) {
			int index = (row / 2 * glass.columns + column + ws.shift) % LINE_LENGTH +
				    row % 2 * LINE_LENGTH;
			struct cell cell = rom_cell(ws.font, ws.text[index], ws.glyphs);

			if (ws.graphics || (row % 2 && !ws.two_lines))
				cell = (struct cell){ .character = ws.graphics ? U'▚' : ' ' };
			glass_put(column, row, &cell);
			if (index == ws.address && !ws.in_glyphs) {
				glass.cursor_column = column;
				glass.cursor_row = row;
			}
		}
	}
	glass.underline = ws.cursor;
	glass.blink = ws.blink;
	glass.brightness = !ws.on ? 0 : ws.converter ? 255 : 64;
	glass_light(ws.on && wire.powered);
}

static void move(int step)
{
	ws.address = (ws.address + step) & (ws.in_glyphs ? 0x3f : 0x7f);
}

static void shift(int step)
{
	ws.shift = (ws.shift + step + LINE_LENGTH) % LINE_LENGTH;
}

static void home(void)
{
	ws.address = ws.shift = 0;
	ws.in_glyphs = false;
}

static void set_function(uint8_t byte)
{
	bool half_heard = wiring.bus != BUS_SERIAL && wiring.data_lines < 8 && !ws.four_bit;

	ws.four_bit = !(byte & 0x10);
	if (half_heard)
		return;
	if (ws.four_bit && (byte & 1 || wiring.bus == BUS_SERIAL))
		violation("%02X: not allowed with 4 bits", byte);
	ws.two_lines = byte & 8;
	if (!ws.on || !font_needs_off)
		ws.font = byte & 3;
}

static void instruct(uint8_t byte)
{
	switch (byte) {
	case 0x01:
		memset(ws.text, ' ', sizeof(ws.text));
		if (clear_homes)
			home();
		ws.busy_until = now + clear_us * MICROSECOND;
		break;
	case 0x02 ... 0x03:
		home();
		break;
	case 0x04 ... 0x07:
		ws.step = byte & 2 ? 1 : -1;
		ws.shift_on_write = byte & 1;
		break;
	case 0x08 ... 0x0f:
		ws.on = byte & 4;
		ws.cursor = byte & 2;
		ws.blink = byte & 1;
		break;
	case 0x10 ... 0x1f:
		if ((byte & 3) == 3) {
			ws.graphics = byte & 8;
			ws.converter = byte & 4;
		} else if (byte & 8) {
			shift(byte & 4 ? -1 : 1);
		} else {
			move(byte & 4 ? 1 : -1);
		}
		break;
	case 0x20 ... 0x3f:
		set_function(byte);
		break;
	case 0x40 ... 0xff:
		ws.in_glyphs = byte < 0x80;
		ws.address = byte & (ws.in_glyphs ? 0x3f : 0x7f);
		break;
	}
}

static void store(uint8_t byte)
{
	if (ws.in_glyphs)
		ws.glyphs[ws.address / 8][ws.address % 8] = byte;
	else if (!ws.graphics)
		ws.text[ws.address] = byte;
	if (ws.shift_on_write && !ws.in_glyphs)
		shift(ws.step);
	move(ws.step);
}

static bool is_too_soon(void)
{
	if (now < ws.busy_until)
		violation("a write was lost: busy for another %lld us",
			  (ws.busy_until - now) / MICROSECOND);
	return now < ws.busy_until;
}

static void take_byte(bool data, uint8_t byte)
{
	wire_hear(1);
	ws.busy_until = now + busy_us * MICROSECOND;
	if (data)
		store(byte);
	else
		instruct(byte);
	draw();
}

static void write_cycle(bool data, uint8_t lines)
{
	if (is_too_soon())
		return;
	ws.zeros = data || lines >> 4 ? 0 : ws.zeros + 1;
	if (ws.four_bit && ws.zeros >= SYNC_ZEROS) {
		ws.first_half = 0;
		ws.second_half = true;
	} else if (!ws.four_bit) {
		take_byte(data, lines);
	} else if (ws.second_half) {
		ws.second_half = false;
		take_byte(data, ws.first_half | lines >> 4);
	} else {
		ws.second_half = true;
		ws.first_half = lines & 0xf0;
	}
}

static uint8_t read_cycle(bool data)
{
	uint8_t byte = (now < ws.busy_until ? 0x80 : 0) | ws.address;
	bool low_half = ws.second_half;

	if (data)
		byte = ws.in_glyphs ? ws.glyphs[ws.address / 8][ws.address % 8] :
				      ws.text[ws.address];
	ws.second_half = ws.four_bit && !low_half;
	if (data && !ws.second_half)
		move(ws.step);
	return low_half ? byte << 4 : byte;
}

/* A frame is RS, R/W and a byte. After a byte of data, more may follow without RS and R/W. */
static void serial_bit(bool bit)
{
	frame.bits = frame.bits << 1 | bit;
	if (++frame.count < 10)
		return;
	if (frame.bits & 0x100)
		violation("a serial read, with SDO not wired");
	else if (!is_too_soon())
		take_byte(frame.bits & 0x200, frame.bits);
	frame.count = frame.bits & 0x200 ? 2 : 0;
	frame.bits = frame.count;
}

static void deselect(void)
{
	frame.count = 0;
	frame.bits = 0;
}

static void spi(const uint8_t *bytes, size_t length, long hz, int mode)
{
	if (hz > MAX_SERIAL_HZ || mode != 3)
		violation("SPI at %ld Hz in mode %d", hz, mode);
	for (size_t bit = 0; bit < length * 8; bit++)
		serial_bit(bytes[bit / 8] << bit % 8 & 0x80);
	deselect();
}

static void report(FILE *json)
{
	fprintf(json, ",\"font\":\"%s\",\"four_bit\":%d", rom_names[ws.font], ws.four_bit);
}

static const struct pin_events pin_events = {
	.write = write_cycle,
	.read = read_cycle,
	.serial_bit = serial_bit,
	.deselect = deselect,
};

const struct chip ws0010_chip = {
	.models = names,
	.options = options,
	.counts_itself = true,
	.choose = choose,
	.power_on = power_on,
	.draw = draw,
	.report = report,
	.spi = spi,
	.pins = &pin_events,
};
