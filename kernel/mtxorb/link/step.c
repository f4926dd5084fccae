// SPDX-License-Identifier: GPL-2.0
/* The link's states, and every way from one to another. */

#include <tracepoints.h>

#include "step.h"

enum step {
	NEW,		/* it has never been in step */
	FOUND,		/* in step, but the clients have yet to restore their state */
	READY,		/* in step, and the module has what the clients want */
	BROKEN,		/* out of step, and the clients do not know yet */
	LOST,		/* out of step, and they know */
	STEPS
};

static const char *const names[STEPS] = { "new", "found", "ready", "broken", "lost" };

static const enum step transitions[STEPS][MTXORB_STEP_CAUSES] = {
	/*		found	failed	told of loss	told of reset */
	[NEW] =	      { FOUND,	NEW,	NEW,		NEW },
	[FOUND] =     { FOUND,	LOST,	FOUND,		READY },
	[READY] =     { READY,	BROKEN,	READY,		READY },
	[BROKEN] =    { READY,	BROKEN,	LOST,		LOST },
	[LOST] =      { FOUND,	LOST,	LOST,		LOST },
};

bool mtxorb_is_in_step(const struct mtxorb_link *link)
{
	return link->step == FOUND || link->step == READY;
}

bool mtxorb_step_change(struct mtxorb_link *link, enum mtxorb_step_cause cause)
{
	enum step next = transitions[link->step][cause];

	lockdep_assert_held(&link->lock);

	if (next == link->step)
		return false;
	if (cause == MTXORB_FAILED)
		link->lost_at = ktime_get();
	link->step = next;
	trace_auxlcd_state(link->dev, names[next]);
	return true;
}
