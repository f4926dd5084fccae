/* SPDX-License-Identifier: GPL-2.0 */
/* Whether the link is in step, and what its clients believe. These are for the link's holder. */
#ifndef MTXORB_STEP_H
#define MTXORB_STEP_H

#include "state.h"

enum mtxorb_step_cause {
	MTXORB_FOUND,		/* the module is between commands, and owes no reply */
	MTXORB_FAILED,		/* a transfer has failed, or a reply was wrong or missing */
	MTXORB_TOLD_OF_LOSS,	/* the clients get MTXORB_LOST */
	MTXORB_TOLD_OF_RESET,	/* the clients get MTXORB_RESET */
	MTXORB_STEP_CAUSES
};

/* Returns whether the state has changed. */
bool mtxorb_step_change(struct mtxorb_link *link, enum mtxorb_step_cause cause);
bool mtxorb_is_in_step(const struct mtxorb_link *link);

#endif
