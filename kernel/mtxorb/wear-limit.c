// SPDX-License-Identifier: GPL-2.0
/*
 * Adafruit's backpack writes its EEPROM at every change of brightness or
 * contrast, so those changes are "limited". A level that keeps changing is
 * held back until it has been steady for SETTLE_MS. After BURST changes, only
 * one is allowed in each PERIOD_MS.
 */

#include <linux/minmax.h>

#include <auxlcd.h>

#include "wear-limit.h"

#define SETTLE_MS	1000
/* At this rate, the EEPROM's 100,000 writes last over five years. */
#define PERIOD_MS	(30 * 60 * 1000)
#define BURST		50

void mtxorb_wear_limit_init(struct mtxorb_wear_limit *limit)
{
	*limit = (struct mtxorb_wear_limit){ .allowed = AUXLCD_UNSET, .wanted = AUXLCD_UNSET };
}

void mtxorb_wear_limit_supersede(struct mtxorb_wear_limit *limit)
{
	limit->allowed = AUXLCD_UNSET;
	limit->superseded = true;
}

/* Makes @level the allowed one and returns 0, or returns the milliseconds to wait. */
unsigned int mtxorb_wear_limit_ask(struct mtxorb_wear_limit *limit, int level)
{
	ktime_t time = ktime_get();
	s64 unsettled = ktime_ms_delta(limit->settles_at, time);
	s64 overdrawn = ktime_ms_delta(limit->paid_until, time) - (BURST - 1) * PERIOD_MS;
	s64 wait = max(unsettled, overdrawn);

	if (level == AUXLCD_UNSET || (limit->superseded && level == limit->wanted))
		return 0;
	limit->superseded = false;
	if (level != limit->wanted)
		limit->settles_at = ktime_add_ms(time, SETTLE_MS);
	limit->wanted = level;
	if (level == limit->allowed)
		return 0;
	if (wait > 0)
		return max(ktime_ms_delta(limit->settles_at, time), overdrawn);

	limit->allowed = level;
	limit->paid_until = ktime_add_ms(max(limit->paid_until, time), PERIOD_MS);
	return 0;
}
