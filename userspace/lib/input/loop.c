// SPDX-License-Identifier: GPL-2.0

#include <poll.h>
#include <sys/ioctl.h>

#include "loop.h"

/* A program's close of the keypad is announced a moment before it ends that program's grab. */
#define GRAB_RETRY (20 * MILLISECOND)

static bool has_window(const struct loop *loop)
{
	return loop->surface && loop->surface->own_window;
}

/* Asking the driver also wakes the display. */
static bool is_ours(struct loop *loop, struct key key)
{
	bool *held = &loop->held[key.code], was_held = *held;

	if (!has_window(loop) || key.relayed)
		return true;
	if (key.motion == KEY_PRESSED || (key.motion == KEY_REPEATED && was_held))
		return *held = ioctl(loop->surface->fd, AUXLCD_IOC_KEY, &(__u64){ key.time }) ==
			       AUXLCD_KEY_YOURS;
	*held = false;
	return was_held;
}

/* In a script, the keys that wait in its pipe are for the dialog that has the focus. */
static bool reads_keys(const struct loop *loop)
{
	return loop->keypad && (!has_window(loop) || !keypad_has_relay(loop->keypad) ||
				surface_has_focus(loop->surface));
}

static int next_key(struct loop *loop, struct error *error)
{
	int result = 0;

	while (reads_keys(loop) && (result = keypad_read(loop->keypad, &loop->key, error)) > 0)
		if (is_ours(loop, loop->key))
			break;
	return result;
}

/* Keeps the keys from other programs while we have the focus. Returns when to try again. */
static int64_t hold_keys(struct loop *loop)
{
	bool has_focus;

	if (!has_window(loop) || !loop->keypad)
		return NEVER;
	has_focus = surface_has_focus(loop->surface);
	if (has_focus && !loop->had_focus)
		keypad_catch_up(loop->keypad);
	loop->had_focus = has_focus;
	if (keypad_grab(loop->keypad, has_focus) || loop->has_timed_out)
		return NEVER;
	return clock_ns() + GRAB_RETRY;
}

static bool tend(struct loop *loop, struct error *error)
{
	const struct outage *outage = &loop->outage;
	bool is_due = loop->has_news || !outage->has_begun ||
		      (outage->retry_at && clock_ns() >= outage->retry_at);

	loop->has_news = false;
	if (!loop->surface || !(is_due || loop->surface->fd < 0))
		return true;
	return outage_tend(&loop->outage, loop->surface, error);
}

/* Returns whether one of the caller's files is ready. */
static bool sleep_until(struct loop *loop, int64_t until)
{
	struct pollfd waits[LOOP_FILES + OUTAGE_FILES + KEYPAD_FILES];
	int64_t left = MIN(MAX(until - clock_ns(), 0), INT32_MAX * SECOND);
	struct timespec time = { left / SECOND, left % SECOND };
	int count = 0, ready;

	for (int i = 0; i < loop->file_count; i++)
		waits[count++] = (struct pollfd){ .fd = loop->files[i], .events = POLLIN };
	if (loop->surface) {
		outage_waits(&loop->outage, loop->surface, waits + count);
		count += OUTAGE_FILES;
	}
	if (reads_keys(loop))
		count += keypad_waits(loop->keypad, waits + count);
	ready = ppoll(waits, count, until != NEVER ? &time : NULL, NULL);
	loop->has_timed_out = !ready;
	for (int i = 0; loop->surface && i < OUTAGE_FILES; i++)
		loop->has_news |= waits[loop->file_count + i].revents;
	for (loop->ready = 0; loop->ready < loop->file_count; loop->ready++)
		if (waits[loop->ready].revents)
			return true;
	return false;
}

static int state_of(const struct loop *loop)
{
	const struct surface *surface = loop->surface;

	if (!surface)
		return 0;
	return (surface->fd >= 0) + 2 * surface->troubled + 4 * surface_has_focus(surface) +
	       8 * surface_is_in_view(surface) + 16 * (surface->state & AUXLCD_STATE_REPLACED);
}

enum happening loop_wait(struct loop *loop, int64_t deadline, struct error *error)
{
	bool is_late = false;

	if (!loop->outage.has_begun)
		loop->state = state_of(loop);
	for (;;) {
		int64_t until;
		int keys;

		if (!tend(loop, error))
			return LOOP_FAILED;
		/* The caller's drawing also looks at the state, so compare with what it was last told. */
		if (state_of(loop) != loop->state) {
			loop->state = state_of(loop);
			return LOOP_CHANGE;
		}
		/* Reading opens the devices that have come, so grab after it. */
		keys = next_key(loop, error);
		until = MIN(hold_keys(loop), loop->outage.retry_at ?: NEVER);
		if (keys)
			return keys > 0 ? LOOP_KEY : LOOP_FAILED;
		if (sleep_until(loop, MIN(until, deadline)))
			return LOOP_FILE;
		/* What has come in time is taken first, such as the release that ends a short press. */
		if (clock_ns() >= deadline && (loop->has_timed_out || is_late))
			return LOOP_DEADLINE;
		is_late = clock_ns() >= deadline;
	}
}
