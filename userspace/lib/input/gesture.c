// SPDX-License-Identifier: GPL-2.0

#include "gesture.h"

#define LONG_PRESS (800 * MILLISECOND)
/* The writer of a named pipe may never send a release. Its Enter then acts after this time. */
#define RELEASE_PATIENCE (3 * SECOND)
#define QUICK_CLICK (60 * MILLISECOND)
/* The speed doubles after each run of this many repeats or quick clicks. */
#define STREAK_PER_DOUBLING 8
#define MOST_DOUBLINGS 20

static struct move take_enter(struct gesture *gesture, struct key key)
{
	bool is_down = gesture->enter.motion == KEY_PRESSED;
	bool is_long = key.time - gesture->enter.time >= LONG_PRESS;

	if (key.motion == KEY_PRESSED) {
		gesture->enter = key;
		return (struct move){ is_down ? ACTION_ENTER : ACTION_NONE, 1 };
	}
	if (!is_down || (key.motion == KEY_REPEATED && !is_long))
		return (struct move){ ACTION_NONE, 1 };
	gesture->enter.motion = KEY_RELEASED;
	return (struct move){ is_long ? ACTION_ESC : ACTION_ENTER, 1 };
}

struct move gesture_take(struct gesture *gesture, struct key key)
{
	bool is_quick = key.motion == KEY_REPEATED ||
			(key.code >= KEY_CNT && key.time - gesture->arrow.time < QUICK_CLICK);

	if (key_meaning(key) == ACTION_ENTER)
		return take_enter(gesture, key);
	gesture->streak = is_quick && key.code == gesture->arrow.code ? gesture->streak + 1 : 0;
	gesture->arrow = key;
	return (struct move){ key_action(key),
			      1 << MIN(gesture->streak / STREAK_PER_DOUBLING, MOST_DOUBLINGS) };
}

int64_t gesture_due(const struct gesture *gesture)
{
	if (gesture->enter.motion != KEY_PRESSED)
		return INT64_MAX;
	return gesture->enter.time + (gesture->enter.is_piped ? RELEASE_PATIENCE : LONG_PRESS);
}

struct move gesture_expire(struct gesture *gesture)
{
	gesture->enter.motion = KEY_RELEASED;
	return (struct move){ gesture->enter.is_piped ? ACTION_ENTER : ACTION_ESC, 1 };
}
