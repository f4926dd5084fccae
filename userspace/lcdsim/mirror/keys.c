// SPDX-License-Identifier: GPL-2.0
/* Real keys, pressed on the simulated keypad. */

#include <err.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "base/kernel-shim.h"
#include "events.h"
#include "input/keypad.h"
#include "mtxorb/pads.h"
#include "parts.h"
#include "uapi/auxlcd.h"
#include "wire.h"

#define NO_KEY (-1)
/* Check a held key sooner than the simulated module would start to repeat it. */
#define HELD_CHECK_PERIOD (SECOND / 2)

static struct keypad keypad;

static struct {
	int number;
	unsigned int code;
	int64_t check_at;
} held = { .number = NO_KEY };

/*
 * A key becomes the key of @simulated that has the same meaning. One with no meaning keeps its
 * letter if that is free, and otherwise takes a letter that the others have left. A display's
 * keys go by their positions, so that its keymap does not matter.
 */
static int number_on(const struct mtxorb_pad *simulated, struct key key)
{
	const struct mtxorb_pad *real = mtxorb_pad(key.pad);
	int role = key.pad ? (int)mtxorb_role_of(real, key.number) : (int)key_meaning(key);
	int number = (int)key.number;

	if (role != MTXORB_NO_ROLE)
		return simulated->roles[role] - 'A';
	if (!key.pad)
		return NO_KEY;
	while ((role = mtxorb_role_of(simulated, number)) != MTXORB_NO_ROLE)
		number = real->roles[role] - 'A';
	return number;
}

static void release(void)
{
	if (held.number != NO_KEY)
		wire_key(held.number, false);
	held.number = NO_KEY;
}

/* As on the module, one key is down at a time. */
static void press(const struct mtxorb_pad *simulated, struct key key)
{
	release();
	held.number = number_on(simulated, key);
	held.code = key.code;
	held.check_at = now + HELD_CHECK_PERIOD;
	if (held.number != NO_KEY)
		wire_key(held.number, true);
	/* A knob's click has no release. */
	if (key.code >= KEY_CNT)
		release();
}

/* Polls a held key, because a program that grabs the keypad meanwhile would take its release. */
static void check_held(void)
{
	if (held.number == NO_KEY)
		return;
	if (now >= held.check_at) {
		held.check_at = now + HELD_CHECK_PERIOD;
		if (!keypad_is_down(&keypad, held.code)) {
			release();
			wake_at(now);
		}
	}
	wake_at(held.check_at);
}

/* A key is not ours if it woke a dark display, or was meant for a dialog that covers us. */
static bool is_ours(int display, struct key key)
{
	return ioctl(display, AUXLCD_IOC_KEY, &(__u64){ key.time }) == AUXLCD_KEY_YOURS;
}

void keys_pass_on(int display, unsigned int simulated_keys)
{
	struct pollfd waits[KEYPAD_FILES];
	struct error error;
	struct key key;
	int result;

	while ((result = keypad_read(&keypad, &key, &error)) > 0) {
		if (key.motion == KEY_PRESSED && is_ours(display, key))
			press(mtxorb_pad(simulated_keys), key);
		else if (key.motion == KEY_RELEASED && key.code == held.code)
			release();
		/* The wire has just been served, and must be again to send the key. */
		wake_at(now);
	}
	if (result < 0)
		errx(EXIT_FAILURE, "%s", error.message);
	check_held();
	for (int i = keypad_waits(&keypad, waits); i--;)
		wake_on(waits[i].fd);
}

void keys_open(const char *name, const char *const *paths)
{
	struct display display;
	struct error error;

	keypad_init(&keypad);
	for (const char *const *path = paths; *path; path++)
		if (!keypad_add_path(&keypad, *path, &error))
			errx(EXIT_FAILURE, "%s", error.message);
	if (!*paths && !(display_find(&display, name, TEXT, &error) &&
			 keypad_search(&keypad, &display, &error)))
		warnx("no keys yet: %s", error.message);
}

unsigned int keys_count(void)
{
	unsigned int count = 0;

	for (int i = 0; i < keypad.count; i++)
		count = MAX(count, keypad.sources[i].decoder.key.pad);
	return count;
}
