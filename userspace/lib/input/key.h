/* SPDX-License-Identifier: GPL-2.0 */
/* Keys, and what they mean. Nothing here does I/O. */
#ifndef KEY_H
#define KEY_H

#include <linux/input.h>

#include "base/files.h"

/* A knob's steps are presses of two keys that Linux lacks, and have no release. */
#define KNOB_CLOCKWISE KEY_CNT
#define KNOB_ANTICLOCKWISE (KEY_CNT + 1)
#define KEY_CODES (KEY_CNT + 2)

enum motion { KEY_RELEASED, KEY_PRESSED, KEY_REPEATED };

/* In the order of enum mtxorb_role. */
enum action {
	ACTION_UP,
	ACTION_DOWN,
	ACTION_LEFT,
	ACTION_RIGHT,
	ACTION_ENTER,
	ACTION_ESC,
	ACTION_NONE
};

struct key {
	unsigned int code;
	enum motion motion;
	int64_t time;	     /* as clock_ns() */
	unsigned int pad;    /* how many keys its Matrix Orbital keypad has; 0 on other devices */
	unsigned int number; /* on that keypad, where A is 0 */
	bool is_piped;	     /* from a named pipe */
	bool is_shared;	     /* other programs get it too */
	bool relayed;	     /* passed on by lcdctl window, which has already judged it */
};

/* Turns one device's events into keys. Whoever opens the device sets @key.pad and the axis. */
struct key_decoder {
	struct key key;
	int pending; /* how many times @key is still to be taken */
	/* The knob: EV_REL or EV_ABS, or EV_KEY for none. With 0, it is the first axis to move. */
	unsigned int axis_type;
	unsigned int axis;
	bool has_angle; /* an encoder that reports its position has done so */
	int64_t angle;
	int64_t revolution; /* if the position goes round */
};

/* Afterwards @decoder->pending tells whether that was a key. */
void key_decode(struct key_decoder *decoder, const struct input_event *event);
struct string key_name(struct key key);
/* What the key stands for, however it moves. */
enum action key_meaning(struct key key);
/* What this motion of it does. Arrows repeat; Enter and Esc act once. */
enum action key_action(struct key key);
/* Whether a button with this code can only be meant for a front panel's menus. */
bool key_is_for_controls(unsigned int code);

#endif
