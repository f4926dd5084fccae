// SPDX-License-Identifier: GPL-2.0
/* The models, their factory state, and the two ways in and out. */

#include <string.h>

#include "chip.h"
#include "chips.h"
#include "orbital.h"
#include "verdict.h"

/* The first four are modelled on their own manuals, the rest only on the family's tables. */
static const char *const names[] = { "lcd0821",	 "oled0821", "ok162-12", "ok162-12-usb", "lcd2041",
				     "lk204-25", "vk202-25", "lk404-55", "lk204-7t-1u",	 NULL };
static const struct {
	uint8_t type, columns, rows, keys, gpos, technology;
} models[] = {
	{ 0x01, 8, 2, 0, 1, LCD },    { 0x03, 8, 2, 0, 1, OLED },  { 0x10, 16, 2, 12, 7, OLED },
	{ 0x2d, 16, 2, 12, 7, OLED }, { 0x05, 20, 4, 0, 1, LCD },  { 0x09, 20, 4, 25, 6, LCD },
	{ 0x0e, 20, 2, 25, 6, VFD },  { 0x0a, 40, 4, 55, 6, LCD }, { 0x2b, 20, 4, 7, 6, LCD },
};

static const char *const technologies[] = { "lcd", "oled", "vfd", NULL };
static const char *const headers[] = { "keypad", "gpo", NULL };

static const struct setting options[] = {
	{ "type", &hardware.type, 0, 255, "the answer to FE 37", NULL },
	{ "firmware", &hardware.firmware, 1, 255, "the answer to FE 36; below 0x50 is legacy",
	  NULL },
	{ "columns", &hardware.columns, 1, MAX_COLUMNS, "width", NULL },
	{ "rows", &hardware.rows, 1, MAX_ROWS, "height", NULL },
	{ "keys", &hardware.keys, 0, MAX_KEYS, "number of keys", NULL },
	{ "gpos", &hardware.gpos, 0, 7, "number of outputs", NULL },
	{ "panel", &hardware.technology, 0, 0, "kind of glass", technologies },
	{ "rom", &hardware.rom, 0, 0, "character ROM", rom_names },
	{ "baud", &hardware.baud, 977, 153846, "saved baud rate at the start", NULL },
	{ "address", &hardware.address, 0, 0x7f, "saved I2C address at the start", NULL },
	{ "remember", &hardware.remember, 0, 1, "Remember is on at the start", NULL },
	{ "header", &hardware.header, 0, 0, "saved use of the shared pins at the start", headers },
	{ "gpo-number", &hardware.gpo_number, 0, 1, "with one output, FE 56 and 57 take a number",
	  NULL },
	{ "gpo-optional", &hardware.gpo_optional, 0, 1,
	  "FE 56 and 57 with no number from 1 to 8 mean output 1", NULL },
	{ "clone-commands", &hardware.clone_commands, 0, 1,
	  "Adafruit's FE D0 and D1 are taken, and do nothing", NULL },
	{ "key-table", &hardware.key_table, 0, MAX_KEYS, "keys in FE D5, if more than there are",
	  NULL },
	{ "slow-codes", &hardware.slow_codes, 0, 1, "FE 39 codes 83 and 41 give 1200 and 2400",
	  NULL },
	{ "a4-half", &hardware.a4_half, 0, 1, "FE A4 gives half the documented rate", NULL },
	{ "more-bit", &hardware.more_bit, 0, 1, "FE 26 flags that more keys wait", NULL },
	{ "polled-repeat", &hardware.polled_repeat, 0, 1,
	  "the key buffer takes repeats and no releases, instead of the reverse", NULL },
	{ "flush-keys", &hardware.flush_keys, 0, 1, "FE 41 sends the keys that are in the buffer",
	  NULL },
	{ "legacy-i2c", &hardware.legacy_i2c, 0, 1, "legacy firmware answers on I2C too", NULL },
	{ "reply-delay-ms", &hardware.reply_delay_ms, 0, 60000, "replies and keys come this late",
	  NULL },
	{ "probes", &hardware.probes, 0, MAX_PROBES, "DS18B20s on the 1-Wire bus", NULL },
	{ "millidegrees", &hardware.probe_millidegrees, -55000, 90000,
	  "the first probe's temperature; each next is a degree warmer", NULL },
	{ "onewire-residue", &hardware.onewire_residue, 0, 1,
	  "a transaction's reply ends with a CRC residue", NULL },
	{ "onewire-size-error", &hardware.onewire_size_error, -127, 127,
	  "a fault: 1-Wire replies are longer by this", NULL },
	{ 0 },
};

static void choose(int model)
{
	hardware = (struct hardware){
		.type = models[model].type,
		.columns = models[model].columns,
		.rows = models[model].rows,
		.keys = models[model].keys,
		.gpos = models[model].gpos,
		.technology = models[model].technology,
		.rom = models[model].technology == LCD ? ROM_EUROPEAN : ROM_JAPANESE,
		.firmware = 0x57,
		.baud = 19200,
		.address = 0x28,
		.gpo_number = 1,
		.slow_codes = 1,
		.more_bit = 1,
		.reply_delay_ms = 4,
		.probe_millidegrees = 21500,
	};
}

static void leave_factory(void)
{
	static const char *const greeting[] = { "Matrix", "Orbital" };

	saved = (struct settings){
		.baud = hardware.baud,
		.address = hardware.address << 1,
		.serial_replies = 1,
		.remember = hardware.remember,
		.scroll = 1,
		.wrap = 1,
		.display_on = 1,
		.brightness = 255,
		.contrast = 128,
		.header_is_gpo = hardware.header,
		.auto_transmit = 1,
		.typematic = 1,
		.debounce = 8,
	};
	keypad_default_codes(&saved);
	graphs_fill_banks(saved.glyphs);
	memset(saved.startup, ' ', sizeof(saved.startup));
	for (int row = 0; row < 2; row++)
		memcpy(saved.startup + row * hardware.columns, greeting[row],
		       strlen(greeting[row]));
}

static void power_on(void)
{
	if (!saved.baud)
		leave_factory();
	live = saved;
	replies_reset();
	screen_start_timer();
	commands_reset();
	keypad_reset();
	probes_power_on();
	screen_show_startup();
}

static void tick(void)
{
	keypad_tick();
	replies_tick();
	screen_tick();
}

static long baud(void)
{
	return live.baud;
}

static void serial(uint8_t byte)
{
	commands_take(byte, false);
	screen_draw();
}

static long i2c_address(void)
{
	return live.address >> 1;
}

static bool i2c_write(const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		commands_take(bytes[i], true);
		screen_draw();
	}
	return true;
}

static uint8_t i2c_read(void)
{
	int byte = replies_take();

	if (byte >= 0)
		return byte;
	return is_legacy() ? keypad_take() : 0;
}

static void report_settings(FILE *json, const struct settings *settings)
{
	fprintf(json, ",\"baud\":%ld,\"address\":%d,\"remember\":%d,\"lock\":%d", settings->baud,
		settings->address >> 1, settings->remember, settings->lock);
	fprintf(json, ",\"scroll\":%d,\"wrap\":%d,\"display_on\":%d,\"minutes\":%d",
		settings->scroll, settings->wrap, settings->display_on, settings->minutes);
	fprintf(json, ",\"contrast\":%d,\"debounce\":%d,\"header\":\"%s\"", settings->contrast,
		settings->debounce, headers[settings->header_is_gpo]);
	fprintf(json,
		",\"auto_transmit\":%d,\"hold_mode\":%d,\"typematic\":%d,\"serial_replies\":%d",
		settings->auto_transmit, settings->hold_mode, settings->typematic,
		settings->serial_replies);
	report_list(json, "gpo", settings->gpo + 1, hardware.gpos);
}

static void report(FILE *json)
{
	report_settings(json, &live);
	commands_report(json);
	fprintf(json, ",\"saved\":{\"brightness\":%d", saved.brightness);
	report_settings(json, &saved);
	report_list(json, "down_codes", saved.down_codes, hardware.keys);
	report_list(json, "up_codes", saved.up_codes, hardware.keys);
	report_list(json, "screen", saved.startup, (size_t)glass.columns * glass.rows);
	report_list(json, "glyphs", (const uint8_t *)saved.glyphs, sizeof(saved.glyphs));
	report_list(json, "customer", saved.customer, CUSTOMER_BYTES);
	fputc('}', json);
}

const struct chip orbital_chip = {
	.models = names,
	.options = options,
	.choose = choose,
	.power_on = power_on,
	.power_off = commands_power_off,
	.draw = screen_draw,
	.report = report,
	.mark = commands_forget,
	.tick = tick,
	.baud = baud,
	.serial = serial,
	.i2c_address = i2c_address,
	.i2c_write = i2c_write,
	.i2c_read = i2c_read,
	.key = keypad_move,
};
