/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_LAYERS_H
#define AUXLCD_LAYERS_H

#include <linux/list.h>

#include "compose.h"

struct auxlcd;

/**
 * struct auxlcd_layer - the shared screen or a window; auxlcd.lock guards it
 * @node: a window's entry in auxlcd.windows
 * @window: its rectangle, with no size left as 0, and a window's settings
 * @id: unique among all layers, past and present; 0 for the shared screen
 * @parent: the @id of the layer that it was opened in, which may have gone
 * @tag: shared by the windows that replace one another
 * @wanted: the result of every write so far
 * @before_clear: what the glass keeps while @holding
 * @holding: a clear or a close is waiting for a redraw, until @hold_until
 * @hold_until: in jiffies
 * @closed: its file has gone, and the display frees it when the hold ends.
 *	Until then a window belongs to its file.
 * @state: AUXLCD_STATE_*
 * @state_unread: @state has changed since its owner last asked
 * @focused_at: when it or a child gained the focus, by ktime_get_ns(); U64_MAX
 *	without it. The shared screen has the focus while no window has.
 */
struct auxlcd_layer {
	struct list_head node;
	struct auxlcd_window window;
	u32 id;
	u32 parent;
	char tag[AUXLCD_TAG_SIZE];
	struct auxlcd_screen wanted;
	struct auxlcd_screen before_clear;
	bool holding;
	unsigned long hold_until;
	bool closed;
	u32 state;
	bool state_unread;
	u64 focused_at;
};

void auxlcd_layers_init(struct auxlcd *lcd);

/* These take auxlcd.lock. */
void auxlcd_layer_settle(struct auxlcd *lcd, struct auxlcd_layer *layer);
void auxlcd_end_hold(struct auxlcd *lcd);

/* The caller of these holds auxlcd.lock, for as long as it uses any result. */
void auxlcd_layer_free(struct auxlcd *lcd, struct auxlcd_layer *layer);
void auxlcd_layer_hold(struct auxlcd_layer *layer);
struct auxlcd_options auxlcd_layer_options(const struct auxlcd *lcd,
					   const struct auxlcd_layer *layer);
void auxlcd_layers_changed(struct auxlcd *lcd);
const struct auxlcd_stack *auxlcd_layers_wanted(struct auxlcd *lcd);
const struct auxlcd_composite *auxlcd_compose_wanted(struct auxlcd *lcd);
const struct auxlcd_composite *auxlcd_compose_for_glass(struct auxlcd *lcd);

#endif
