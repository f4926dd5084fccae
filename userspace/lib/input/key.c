// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "base/kernel-shim.h"
#include "key.h"
#include "mtxorb/pads.h"

#define NAME(key) [KEY_##key] = #key
#define MAX_STEPS 32
#define NO_LETTER (-1)

_Static_assert((int)ACTION_NONE == MTXORB_NO_ROLE, "an action for each role");

/* clang-format off */
static const char *const names[KEY_CODES] = {
	NAME(0), NAME(1), NAME(2), NAME(3), NAME(4), NAME(5), NAME(6), NAME(7), NAME(8), NAME(9),
	NAME(Z), NAME(UP), NAME(DOWN), NAME(LEFT), NAME(RIGHT), NAME(ENTER), NAME(ESC),
	[BTN_DPAD_UP] = "UP", [BTN_DPAD_DOWN] = "DOWN", [BTN_DPAD_LEFT] = "LEFT",
	[BTN_DPAD_RIGHT] = "RIGHT", [KEY_OK] = "ENTER", [BTN_EAST] = "ESC",
	[KNOB_CLOCKWISE] = "CLOCKWISE", [KNOB_ANTICLOCKWISE] = "ANTICLOCKWISE",
};

/* The first CONTROL_CODES of each row are what a front panel's own buttons have. */
#define CONTROL_CODES 2
static const unsigned short meanings[ACTION_NONE][8] = {
	[ACTION_UP] = { BTN_DPAD_UP, KEY_UP, KEY_PAGEUP, KEY_VOLUMEUP },
	[ACTION_DOWN] = { BTN_DPAD_DOWN, KEY_DOWN, KEY_PAGEDOWN, KEY_VOLUMEDOWN },
	[ACTION_LEFT] = { BTN_DPAD_LEFT, KEY_LEFT, KEY_PREVIOUS, KNOB_ANTICLOCKWISE },
	[ACTION_RIGHT] = { BTN_DPAD_RIGHT, KEY_RIGHT, KEY_NEXT, KNOB_CLOCKWISE },
	[ACTION_ENTER] = { KEY_OK, KEY_ENTER, KEY_KPENTER, KEY_SELECT, KEY_SPACE, BTN_0, BTN_SOUTH },
	[ACTION_ESC] = { BTN_EAST, KEY_ESC, KEY_BACK, KEY_BACKSPACE, KEY_CANCEL, KEY_EXIT },
};
/* clang-format on */

/*
 * The letter that @key goes by, where A is 0. A key that the user has mapped to another code
 * has none, and goes by that code.
 */
static int letter_of(struct key key)
{
	const struct mtxorb_pad *pad = mtxorb_pad(key.pad);

	for (unsigned int number = 0; number < MTXORB_LETTERS; number++) {
		if (key.code == mtxorb_key_code(pad, number, MTXORB_LETTER_KEYS))
			return (int)number;
		if (key.code == mtxorb_key_code(pad, number, MTXORB_QUIET_KEYS) &&
		    (!key.pad || key.number == number))
			return (int)number;
	}
	return NO_LETTER;
}

struct string key_name(struct key key)
{
	if (letter_of(key) != NO_LETTER)
		return string_of("%c", 'A' + letter_of(key));
	if (names[key.code])
		return string_of("%s", names[key.code]);
	return string_of("code-%u", key.code);
}

enum action key_meaning(struct key key)
{
	if (letter_of(key) != NO_LETTER)
		return (enum action)mtxorb_role_of(mtxorb_pad(key.pad), letter_of(key));
	for (enum action action = ACTION_UP; action < ACTION_NONE; action++)
		for (const unsigned short *code = meanings[action]; *code; code++)
			if (*code == key.code)
				return action;
	return ACTION_NONE;
}

enum action key_action(struct key key)
{
	enum action meaning = key_meaning(key);

	if (key.motion == KEY_PRESSED || (key.motion == KEY_REPEATED && meaning <= ACTION_RIGHT))
		return meaning;
	return ACTION_NONE;
}

bool key_is_for_controls(unsigned int code)
{
	for (enum action action = ACTION_UP; action < ACTION_NONE; action++)
		for (int i = 0; i < CONTROL_CODES; i++)
			if (meanings[action][i] == code)
				return true;
	return code >= KEY_MACRO1 && code <= KEY_MACRO30;
}

/* The steps from the encoder's last position to @angle, taking the shorter way round. */
static int64_t steps_to(struct key_decoder *decoder, int64_t angle)
{
	int64_t steps = decoder->has_angle ? angle - decoder->angle : 0;

	if (decoder->revolution > 2 && 2 * llabs(steps) > decoder->revolution)
		steps += steps > 0 ? -decoder->revolution : decoder->revolution;
	decoder->angle = angle;
	decoder->has_angle = true;
	return steps;
}

static void decode_knob(struct key_decoder *decoder, const struct input_event *event)
{
	int64_t steps;

	if (!decoder->axis_type) {
		decoder->axis_type = event->type;
		decoder->axis = event->code;
	}
	if (event->type != decoder->axis_type || event->code != decoder->axis)
		return;
	steps = event->type == EV_REL ? event->value : steps_to(decoder, event->value);
	decoder->pending = (int)MIN(llabs(steps), MAX_STEPS);
	decoder->key.code = steps > 0 ? KNOB_CLOCKWISE : KNOB_ANTICLOCKWISE;
	decoder->key.motion = KEY_PRESSED;
}

void key_decode(struct key_decoder *decoder, const struct input_event *event)
{
	struct key *key = &decoder->key;

	key->time = event->input_event_sec * SECOND + event->input_event_usec * MICROSECOND;
	if (event->type == EV_MSC && event->code == MSC_SCAN && key->pad) {
		const struct mtxorb_pad *pad = mtxorb_pad(key->pad);
		unsigned int bits = mtxorb_column_bits(pad), scan = event->value;

		key->number = (scan >> bits) * pad->columns + scan % BIT(bits);
	} else if (event->type == EV_KEY) {
		decoder->pending =
			event->code < KEY_CNT && (unsigned int)event->value <= KEY_REPEATED;
		key->code = event->code;
		key->motion = event->value;
	} else if (event->type == EV_REL || event->type == EV_ABS) {
		decode_knob(decoder, event);
	}
}
