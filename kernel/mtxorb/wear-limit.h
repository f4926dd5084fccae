/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_WEAR_LIMIT_H
#define MTXORB_WEAR_LIMIT_H

#include <linux/ktime.h>

/**
 * struct mtxorb_wear_limit - one level that the module saves at every change
 * @allowed: the level that may be sent, or AUXLCD_UNSET
 * @wanted: the level that was last asked for
 * @superseded: the user has since saved another level, which @wanted must not
 *	replace
 * @settles_at: a new level waits until then, so that a fade is not saved step by step
 * @paid_until: each change moves this PERIOD_MS later. A change has to wait if it
 *	would move this more than BURST periods past the present.
 */
struct mtxorb_wear_limit {
	int allowed;
	int wanted;
	bool superseded;
	ktime_t settles_at;
	ktime_t paid_until;
};

void mtxorb_wear_limit_init(struct mtxorb_wear_limit *limit);
void mtxorb_wear_limit_supersede(struct mtxorb_wear_limit *limit);
unsigned int mtxorb_wear_limit_ask(struct mtxorb_wear_limit *limit, int level);

static inline bool mtxorb_wear_limit_is_late(const struct mtxorb_wear_limit *limit)
{
	return !limit->superseded && limit->wanted != limit->allowed;
}

#endif
