/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_COMPOSE_H
#define AUXLCD_COMPOSE_H

#include <uapi/auxlcd.h>

#include "auxlcd/screen/screen.h"

/**
 * struct auxlcd_pane - a screen at its position on the display
 * @screen: its text; a window covers nothing until its screen has been written to
 * @column: of its left edge; the whole of it lies on the display
 * @row: of its top edge
 * @flags: AUXLCD_WINDOW_*
 * @id: unique among all panes, past and present; 0 for the shared screen
 * @parent: the @id of its parent, or 0
 */
struct auxlcd_pane {
	const struct auxlcd_screen *screen;
	unsigned int column;
	unsigned int row;
	u32 flags;
	u32 id;
	u32 parent;
};

/**
 * struct auxlcd_stack - all that a display is asked to show
 * @panes: the windows from the top down, then the shared screen
 * @count: how many of @panes are in use; at least 1
 */
struct auxlcd_stack {
	struct auxlcd_pane panes[AUXLCD_MAX_WINDOWS + 1];
	unsigned int count;
};

/**
 * struct auxlcd_composite - a stack as it looks from above
 * @screen: the result, with the glyphs in view renumbered to share the slots
 * @glyph_ids: which window's glyph each slot holds; 0 for any other use
 * @lit: a window in view has AUXLCD_WINDOW_LIT
 * @dark: none has, and one has AUXLCD_WINDOW_DARK
 */
struct auxlcd_composite {
	struct auxlcd_screen screen;
	u32 glyph_ids[AUXLCD_GLYPHS];
	bool lit;
	bool dark;
};

/**
 * struct auxlcd_source - what is seen in one cell, however many glyphs are in view
 * @cell: as in its own screen
 * @glyph: the rows of the user's glyph that it shows, within the stack; or NULL
 */
struct auxlcd_source {
	u32 cell;
	const u8 *glyph;
};

void auxlcd_stack_compose(const struct auxlcd_stack *stack, struct auxlcd_composite *result);
void auxlcd_stack_sources(const struct auxlcd_stack *stack, struct auxlcd_source *sources);
void auxlcd_stack_dots(const struct auxlcd_stack *stack, unsigned int stride,
		       struct auxlcd_mask *mask);
void auxlcd_stack_states(const struct auxlcd_stack *stack, u32 *states);

#endif
