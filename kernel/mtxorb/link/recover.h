/* SPDX-License-Identifier: GPL-2.0 */
/* Getting in step with the module. All of these are for the link's holder. */
#ifndef MTXORB_RECOVER_H
#define MTXORB_RECOVER_H

#include "remember.h"

int mtxorb_recover_meet(struct mtxorb_link *link, bool must_answer);
void mtxorb_recover_ask_again(struct mtxorb_link *link, bool may_smudge);
bool mtxorb_recover_look_at(struct mtxorb_link *link, unsigned int channel, bool reroute);
int mtxorb_recover(struct mtxorb_link *link);

#endif
