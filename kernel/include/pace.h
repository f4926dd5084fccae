/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PACE_H
#define PACE_H

#include <linux/delay.h>
#include <linux/ktime.h>

#define PACE_SLACK_US 50

/* For a pause that began earlier: time spent since then counts towards it. */
static inline void sleep_until(ktime_t when)
{
	/* The difference is rounded down. */
	s64 left = ktime_us_delta(when, ktime_get()) + 1;

	if (left > 0)
		usleep_range(left, left + PACE_SLACK_US);
}

#endif
