/* SPDX-License-Identifier: GPL-2.0 */
/* The general purpose outputs. Lines count from 0. */
#ifndef MTXORB_OUTPUTS_H
#define MTXORB_OUTPUTS_H

#include "link/link.h"

/* The values of header_mode, indexed by whether the pins are outputs. */
extern const char *const mtxorb_header_modes[2];

struct mtxorb_outputs *devm_mtxorb_outputs_add(struct mtxorb_link *link);
bool mtxorb_outputs_have_pins(const struct mtxorb_outputs *outputs);
int mtxorb_outputs_take_pins(struct mtxorb_outputs *outputs, bool take);
int mtxorb_outputs_request(struct mtxorb_outputs *outputs, unsigned int line);
void mtxorb_outputs_free(struct mtxorb_outputs *outputs, unsigned int line);
bool mtxorb_outputs_is_known(const struct mtxorb_outputs *outputs, unsigned int line);
bool mtxorb_outputs_get(const struct mtxorb_outputs *outputs, unsigned int line);
int mtxorb_outputs_set(struct mtxorb_outputs *outputs, unsigned int line, bool on);
void mtxorb_outputs_set_when_able(struct mtxorb_outputs *outputs, unsigned int line, bool on);
void mtxorb_outputs_finish(struct mtxorb_outputs *outputs);

#endif
