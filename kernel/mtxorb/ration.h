/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_RATION_H
#define MTXORB_RATION_H

#include <linux/ktime.h>

/**
 * struct mtxorb_ration - one level that the module saves at every change
 * @allowed: the level that may be sent, or AUXLCD_UNSET
 * @wanted: the level that was last asked for
 * @superseded: the user has since saved another level, which @wanted must not
 *	replace
 * @settles_at: a new level waits until then, so that a fade is not saved step by step
 * @paid_until: each change moves this PERIOD_MS later. A change has to wait if it
 *	would move this more than BURST periods past the present.
 */
struct mtxorb_ration {
	int allowed;
	int wanted;
	bool superseded;
	ktime_t settles_at;
	ktime_t paid_until;
};

void mtxorb_ration_init(struct mtxorb_ration *ration);
void mtxorb_ration_supersede(struct mtxorb_ration *ration);
unsigned int mtxorb_ration_ask(struct mtxorb_ration *ration, int level);

static inline bool mtxorb_ration_is_late(const struct mtxorb_ration *ration)
{
	return !ration->superseded && ration->wanted != ration->allowed;
}

#endif
