// SPDX-License-Identifier: GPL-2.0
/* The keypad: its codes, its buffer and its repeat. */

#include <string.h>

#include "events.h"
#include "orbital.h"
#include "wire.h"

#define REPEAT_DELAY SECOND
#define REPEAT_PERIOD (SECOND / 5)
#define MORE_KEYS 0x80
#define NO_KEY (-1)

static uint8_t buffer[10];
static size_t buffered;
static int held = NO_KEY;
static int64_t repeat_at;

void keypad_default_codes(struct settings *settings)
{
	for (int key = 0; key < MAX_KEYS; key++) {
		/* The old 12-key boards are a corner of the 5x5 matrix, turned. */
		int index = hardware.keys == 12 && is_legacy() ? key / 4 + key % 4 * 5 : key;

		settings->down_codes[key] = 'A' + index;
		settings->up_codes[key] = 'a' + index;
	}
}

void keypad_clear(void)
{
	buffered = 0;
}

void keypad_reset(void)
{
	keypad_clear();
	held = NO_KEY;
}

static void announce(uint8_t code)
{
	if (live.auto_transmit)
		reply(&code, 1);
	else if (buffered < sizeof(buffer))
		buffer[buffered++] = code;
}

uint8_t keypad_take(void)
{
	uint8_t code = buffered ? buffer[0] : 0;

	if (buffered)
		memmove(buffer, buffer + 1, --buffered);
	if (buffered && hardware.more_bit)
		code |= MORE_KEYS;
	return code;
}

void keypad_transmit(void)
{
	if (!hardware.flush_keys)
		return;
	reply(buffer, buffered);
	keypad_clear();
}

void keypad_tick(void)
{
	if (held == NO_KEY || live.hold_mode || !live.typematic)
		return;
	if (now >= repeat_at) {
		if (live.auto_transmit || hardware.polled_repeat)
			announce(live.down_codes[held]);
		repeat_at = now + REPEAT_PERIOD;
	}
	wake_at(repeat_at);
}

/* The seven keys of a rack module are A to E, G and H. */
static bool has_key(int key)
{
	return hardware.keys == 7 ? key < 8 && key != 'F' - 'A' : key < hardware.keys;
}

bool keypad_move(int key, bool down)
{
	if (!has_key(key))
		return false;
	held = down ? key : NO_KEY;
	repeat_at = now + REPEAT_DELAY;
	if (!wire.powered || (has_shared_header() && live.header_is_gpo))
		return true;
	if (down)
		announce(live.down_codes[key]);
	else if (live.hold_mode && (live.auto_transmit || !hardware.polled_repeat))
		announce(live.up_codes[key]);
	return true;
}
