// SPDX-License-Identifier: GPL-2.0
/* An HD44780 behind character glass. By default it is the slowest that its datasheet allows. */

#include <string.h>

#include "chips.h"
#include "events.h"
#include "glass.h"
#include "hd44780.h"
#include "pins.h"
#include "verdict.h"
#include "wire.h"

#define RAM_SIZE 80
#define NOWHERE (-1)
#define POWER_UP_TIME (40 * MILLISECOND)

/* The datasheet's times in microseconds, and the clock that they are given for. */
#define SHORT_US 37
#define COUNTER_US 4
#define LONG_US 1520
#define TYPICAL_KHZ 270

enum start { COLD, EIGHT_BIT, FOUR_BIT, HALF_BYTE, UNRESET };

static struct state {
	uint8_t text[RAM_SIZE];
	uint8_t glyphs[8][CELL_HEIGHT];
	int address, shift, step;
	bool in_glyphs, shift_on_write, on, cursor, blink, two_lines;
	bool four_bit, second_half;
	uint8_t first_half;
	int wakings_owed; /* the cycles that a chip needs when its own reset has failed */
	int64_t busy_until;
} hd;

static bool backlit;
static unsigned long light_changes;

static const char *const starts[] = { "cold", "8-bit", "4-bit", "half-byte", "unreset", NULL };
static long columns = 16, rows = 2, linear, rom = ROM_JAPANESE, start, first_half = 4;
static long oscillator_khz = 190, lose_strobe = NOWHERE;

const struct setting hd44780_options[] = {
	{ "columns", &columns, 1, MAX_COLUMNS, "width", NULL },
	{ "rows", &rows, 1, MAX_ROWS, "height", NULL },
	{ "linear", &linear, 0, 1, "a 16x1 is one line, and not two halves", NULL },
	{ "rom", &rom, 0, 0, "the characters", rom_names },
	{ "oscillator-khz", &oscillator_khz, 1, 350, "the chip's clock; 190 is the slowest legal",
	  NULL },
	{ "start", &start, 0, 0, "how an earlier user or a slow supply left the chip", starts },
	{ "first-half", &first_half, 0, 15, "what it has heard, with start=half-byte", NULL },
	{ "lose-strobe", &lose_strobe, -1, 9999, "one write is missed, after this many more",
	  NULL },
	{ 0 },
};

static void leave_a_mess(void)
{
	memset(hd.text, '#', sizeof(hd.text));
	hd.on = hd.cursor = hd.blink = hd.shift_on_write = hd.two_lines = true;
	hd.step = -1;
	hd.address = 0x45;
	hd.shift = 3;
	hd.four_bit = start == FOUR_BIT || start == HALF_BYTE;
	hd.second_half = start == HALF_BYTE;
	hd.first_half = first_half << 4;
	hd.wakings_owed = start == UNRESET ? 3 : 0;
}

void hd44780_power_on(void)
{
	glass.columns = (int)columns;
	glass.rows = (int)rows;
	hd = (struct state){ .step = 1 };
	memset(hd.text, ' ', sizeof(hd.text));
	memset(hd.glyphs, 0x15, sizeof(hd.glyphs));
	if (start == COLD || start == UNRESET)
		hd.busy_until = now + POWER_UP_TIME;
	if (start != COLD)
		leave_a_mess();
	start = COLD;
}

static int line_length(void)
{
	return hd.two_lines ? RAM_SIZE / 2 : RAM_SIZE;
}

/* The index into the RAM that the address counter points at, or NOWHERE. */
static int counter_index(void)
{
	int line = hd.two_lines ? hd.address / 0x40 : 0, offset = hd.address - line * 0x40;

	return offset < line_length() ? line * line_length() + offset : NOWHERE;
}

/* The index into the RAM that a cell of the glass shows, or NOWHERE. */
static int index_of(int column, int row)
{
	bool halves = glass.columns == 16 && glass.rows == 1 && !linear;
	int line = halves ? column / 8 : row % 2;
	int offset = halves ? column % 8 : row / 2 * glass.columns + column;

	if (line && !hd.two_lines)
		return NOWHERE;
	return line * line_length() + (offset + hd.shift) % line_length();
}

void hd44780_draw(void)
{
	glass.cursor_row = -1;
	for (int row = 0; row < glass.rows; row++) {
		for (int column = 0; column < glass.columns; column++) {
			int source = index_of(column, row);
			struct cell cell =
				rom_cell(rom, source == NOWHERE ? ' ' : hd.text[source], hd.glyphs);

			glass_put(column, row, &cell);
			if (source != NOWHERE && source == counter_index() && !hd.in_glyphs) {
				glass.cursor_column = column;
				glass.cursor_row = row;
			}
		}
	}
	glass.underline = hd.cursor;
	glass.blink = hd.blink;
	glass.brightness = backlit && wire.powered ? 255 : 0;
	/* An LCD can be read without its backlight. */
	glass_light(hd.on && wire.powered);
}

static void move(int step)
{
	int next = (counter_index() + step + RAM_SIZE) % RAM_SIZE;

	if (hd.in_glyphs)
		hd.address = (hd.address + step) & 0x3f;
	else if (counter_index() != NOWHERE)
		hd.address = next / line_length() * 0x40 + next % line_length();
}

static void shift(int step)
{
	hd.shift = (hd.shift + step + RAM_SIZE) % RAM_SIZE;
}

static void home(void)
{
	hd.address = hd.shift = 0;
	hd.in_glyphs = false;
}

/* Carries out an instruction, and returns the microseconds that a typical chip needs for it. */
static int instruct(uint8_t byte)
{
	switch (byte) {
	case 0x01:
		memset(hd.text, ' ', sizeof(hd.text));
		hd.step = 1;
		home();
		return LONG_US;
	case 0x02 ... 0x03:
		home();
		return LONG_US;
	case 0x04 ... 0x07:
		hd.step = byte & 2 ? 1 : -1;
		hd.shift_on_write = byte & 1;
		break;
	case 0x08 ... 0x0f:
		hd.on = byte & 4;
		hd.cursor = byte & 2;
		hd.blink = byte & 1;
		break;
	case 0x10 ... 0x17:
		move(byte & 4 ? 1 : -1);
		break;
	case 0x18 ... 0x1f:
		shift(byte & 4 ? -1 : 1);
		break;
	case 0x20 ... 0x3f:
		hd.four_bit = !(byte & 0x10);
		hd.two_lines = byte & 8;
		break;
	case 0x40 ... 0xff:
		hd.in_glyphs = byte < 0x80;
		hd.address = byte & (hd.in_glyphs ? 0x3f : 0x7f);
		break;
	default:
		violation("00 is no instruction");
	}
	return SHORT_US;
}

static int store(uint8_t byte)
{
	if (hd.in_glyphs)
		hd.glyphs[hd.address / 8][hd.address % 8] = byte;
	else if (counter_index() == NOWHERE)
		violation("a character at address %02X, where there is no RAM", hd.address);
	else
		hd.text[counter_index()] = byte;
	if (hd.shift_on_write && !hd.in_glyphs)
		shift(hd.step);
	move(hd.step);
	return SHORT_US + COUNTER_US;
}

static void take_byte(bool data, uint8_t byte, int64_t time)
{
	int64_t typical_us = data ? store(byte) : instruct(byte);

	if (chip->counts_itself)
		wire_hear(1);
	hd.busy_until = time + typical_us * MICROSECOND * TYPICAL_KHZ / oscillator_khz;
	hd44780_draw();
}

/*
 * Starts a chip whose own reset has failed. That takes three Function Sets for 8 bits in a
 * row, with the datasheet's pauses.
 */
static void wake(bool data, uint8_t lines, int64_t time)
{
	static const int pause_us[] = { 0, 100, 4100 };

	if (data || lines >> 4 != 3)
		hd.wakings_owed = 3;
	else
		hd.busy_until = time + pause_us[--hd.wakings_owed] * MICROSECOND;
}

void hd44780_write(bool data, uint8_t lines, int64_t began, int64_t ended)
{
	if (lose_strobe != NOWHERE && !lose_strobe--) {
		wire.faults++;
	} else if (began < hd.busy_until) {
		violation("a write was lost: busy for another %lld us",
			  (hd.busy_until - began) / MICROSECOND);
	} else if (hd.wakings_owed) {
		wake(data, lines, ended);
	} else if (!hd.four_bit) {
		take_byte(data, lines, ended);
	} else if (hd.second_half) {
		hd.second_half = false;
		take_byte(data, hd.first_half | lines >> 4, ended);
	} else {
		hd.second_half = true;
		hd.first_half = lines & 0xf0;
	}
}

uint8_t hd44780_read(bool data, int64_t time)
{
	uint8_t byte = (time < hd.busy_until ? 0x80 : 0) | (hd.address & 0x7f);
	bool low_half = hd.second_half;

	if (data && hd.in_glyphs)
		byte = hd.glyphs[hd.address / 8][hd.address % 8];
	else if (data && counter_index() != NOWHERE)
		byte = hd.text[counter_index()];
	hd.second_half = hd.four_bit && !low_half;
	if (data && !hd.second_half)
		move(hd.step);
	return low_half ? (unsigned int)byte << 4 : byte;
}

void hd44780_backlight(bool on)
{
	light_changes += on != backlit;
	backlit = on;
}

void hd44780_mark(void)
{
	light_changes = 0;
}

void hd44780_report(FILE *json)
{
	fprintf(json, ",\"four_bit\":%d,\"two_lines\":%d,\"light_changes\":%lu", hd.four_bit,
		hd.two_lines, light_changes);
}

/* The bare module, on the test board's GPIOs */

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
		.clock = NOT_WIRED,
		.serial_in = NOT_WIRED,
		/* The chip has pull-ups of its own. */
		.loose_level = 1,
	};
	glass.colours = &lcd_colours;
	backlit = true;
}

static void write_cycle(bool data, uint8_t lines)
{
	hd44780_write(data, lines, now, now);
}

static uint8_t read_cycle(bool data)
{
	return hd44780_read(data, now);
}

static const struct pin_events pin_events = {
	.write = write_cycle,
	.read = read_cycle,
	.light = hd44780_backlight,
	.needs_set_up = true,
};

const struct chip hd44780_chip = {
	.models = (const char *const[]){ "hd44780", NULL },
	.options = hd44780_options,
	.counts_itself = true,
	.choose = choose,
	.power_on = hd44780_power_on,
	.draw = hd44780_draw,
	.report = hd44780_report,
	.mark = hd44780_mark,
	.pins = &pin_events,
};
