// SPDX-License-Identifier: GPL-2.0

#include <poll.h>

#include "loop.h"

/* How often to check for changes that raise no event, such as a display that has come back. */
#define TEND_PERIOD (250 * MILLISECOND)
/*
 * How soon to retry a grab. A program that we have just covered needs a moment to release
 * its own.
 */
#define GRAB_RETRY (20 * MILLISECOND)

static bool is_ours(struct loop *loop, struct key key)
{
	bool *held = &loop->held[key.code], was_held = *held;
	enum verdict verdict;

	if (!loop->cover || key.relayed)
		return true;
	if (key.motion == KEY_RELEASED) {
		if (key.code == loop->waking)
			loop->waking = 0;
		*held = false;
		return was_held;
	}
	if (key.motion == KEY_REPEATED && !was_held)
		return false;
	verdict = cover_judge(loop->cover, key);
	loop->waking = verdict == KEY_ONLY_WOKE && key.code < KEY_CNT ? key.code : 0;
	*held = verdict == KEY_IS_OURS;
	return *held;
}

/* In a script, the keys that wait in its pipe are for the dialog that has the turn. */
static bool reads_keys(const struct loop *loop)
{
	return loop->keypad && !(loop->cover && loop->cover->relay >= 0 && !loop->cover->has_turn);
}

static int next_key(struct loop *loop, struct error *error)
{
	int result = 0;

	while (reads_keys(loop) && (result = keypad_read(loop->keypad, &loop->key, error)) > 0)
		if (is_ours(loop, loop->key))
			break;
	return result;
}

/*
 * Grabs the keys while we have the focus, so that they do not also type on the console. The
 * grab ends when the display goes dark, because the key that wakes it is not ours, and other
 * readers must see both its press and its release. Returns when to check again.
 */
static int64_t hold_keys(struct loop *loop, int64_t now)
{
	int64_t dark_at;
	bool grab;

	if (!loop->cover || !loop->keypad)
		return NEVER;
	dark_at = loop->cover->has_focus ? cover_dark_at(loop->cover) : now;
	grab = now < dark_at && !loop->waking;
	if (!keypad_grab(loop->keypad, grab))
		return now + GRAB_RETRY;
	return grab ? dark_at : NEVER;
}

static bool tend(struct loop *loop, int64_t now, struct error *error)
{
	bool had_focus;

	if (now >= loop->tend_at) {
		loop->tend_at = now + TEND_PERIOD;
		if (loop->surface && !surface_tend(loop->surface, error))
			return false;
	}
	if (!loop->cover)
		return true;
	had_focus = loop->cover->has_focus;
	if (!cover_tend(loop->cover, error))
		return false;
	if (loop->keypad && loop->cover->has_focus && !had_focus)
		keypad_catch_up(loop->keypad);
	return true;
}

/* Returns whether one of the caller's files is ready. */
static bool sleep_until(struct loop *loop, int64_t until)
{
	struct pollfd waits[LOOP_FILES + KEYPAD_FILES + 1];
	int64_t left = MAX(until - clock_ns(), 0);
	int count = 0;

	for (int i = 0; i < loop->file_count; i++)
		waits[count++] = (struct pollfd){ .fd = loop->files[i], .events = POLLIN };
	if (reads_keys(loop))
		count += keypad_waits(loop->keypad, waits + count);
	if (loop->surface && loop->surface->own_window)
		waits[count++] = (struct pollfd){ .fd = loop->surface->fd, .events = POLLPRI };
	if (poll(waits, count, (int)((left + MILLISECOND - 1) / MILLISECOND)) <= 0)
		return false;
	if (waits[count - 1].revents & POLLERR)
		loop->tend_at = 0;
	for (loop->ready = 0; loop->ready < loop->file_count; loop->ready++)
		if (waits[loop->ready].revents)
			return true;
	return false;
}

static int state_of(const struct loop *loop)
{
	int state = loop->surface && loop->surface->fd >= 0;

	if (loop->surface)
		state |= loop->surface->troubled << 3;
	if (loop->cover)
		state |= loop->cover->has_focus << 1 | loop->cover->is_in_view << 2;
	return state;
}

enum happening loop_wait(struct loop *loop, int64_t deadline, struct error *error)
{
	int before = state_of(loop);

	for (;;) {
		int64_t now = clock_ns(), until;
		int keys;

		if (!tend(loop, now, error))
			return LOOP_FAILED;
		until = hold_keys(loop, now);
		if (state_of(loop) != before)
			return LOOP_CHANGE;
		keys = next_key(loop, error);
		if (keys)
			return keys > 0 ? LOOP_KEY : LOOP_FAILED;
		until = MIN(until, hold_keys(loop, now));
		if (sleep_until(loop, MIN(MIN(until, deadline), loop->tend_at)))
			return LOOP_FILE;
		if (clock_ns() >= deadline)
			return LOOP_DEADLINE;
	}
}
