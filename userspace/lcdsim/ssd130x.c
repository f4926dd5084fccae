// SPDX-License-Identifier: GPL-2.0
/* An SSD1305, SSD1306, SSD1309, SSD1315 or SH1106, behind the glass that it is sold with. */

#include <string.h>

#include "chip.h"
#include "chips.h"
#include "events.h"
#include "glass.h"
#include "pins.h"
#include "verdict.h"
#include "wire.h"

#define MAX_SEGMENTS 132
#define PAGES 8
#define COMMONS 64

enum variant {
	SSD1305 = 1,
	SSD1309 = 2,
	SSD1306 = 4,
	SSD1306B = 8,
	SSD1315 = 16,
	SH1106 = 32,
	PUMPED = SSD1306 | SSD1306B | SSD1315,
	SOLOMON = SSD1305 | SSD1309 | PUMPED,
	ALL = SOLOMON | SH1106,
};

enum addressing { HORIZONTAL, VERTICAL, PAGED };

struct range {
	int first, last, now;
};

static struct registers {
	struct range column, page;
	int addressing, start_line, offset, multiplex, contrast, com_pins, page_mode_start;
	bool on, mirrored, reversed, inverse, all_on, scrolling;
	bool pump, own_reference, modifying, reads_pixels;
	uint8_t read_latch;
} reg;

/* In the order of the modules below. */
static const char *const names[] = {
	"dg223a",	  "ssd1305",	    "ssd1305-128x32", "ssd1309",
	"ssd1309-128x32", "ssd1309-128x64", "ssd1306-128x64", "ssd1306-128x32",
	"ssd1306-96x16",  "ssd1306-72x40",  "ssd1306-64x48",  "ssd1306-64x32",
	"ssd1315-128x64", "sh1106-128x64",  "ssd1305-128x64", NULL,
};

static const struct module {
	enum variant variant;
	int width, height;
	int first_segment;
	bool sequential, no_resistor;
} modules[] = {
	{ SSD1305, 128, 32, 0, false, false }, { SSD1305, 128, 32, 0, false, false },
	{ SSD1305, 128, 32, 0, false, false }, { SSD1309, 128, 32, 0, false, false },
	{ SSD1309, 128, 32, 0, false, false }, { SSD1309, 128, 64, 0, false, false },
	{ SSD1306, 128, 64, 0, false, false }, { SSD1306, 128, 32, 0, true, false },
	{ SSD1306, 96, 16, 32, true, false },  { SSD1306B, 72, 40, 28, false, true },
	{ SSD1306, 64, 48, 32, false, false }, { SSD1306, 64, 32, 32, false, false },
	{ SSD1315, 128, 64, 0, false, false }, { SH1106, 128, 64, 2, false, false },
	{ SSD1305, 128, 64, 2, false, false },
};

_Static_assert(ARRAY_SIZE(modules) == ARRAY_SIZE(names) - 1, "a module for each name");

static enum variant variant;
static int segments;
static long address = 0x3c, first_segment, ack = 1, sequential, no_resistor, locked;
static uint8_t ram[PAGES][MAX_SEGMENTS];
static bool written[PAGES][MAX_SEGMENTS];
static uint8_t command[8];
static int command_length;
static bool in_reset, noise_shown;
static unsigned long resets;

static const struct setting options[] = {
	{ "address", &address, 0x3c, 0x3d, "I2C address", NULL },
	{ "ack", &ack, 0, 1, "D2 is tied to D1, so that I2C is acknowledged", NULL },
	{ "first-segment", &first_segment, 0, 68, "the chip's output at the glass's right edge",
	  NULL },
	{ "sequential", &sequential, 0, 1, "the rows are wired to the COM pins in order", NULL },
	{ "no-resistor", &no_resistor, 0, 1, "the board has no current reference", NULL },
	{ "locked", &locked, 0, 1, "until a reset, it obeys only the command that unlocks it",
	  NULL },
	{ 0 },
};

static const struct {
	uint8_t first, last, chips, arguments;
} opcodes[] = {
	{ 0x00, 0x1f, ALL, 0 },
	{ 0x20, 0x20, SOLOMON, 1 },
	{ 0x21, 0x22, SOLOMON, 2 },
	{ 0x23, 0x23, SSD1306B | SSD1315, 1 },
	{ 0x26, 0x27, SSD1305, 4 },
	{ 0x26, 0x27, PUMPED, 6 },
	{ 0x26, 0x27, SSD1309, 7 },
	{ 0x29, 0x2a, SSD1305 | SSD1306 | SSD1306B, 5 },
	{ 0x29, 0x2a, SSD1309 | SSD1315, 7 },
	{ 0x2c, 0x2d, PUMPED, 6 },
	{ 0x2c, 0x2d, SSD1309, 7 },
	{ 0x2e, 0x2f, SOLOMON, 0 },
	{ 0x30, 0x33, SH1106, 0 },
	{ 0x40, 0x7f, ALL, 0 },
	{ 0x81, 0x81, ALL, 1 },
	{ 0x82, 0x82, SSD1305, 1 },
	{ 0x8d, 0x8d, PUMPED, 1 },
	/* Not in its datasheet, but luma and u8g2 send it to every SH1106. */
	{ 0x8d, 0x8d, SH1106, 0 },
	{ 0x91, 0x93, SSD1305, 4 },
	{ 0xa0, 0xa1, ALL, 0 },
	{ 0xa3, 0xa3, SOLOMON, 2 },
	{ 0xa4, 0xa7, ALL, 0 },
	{ 0xa8, 0xa8, ALL, 1 },
	{ 0xab, 0xab, SSD1305, 3 },
	{ 0xac, 0xac, SSD1305, 0 },
	{ 0xad, 0xad, SSD1305 | SSD1306B | SSD1315 | SH1106, 1 },
	{ 0xae, 0xb7, ALL, 0 },
	{ 0xc0, 0xc0, ALL, 0 },
	{ 0xc8, 0xc8, ALL, 0 },
	{ 0xd3, 0xd3, ALL, 1 },
	{ 0xd5, 0xd5, ALL, 1 },
	{ 0xd6, 0xd6, SSD1306B | SSD1315, 1 },
	{ 0xd8, 0xd8, SSD1305, 1 },
	{ 0xd9, 0xdb, ALL, 1 },
	{ 0xdc, 0xdc, SSD1309, 1 },
	{ 0xe0, 0xe0, SSD1305 | SH1106, 0 },
	{ 0xe3, 0xe3, ALL, 0 },
	{ 0xee, 0xee, SSD1305 | SH1106, 0 },
	{ 0xfd, 0xfd, SSD1309, 1 },
};

static void choose(int model)
{
	const struct module *module = &modules[model];

	variant = module->variant;
	segments = variant & (SSD1305 | SH1106) ? MAX_SEGMENTS : 128;
	first_segment = module->first_segment;
	sequential = module->sequential;
	no_resistor = module->no_resistor;
	wiring = (struct wiring){
		.data_lines = 8,
		.data = { 5, 6, 12, 13, 16, 19, 20, 21 },
		.select = 24,
		.strobe = 23,
		.read = NOT_WIRED,
		.chip_select = 22,
		.reset = 25,
		.clock = NOT_WIRED,
		.serial_in = NOT_WIRED,
	};
	glass.colours = &oled_colours;
	glass.picture.area.width = module->width;
	glass.picture.area.height = module->height;
}

static void reset_registers(void)
{
	locked = false;
	reg = (struct registers){
		.column.last = segments - 1,
		.page.last = PAGES - 1,
		.addressing = PAGED,
		.multiplex = COMMONS,
		.contrast = variant & (SSD1305 | SH1106) ? 0x80 : 0x7f,
		.com_pins = 0x12,
		.pump = !(variant & PUMPED),
	};
	command_length = 0;
}

static void power_on(void)
{
	for (int page = 0; page < PAGES; page++)
		for (int segment = 0; segment < MAX_SEGMENTS; segment++)
			ram[page][segment] = (page * 131 + segment * 89) ^ segment * segment;
	memset(written, 0, sizeof(written));
	reset_registers();
}

/*
 * The row of RAM that row @y of the glass shows, or -1. The glass's bottom row is wired to
 * the first COM pad, and most glass alternates between the two halves of the pads.
 */
static int ram_row_of(int y)
{
	int wire_number = glass.picture.area.height - 1 - y;
	int wired_pad = sequential ? wire_number : wire_number / 2 + wire_number % 2 * 32;
	int pad = wired_pad ^ (reg.com_pins & 0x20);
	int common = reg.com_pins & 0x10 ? pad % 32 * 2 + pad / 32 : pad;
	int row = (COMMONS + (reg.reversed ? reg.multiplex - 1 - common : common) + reg.offset) %
		  COMMONS;

	return row < reg.multiplex ? (row + reg.start_line) % COMMONS : -1;
}

static bool is_shining(void)
{
	return reg.on && reg.pump && (reg.own_reference || !no_resistor);
}

static void draw(void)
{
	int last_segment = MIN(glass.picture.area.width + (int)first_segment, segments) - 1;
	bool changed = false;

	for (int y = 0; y < glass.picture.area.height; y++) {
		int row = ram_row_of(y);

		for (int x = 0; x < glass.picture.area.width; x++) {
			int segment = last_segment - x;
			bool lit = row >= 0 && (reg.all_on || (ram[row / 8][segment] >> row % 8 &
							       1) != reg.inverse);

			noise_shown |= reg.on && row >= 0 && !written[row / 8][segment];
			changed |= bitmap_is_lit(&glass.picture, x, y) != lit;
			bitmap_set(&glass.picture, x, y, lit);
		}
	}
	glass.changes[0][0] += changed;
	glass.brightness = is_shining() ? reg.contrast : 0;
	glass_light(is_shining() && wire.powered);
}

static bool set_range(struct range *range, int limit)
{
	if (variant == SSD1309 && reg.addressing == PAGED)
		violation("%02X: not for page addressing", command[0]);
	if (command[1] > command[2] || command[2] >= limit)
		return false;
	*range = (struct range){ command[1], command[2], command[1] };
	return true;
}

static bool set_pointer(uint8_t opcode)
{
	if (variant == SSD1309 && reg.addressing != PAGED)
		violation("%02X: only for page addressing", opcode);
	if (opcode >= 0xb0) {
		reg.page.now = opcode & 7;
		return true;
	}
	reg.page_mode_start = opcode < 0x10 ? (reg.page_mode_start & 0xf0) | opcode :
					      (reg.page_mode_start & 0x0f) | (opcode & 0x0f) << 4;
	reg.column.now = reg.page_mode_start % segments;
	return reg.page_mode_start < segments;
}

/* Command AD, which means different things to the SSD1305, the SH1106 and the rest. */
static bool set_supply(uint8_t argument)
{
	if (variant == SSD1305)
		return true;
	if (variant != SH1106) {
		reg.own_reference = argument & 0x10;
		/* u8g2 selects the lower current on every SSD1315, whatever its board has. */
		if (reg.own_reference && !no_resistor && (variant != SSD1315 || argument & 0x20))
			violation("AD: the chip's own reference needs its IREF pin left open");
		return !(argument & ~0x30);
	}
	if (reg.on && reg.pump != (argument & 1))
		violation("AD: the pump may only be switched while the display is off");
	reg.pump = argument & 1;
	return (argument & ~1) == 0x8a;
}

static bool set_pump(uint8_t argument)
{
	reg.pump = argument & 4;
	return (argument & ~4) == 0x10 || (variant != SSD1306 && (argument & ~0x81) == 0x14);
}

/* Returns false for an illegal argument. Analogue settings and scrolling are not drawn. */
static bool execute(uint8_t opcode, uint8_t argument)
{
	switch (opcode) {
	case 0x00 ... 0x1f:
	case 0xb0 ... 0xb7:
		return set_pointer(opcode);
	case 0x20:
		reg.addressing = MIN(argument & 3, PAGED);
		return argument <= PAGED;
	case 0x21:
		return set_range(&reg.column, segments);
	case 0x22:
		return set_range(&reg.page, PAGES);
	case 0x2e ... 0x2f:
		reg.scrolling = opcode & 1;
		break;
	case 0x40 ... 0x7f:
		reg.start_line = opcode % COMMONS;
		break;
	case 0x81:
		reg.contrast = argument;
		break;
	case 0x8d:
		return variant == SH1106 || set_pump(argument);
	case 0xa0 ... 0xa1:
		reg.mirrored = opcode & 1;
		break;
	case 0xa4 ... 0xa5:
		reg.all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		reg.inverse = opcode & 1;
		break;
	case 0xa8:
		reg.multiplex = MAX(argument % COMMONS + 1, 16);
		return argument % COMMONS >= 15;
	case 0xad:
		return set_supply(argument);
	case 0xac:
	case 0xae ... 0xaf:
		reg.on = opcode != 0xae;
		break;
	case 0xc0 ... 0xc8:
		reg.reversed = opcode & 8;
		break;
	case 0xd3:
		reg.offset = argument % COMMONS;
		break;
	case 0xd9:
		return argument & 0x0f && argument & 0xf0;
	case 0xda:
		reg.com_pins = argument;
		return (argument & ~0x30) == 0x02;
	case 0xe0 ... 0xee:
		reg.modifying = opcode == 0xe3 ? reg.modifying : opcode == 0xe0;
		break;
	case 0xfd:
		locked = !!(argument & 4);
		break;
	}
	return true;
}

static void take_command(uint8_t byte)
{
	if (locked && !command_length && byte != 0xfd)
		return;
	command[command_length++] = byte;
	for (size_t i = 0; i < ARRAY_SIZE(opcodes); i++) {
		if (command[0] < opcodes[i].first || command[0] > opcodes[i].last ||
		    !(opcodes[i].chips & variant))
			continue;
		if (command_length <= opcodes[i].arguments)
			return;
		if (!execute(command[0], command[1]))
			violation("%02X: illegal arguments, starting %02X", command[0], command[1]);
		command_length = 0;
		return;
	}
	violation("%02X: the %s has no such command", byte, model_name);
	command_length = 0;
}

/* Returns true when it wraps. */
static bool advance(struct range *range, int limit)
{
	bool wraps = range->now == range->last;

	range->now = wraps ? range->first : (range->now + 1) % limit;
	return wraps;
}

static int current_segment(void)
{
	return reg.mirrored ? segments - 1 - reg.column.now : reg.column.now;
}

static void take_pixels(uint8_t byte)
{
	int segment = current_segment();

	if (locked)
		return;
	if (reg.column.now == segments) {
		violation("pixels beyond the last column");
		return;
	}
	if (reg.scrolling || command_length)
		violation("pixels %s", reg.scrolling ? "while scrolling" : "within a command");
	ram[reg.page.now][segment] = byte;
	written[reg.page.now][segment] = true;

	if (variant == SH1106) {
		/* The SH1106's column does not wrap round. */
		reg.column.now++;
	} else if (reg.addressing == VERTICAL) {
		if (advance(&reg.page, PAGES))
			advance(&reg.column, segments);
	} else if (advance(&reg.column, segments) && reg.addressing == HORIZONTAL) {
		advance(&reg.page, PAGES);
	}
}

static void take(bool pixels, uint8_t byte)
{
	bool was_on = reg.on;

	if (in_reset)
		violation("a byte during reset");
	else if (pixels)
		take_pixels(byte);
	else
		take_command(byte);
	if (reg.on != was_on)
		draw();
}

static void reset(bool held)
{
	in_reset = held;
	resets += held;
	reset_registers();
	draw();
}

static void spi(const uint8_t *bytes, size_t length, long hz, int mode)
{
	if (hz > (variant & (SSD1305 | SH1106) ? 4000000 : 10000000) || mode % 3)
		violation("SPI at %ld Hz in mode %d", hz, mode);
	for (size_t i = 0; i < length; i++)
		take(pins_select_level(), bytes[i]);
}

static long i2c_address(void)
{
	return address;
}

static bool i2c_write(const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length;) {
		uint8_t control = bytes[i++];
		size_t end = control & 0x80 ? MIN(i + 1, length) : length;

		if (control & 0x3f)
			violation("I2C control byte %02X", control);
		reg.reads_pixels = control & 0x40;
		while (i < end)
			take(control & 0x40, bytes[i++]);
	}
	return ack;
}

/* Each read returns what the one before it fetched, so the first is a dummy read. */
static uint8_t read_pixels(void)
{
	uint8_t byte = reg.read_latch;

	if (reg.column.now == segments)
		return byte;
	reg.read_latch = ram[reg.page.now][current_segment()];
	reg.column.now += !reg.modifying;
	return byte;
}

/* Solomon documents no read on I2C. The status byte of its smaller chips follows users' reports. */
static uint8_t i2c_read(void)
{
	uint8_t status = reg.on ? 0 : 0x40;

	if (variant == SH1106)
		return reg.reads_pixels ? read_pixels() : status | 8;
	if (variant & PUMPED)
		return status | (glass.picture.area.height == COMMONS ? 6 : 3);
	violation("a read, which the chip's I2C does not have");
	return 0xff;
}

static void report(FILE *json)
{
	fprintf(json, ",\"width\":%d,\"height\":%d,\"pump\":%d", glass.picture.area.width,
		glass.picture.area.height, reg.pump);
	fprintf(json, ",\"changes\":%lu,\"resets\":%lu,\"noise_shown\":%d", glass.changes[0][0],
		resets, noise_shown);
}

static const struct pin_events pin_events = { .write = take, .reset = reset };

const struct chip ssd130x_chip = {
	.models = names,
	.options = options,
	.choose = choose,
	.power_on = power_on,
	.draw = draw,
	.report = report,
	.i2c_address = i2c_address,
	.i2c_write = i2c_write,
	.i2c_read = i2c_read,
	.spi = spi,
	.pins = &pin_events,
};
