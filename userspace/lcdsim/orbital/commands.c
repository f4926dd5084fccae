// SPDX-License-Identifier: GPL-2.0
/* What each command does. */

#include <string.h>

#include "commands.h"
#include "verdict.h"

#define LEGACY_VK202 0x0e

#define HANDLER(name)                                                 \
	static bool name(struct settings *to __attribute__((unused)), \
			 const uint8_t *argument __attribute__((unused)))

static bool within(long value, long min, long max)
{
	return value >= min && value <= max;
}

static bool is_cell(int column, int row)
{
	return within(column, 1, glass.columns) && within(row, 1, glass.rows);
}

static size_t key_table_length(void)
{
	return MAX(key_positions(), hardware.key_table);
}

static bool gpo_is_numbered(void)
{
	return hardware.gpos > 1 || (hardware.gpo_number && !is_legacy());
}

static size_t customer_length(void)
{
	return is_legacy() ? 2 : CUSTOMER_BYTES;
}

HANDLER(set_baud)
{
	static const long rates[][2] = {
		{ 207, 4800 }, { 103, 9600 }, { 51, 19200 }, { 34, 28800 },
		{ 25, 38400 }, { 16, 57600 }, { 12, 76800 }, { 8, 115200 }
	};

	if (argument[0] == 83 || argument[0] == 41) {
		to->baud = hardware.slow_codes ? 100800 / (argument[0] + 1) :
						 1000000 / (argument[0] + 1);
		return true;
	}
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		if (rates[i][0] == argument[0]) {
			to->baud = rates[i][1];
			return true;
		}
	}
	if (to == &live)
		violation("FE 39: illegal code %d", argument[0]);
	to->baud = 1000000 / (argument[0] + 1);
	return true;
}

HANDLER(set_divisor)
{
	long divisor = argument[0] | argument[1] << 8;

	/* The module obeys an illegal divisor too, and then only its override jumper resets it. */
	if (!within(divisor, 12, 2047) && to == &live)
		violation("FE A4: illegal divisor %ld", divisor);
	to->baud = (hardware.a4_half ? 1000000 : 2000000) / (divisor + 1);
	return true;
}

HANDLER(set_address)
{
	if (argument[0] % 2)
		return false;
	to->address = argument[0];
	return true;
}

HANDLER(set_lock)
{
	if (argument[0] != 0xf5 || argument[1] != 0xa0)
		return false;
	to->lock = argument[2];
	return true;
}

HANDLER(set_startup)
{
	memcpy(to->startup, argument, (size_t)glass.columns * glass.rows);
	return true;
}

HANDLER(clear)
{
	screen_clear();
	return true;
}

HANDLER(go_to)
{
	if (!is_cell(argument[0], argument[1]))
		return false;
	screen_move(argument[0] - 1, argument[1] - 1);
	return true;
}

HANDLER(home)
{
	screen_move(0, 0);
	return true;
}

HANDLER(back)
{
	screen_step(-1);
	return true;
}

HANDLER(forward)
{
	screen_step(1);
	return true;
}

static bool put_glyph(struct settings *to, int bank, const uint8_t *id_and_dots)
{
	if (bank >= BANKS || id_and_dots[0] >= 8)
		return false;
	memcpy(to->glyphs[bank][id_and_dots[0]], id_and_dots + 1, CELL_HEIGHT);
	return true;
}

HANDLER(define_glyph)
{
	return put_glyph(to, BANK_STARTUP, argument);
}

HANDLER(save_glyph)
{
	return put_glyph(to, argument[0], argument + 1);
}

static bool use_bank(int bank)
{
	if (bank >= BANKS)
		return false;
	memcpy(live.glyphs[0], saved.glyphs[bank], sizeof(live.glyphs[0]));
	return true;
}

HANDLER(load_bank)
{
	return use_bank(argument[0]);
}

HANDLER(load_digits)
{
	return use_bank(BANK_MEDIUM);
}

HANDLER(load_horizontal)
{
	return use_bank(BANK_HORIZONTAL);
}

HANDLER(load_wide)
{
	return use_bank(BANK_VERTICAL);
}

HANDLER(load_narrow)
{
	use_bank(BANK_VERTICAL);
	for (int glyph = 0; glyph < 8; glyph++)
		for (int y = 0; y < CELL_HEIGHT; y++)
			live.glyphs[0][glyph][y] &= 0x0c;
	return true;
}

/* Row 0 shows only the digit's lower half. */
HANDLER(draw_digit)
{
	if (!is_cell(argument[1], MAX(argument[0], 1)) || argument[2] > 9)
		return false;
	graphs_digit(argument[1] - 1, argument[0] - 1, argument[2]);
	return true;
}

HANDLER(draw_horizontal)
{
	if (!is_cell(argument[0], argument[1]) || argument[2] > 1 ||
	    argument[3] > MAX(100, glass.columns * CELL_WIDTH))
		return false;
	graphs_horizontal(argument[0] - 1, argument[1] - 1, argument[2], argument[3]);
	return true;
}

HANDLER(draw_vertical)
{
	if (!is_cell(argument[0], 1) || argument[1] > glass.rows * CELL_HEIGHT)
		return false;
	graphs_vertical(argument[0] - 1, argument[1]);
	return true;
}

static bool switch_gpo(struct settings *to, int number, bool on)
{
	if (!within(number, 1, hardware.gpos))
		return false;
	if (to == &live)
		requests.outputs[number - 1] = (struct request){ true, on };
	if (to == &live && has_shared_header() && !live.header_is_gpo)
		violation("GPO %d: its pin belongs to the keypad", number);
	else
		to->gpo[number] = on;
	return true;
}

HANDLER(gpo_on)
{
	return switch_gpo(to, gpo_is_numbered() ? argument[0] : 1, true);
}

HANDLER(gpo_off)
{
	return switch_gpo(to, gpo_is_numbered() ? argument[0] : 1, false);
}

HANDLER(save_gpo)
{
	return argument[1] <= 1 && switch_gpo(to, argument[0], argument[1]);
}

HANDLER(set_header)
{
	if (argument[0] > 1)
		return false;
	to->header_is_gpo = argument[0];
	return true;
}

HANDLER(onewire)
{
	if (argument[0] == 1)
		onewire_transact(argument + 1);
	else if (argument[0] == 2)
		onewire_search();
	return within(argument[0], 1, 2);
}

HANDLER(poll_key)
{
	reply(&(uint8_t){ keypad_take() }, 1);
	return true;
}

HANDLER(send_keys)
{
	to->auto_transmit = 1;
	keypad_transmit();
	return true;
}

HANDLER(clear_keys)
{
	keypad_clear();
	return true;
}

HANDLER(set_repeat)
{
	if (argument[0] > 1)
		return false;
	to->hold_mode = argument[0];
	to->typematic = !argument[0];
	return true;
}

HANDLER(no_repeat)
{
	to->hold_mode = 0;
	to->typematic = 0;
	return true;
}

HANDLER(set_key_codes)
{
	const uint8_t *up = argument + key_table_length();

	for (int key = 0; key < key_positions(); key++) {
		if (argument[key] != 0xff)
			to->down_codes[key] = argument[key];
		if (up[key] != 0xff)
			to->up_codes[key] = up[key];
	}
	return true;
}

HANDLER(display_on)
{
	to->display_on = 1;
	to->minutes = argument[0];
	screen_start_timer();
	return true;
}

HANDLER(set_brightness)
{
	to->brightness = argument[0];
	requests.brightness = (struct request){ true, argument[0] };
	return true;
}

HANDLER(dim_tube)
{
	bool counts_up = is_legacy() && hardware.type == LEGACY_VK202;

	if (argument[0] > 3)
		return false;
	to->brightness = 255 - 64 * (counts_up ? 3 - argument[0] : argument[0]);
	return true;
}

HANDLER(write_customer)
{
	if (is_legacy())
		violation("FE 34: burnt the serial number, which cannot be written again");
	memcpy(to->customer, argument, customer_length());
	return true;
}

HANDLER(read_customer)
{
	reply(saved.customer, customer_length());
	return true;
}

HANDLER(read_version)
{
	reply(&(uint8_t){ hardware.firmware }, 1);
	return true;
}

HANDLER(read_type)
{
	reply(&(uint8_t){ hardware.type }, 1);
	return true;
}

HANDLER(ignore)
{
	return true;
}

#define RUN(handler) handler, 0, 0
#define SET(name, value) NULL, offsetof(struct settings, name), value
#define TAKE(name) SET(name, 0)

static const struct command commands[] = {
	{ 0x39, 1, SERIAL_ONLY, ALWAYS, LOCK_ADDRESS, RUN(set_baud) },
	{ 0xa4, 2, SERIAL_ONLY | CURRENT, ALWAYS, LOCK_ADDRESS, RUN(set_divisor) },
	{ 0x33, 1, ANY, ALWAYS, LOCK_ADDRESS, RUN(set_address) },
	{ 0xa0, 1, CURRENT, REMEMBERED, NO_LOCK, TAKE(serial_replies) },

	{ 0x58, 0, ANY, NEVER, LOCK_DISPLAY, RUN(clear) },
	{ 0x40, 0, ANY, EEPROM_ONLY, LOCK_SETTINGS, RUN(set_startup) },
	{ 0x51, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(scroll, 1) },
	{ 0x52, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(scroll, 0) },
	{ 0x43, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(wrap, 1) },
	{ 0x44, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(wrap, 0) },
	{ 0x47, 2, ANY, NEVER, NO_LOCK, RUN(go_to) },
	{ 0x48, 0, ANY, NEVER, NO_LOCK, RUN(home) },
	{ 0x4c, 0, ANY, NEVER, NO_LOCK, RUN(back) },
	{ 0x4d, 0, ANY, NEVER, NO_LOCK, RUN(forward) },
	{ 0x4a, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(underline, 1) },
	{ 0x4b, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(underline, 0) },
	{ 0x53, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(blink, 1) },
	{ 0x54, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(blink, 0) },

	{ 0x4e, 9, ANY, REMEMBERED, LOCK_DISPLAY, RUN(define_glyph) },
	{ 0xc1, 10, CURRENT, EEPROM_ONLY, LOCK_SETTINGS, RUN(save_glyph) },
	{ 0xc2, 9, EXTRAS, EEPROM_ONLY, LOCK_SETTINGS, RUN(define_glyph) },
	{ 0xc0, 1, CURRENT, NEVER, LOCK_DISPLAY, RUN(load_bank) },
	{ 0x6d, 0, ANY, NEVER, LOCK_DISPLAY, RUN(load_digits) },
	{ 0x6f, 3, ANY, NEVER, LOCK_DISPLAY, RUN(draw_digit) },
	{ 0x68, 0, ANY, NEVER, LOCK_DISPLAY, RUN(load_horizontal) },
	{ 0x7c, 4, ANY, NEVER, LOCK_DISPLAY, RUN(draw_horizontal) },
	{ 0x73, 0, ANY, NEVER, LOCK_DISPLAY, RUN(load_narrow) },
	{ 0x76, 0, ANY, NEVER, LOCK_DISPLAY, RUN(load_wide) },
	{ 0x3d, 2, ANY, NEVER, LOCK_DISPLAY, RUN(draw_vertical) },

	{ 0x57, 1, ANY, NEVER, NO_LOCK, RUN(gpo_on) },
	{ 0x56, 1, ANY, NEVER, NO_LOCK, RUN(gpo_off) },
	{ 0xc3, 2, EXTRAS, EEPROM_ONLY, LOCK_SETTINGS, RUN(save_gpo) },
	{ 0x25, 1, SHARED_HEADER, REMEMBERED, LOCK_SETTINGS, RUN(set_header) },
	{ 0xc8, 1, KEYPAD | EXTRAS, NEVER, NO_LOCK, RUN(onewire) },

	{ 0x41, 0, KEYPAD, REMEMBERED, NO_LOCK, RUN(send_keys) },
	{ 0x4f, 0, KEYPAD, REMEMBERED, NO_LOCK, SET(auto_transmit, 0) },
	{ 0x26, 0, KEYPAD, NEVER, NO_LOCK, RUN(poll_key) },
	{ 0x45, 0, KEYPAD, NEVER, NO_LOCK, RUN(clear_keys) },
	{ 0x55, 1, KEYPAD, REMEMBERED, LOCK_SETTINGS, TAKE(debounce) },
	{ 0x7e, 1, KEYPAD, REMEMBERED, LOCK_SETTINGS, RUN(set_repeat) },
	{ 0x60, 0, KEYPAD, REMEMBERED, LOCK_SETTINGS, RUN(no_repeat) },
	{ 0xd5, 0, KEYPAD | CURRENT, ALWAYS, LOCK_SETTINGS, RUN(set_key_codes) },

	{ 0x42, 1, ANY, REMEMBERED, LOCK_SETTINGS, RUN(display_on) },
	{ 0x46, 0, ANY, REMEMBERED, LOCK_SETTINGS, SET(display_on, 0) },
	{ 0x99, 1, DIMMER, REMEMBERED, LOCK_SETTINGS, RUN(set_brightness) },
	{ 0x98, 1, DIMMER, ALWAYS, LOCK_SETTINGS, RUN(set_brightness) },
	{ 0x50, 1, LCD_GLASS, REMEMBERED, LOCK_SETTINGS, TAKE(contrast) },
	{ 0x91, 1, LCD_GLASS, ALWAYS, LOCK_SETTINGS, TAKE(contrast) },
	{ 0x59, 1, VFD_GLASS, REMEMBERED, LOCK_SETTINGS, RUN(dim_tube) },
	{ 0x91, 1, VFD_GLASS, ALWAYS, LOCK_SETTINGS, RUN(dim_tube) },

	{ 0x93, 1, EXTRAS, ALWAYS, LOCK_SETTINGS, TAKE(remember) },
	{ 0xca, 3, CURRENT, REMEMBERED, NO_LOCK, RUN(set_lock) },
	{ 0xcb, 3, CURRENT, ALWAYS, NO_LOCK, RUN(set_lock) },
	{ 0x34, 0, ANY, EEPROM_ONLY, LOCK_SETTINGS, RUN(write_customer) },
	{ 0x35, 0, ANY, NEVER, NO_LOCK, RUN(read_customer) },
	{ 0x36, 0, ANY, NEVER, NO_LOCK, RUN(read_version) },
	{ 0x37, 0, ANY, NEVER, NO_LOCK, RUN(read_type) },

	{ 0xd0, 3, CLONE, NEVER, NO_LOCK, RUN(ignore) },
	{ 0xd1, 2, CLONE, NEVER, NO_LOCK, RUN(ignore) },
};

const struct command *command_find(uint8_t opcode)
{
	static const int by_technology[] = { LCD_GLASS | DIMMER, DIMMER, VFD_GLASS };
	int has = SERIAL_ONLY | by_technology[hardware.technology] | (is_legacy() ? 0 : CURRENT) |
		  (hardware.keys ? KEYPAD : 0) | (has_shared_header() ? SHARED_HEADER : 0) |
		  (has_extras() ? EXTRAS : 0) | (hardware.clone_commands ? CLONE : 0);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].opcode == opcode && !(commands[i].needs & ~has))
			return &commands[i];
	return NULL;
}

size_t command_length(const struct command *command, const uint8_t *arguments, size_t count)
{
	if (command->run == set_startup)
		return (size_t)glass.columns * glass.rows;
	if (command->run == set_key_codes)
		return 2 * key_table_length();
	if (command->run == write_customer)
		return customer_length();
	if (command->run == gpo_on || command->run == gpo_off)
		return gpo_is_numbered();
	if (command->run == onewire && count && arguments[0] == 1)
		return count < 4 ? 4 : 4 + (arguments[2] + 7) / 8;
	return command->length;
}

bool command_goes_without(const struct command *command, uint8_t byte)
{
	return (command->run == gpo_on || command->run == gpo_off) && hardware.gpo_optional &&
	       !within(byte, 1, ARRAY_SIZE(live.gpo));
}
