/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_COMMIT_H
#define AUXLCD_COMMIT_H

#include "layers.h"

/* The caller holds auxlcd.write_lock from the draft to its commit. */
void auxlcd_layer_draft(struct auxlcd *lcd, const struct auxlcd_layer *layer,
			struct auxlcd_screen *draft);
int auxlcd_layer_commit(struct auxlcd *lcd, struct auxlcd_layer *layer,
			struct auxlcd_screen *draft);

#endif
