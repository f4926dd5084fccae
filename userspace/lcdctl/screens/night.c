// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#include "night.h"

#define MINUTES_A_DAY (24 * 60)
/* How long a key lights the display at night, unless --sleep says otherwise. */
#define GLANCE (30 * SECOND)

/* Reads a time, and returns what follows it, or NULL. */
static const char *take_time(const char *text, int *minutes)
{
	struct tm time = { 0 };

	if (text && !strncmp(text, "24:00", 5))
		text += 5;
	else if (text)
		text = strptime(text, "%H:%M", &time);
	*minutes = time.tm_hour * 60 + time.tm_min;
	return text;
}

bool night_open(struct night *night, const char *hours, int64_t sleep, struct error *error)
{
	const char *rest;

	*night = (struct night){ .sleep = sleep, .timer = -1 };
	if (hours) {
		rest = take_time(hours, &night->from);
		rest = take_time(rest && *rest == '-' ? rest + 1 : NULL, &night->to);
		if (!rest || *rest || night->from == night->to)
			return failure(
				error, ERROR_INPUT,
				"--night must be two different times, such as 23:00-07:00, not \"%s\"",
				hours);
		night->timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
		if (night->timer < 0)
			return errno_failure(error, "a timer");
		night_look(night);
	}
	if (!night->is_night)
		night_wake(night);
	return true;
}

static int minutes_from(int from, int to)
{
	return (to - from + MINUTES_A_DAY) % MINUTES_A_DAY;
}

/* Setting the timer also takes back its last expiry. */
void night_look(struct night *night)
{
	struct itimerspec next = { 0 };
	struct timespec now;
	struct tm local;
	int minute, left;

	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	localtime_r(&now.tv_sec, &local);
	minute = local.tm_hour * 60 + local.tm_min;
	night->is_night = minutes_from(night->from, minute) < minutes_from(night->from, night->to);
	left = minutes_from(minute, night->is_night ? night->to : night->from);
	/* Summer time begins and ends on the hour, so look again then. */
	next.it_value.tv_sec = now.tv_sec - local.tm_sec + 60 * MIN(left, 60 - local.tm_min);
	timerfd_settime(night->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &next, NULL);
}

void night_wake(struct night *night)
{
	night->lit_until = clock_ns() + (night->sleep ?: GLANCE);
}

int64_t night_dark_at(const struct night *night)
{
	return night->is_night || night->sleep ? night->lit_until : INT64_MAX;
}
