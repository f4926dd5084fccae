/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CHARLCD_H
#define AUXLCD_CHARLCD_H

#include "auxlcd/screen/screen.h"

/**
 * struct auxlcd_charlcd - one of charlcd's escapes in progress; starts as zeros
 * @bytes: what followed ESC [ L. charlcd gives up 24 bytes after the ESC.
 * @length: how many of @bytes are in use
 */
struct auxlcd_charlcd {
	u8 bytes[22];
	u8 length;
};

bool auxlcd_charlcd_begins(u8 byte);
bool auxlcd_charlcd_feed(struct auxlcd_charlcd *escape, struct auxlcd_screen *screen, u8 byte);

#endif
