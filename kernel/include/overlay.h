/* SPDX-License-Identifier: GPL-2.0 */
/* What the text core lays over a graphic display's picture. Both of their modules use it. */
#ifndef AUXLCD_OVERLAY_H
#define AUXLCD_OVERLAY_H

#include <linux/types.h>

/* The most pixels that a display may have, in bytes. */
#define AUXLCD_DOTS_BYTES	(128 * 64 / 8)
/* So that the last dots too can be read and written three bytes at a time. */
#define AUXLCD_DOTS_SLACK	2

/**
 * struct auxlcd_mask - the pixels of an overlay, laid out like a framebuffer at depth 1
 * @cover: those of the picture that it hides
 * @ink: those that it lights
 */
struct auxlcd_mask {
	u8 cover[AUXLCD_DOTS_BYTES + AUXLCD_DOTS_SLACK];
	u8 ink[AUXLCD_DOTS_BYTES + AUXLCD_DOTS_SLACK];
};

/**
 * struct auxlcd_overlay - the characters and the windows, as they look from above
 * @mask: their pixels
 * @is_empty: @mask is all zeros
 * @changed: they differ from the last overlay's, other than by a cursor's blinking
 * @lit: a window wants the display lit, even if it is switched off
 * @dark: a window wants it dark
 * @dimmed: the backlight's escape has switched the light off
 */
struct auxlcd_overlay {
	struct auxlcd_mask mask;
	bool is_empty;
	bool changed;
	bool lit;
	bool dark;
	bool dimmed;
};

#endif
