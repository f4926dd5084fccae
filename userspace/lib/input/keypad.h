/* SPDX-License-Identifier: GPL-2.0 */
/* The input devices that are read together as one keypad. Each may go, and come back. */
#ifndef KEYPAD_H
#define KEYPAD_H

#include <poll.h>

#include "display/display.h"
#include "key-source.h"

/* There can be several: a Raspberry Pi makes a device of each button on a GPIO. */
#define MAX_KEY_SOURCES 16
#define KEYPAD_FILES (MAX_KEY_SOURCES + 1)

struct keypad {
	struct key_source sources[MAX_KEY_SOURCES];
	int count;
	int arrivals; /* tells of new files in /dev */
	bool searches;
	struct display display; /* whose keys it searches for */
	bool may_borrow;	/* that display has shown no keypad of its own */
	/* The caller may set these. */
	bool lends_pipes;    /* a key in a named pipe reaches only one reader, and that is not us */
	bool takes_controls; /* a grab includes the buttons and knobs that we have found */
};

void keypad_init(struct keypad *keypad);
/* Adds an event device, or a named pipe of events. */
bool keypad_add_path(struct keypad *keypad, const char *path, struct error *error);
/*
 * Adds the front panel's buttons and knobs, and the keypad of @display or else of any other. If it
 * fails because none can be used, it still adds those that appear later.
 */
bool keypad_search(struct keypad *keypad, const struct display *display, struct error *error);
/* The pipe on which lcdctl window passes keys on. */
bool keypad_add_relay(struct keypad *keypad, int fd, struct error *error);
bool keypad_has_relay(const struct keypad *keypad);
void keypad_close(struct keypad *keypad);

/* Fills up to KEYPAD_FILES of @waits with what keypad_read() needs, and returns how many. */
int keypad_waits(const struct keypad *keypad, struct pollfd *waits);
/* As source_read(). It also opens the devices that have appeared. */
int keypad_read(struct keypad *keypad, struct key *key, struct error *error);
/*
 * Keeps the keys from the console and other readers. Returns false if another program has them,
 * and one of keypad_waits() then becomes ready when that may have ended.
 */
bool keypad_grab(struct keypad *keypad, bool grab);
/* Call this after a time in which another program had the keys. */
void keypad_catch_up(struct keypad *keypad);
/* Whether any device has this key down now. */
bool keypad_is_down(const struct keypad *keypad, unsigned int code);

#endif
