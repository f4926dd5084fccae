/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_DISPLAY_H
#define MTXORB_DISPLAY_H

#include "link/link.h"

struct mtxorb_display *devm_mtxorb_display_add(struct mtxorb_link *link, struct auxlcd *lcd,
					       unsigned int columns, unsigned int rows);
int mtxorb_display_update(struct mtxorb_display *display, const struct auxlcd_update *update);
void mtxorb_display_late_levels(struct mtxorb_display *display, bool *brightness, bool *contrast);

#endif
