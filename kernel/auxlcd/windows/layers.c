// SPDX-License-Identifier: GPL-2.0
/*
 * The stack of layers: the shared screen, and the windows above it. After a
 * clear or a close, a layer is held: the glass keeps its old picture for a
 * moment, so that the redraw which usually follows does not flicker.
 */

#include <linux/jiffies.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "auxlcd/core.h"

/* How long a layer is held: at least 30 ms, plus one for the jiffy that is in progress. */
#define REDRAW_GRACE (msecs_to_jiffies(30) + 1)

void auxlcd_layers_init(struct auxlcd *lcd)
{
	INIT_LIST_HEAD(&lcd->windows);
	init_waitqueue_head(&lcd->state_changed);
	lcd->shared.window.width = lcd->desc.columns;
	lcd->shared.window.height = lcd->desc.rows;
	auxlcd_screen_init(&lcd->shared.wanted, lcd->desc.columns, lcd->desc.rows);
}

static bool is_holding(const struct auxlcd_layer *layer)
{
	return layer->holding && time_before(jiffies, layer->hold_until);
}

static void push_pane(struct auxlcd *lcd, const struct auxlcd_layer *layer, bool with_holds)
{
	lcd->stack.panes[lcd->stack.count++] = (struct auxlcd_pane){
		.screen = with_holds && layer->holding ? &layer->before_clear : &layer->wanted,
		.column = layer->window.column,
		.row = layer->window.row,
		.flags = layer->window.flags,
		.id = layer->id,
		.parent = layer->parent,
	};
}

static const struct auxlcd_stack *build_stack(struct auxlcd *lcd, bool with_holds)
{
	struct auxlcd_layer *layer;

	lockdep_assert_held(&lcd->lock);

	lcd->stack.count = 0;
	list_for_each_entry(layer, &lcd->windows, node)
		push_pane(lcd, layer, with_holds);
	push_pane(lcd, &lcd->shared, with_holds);
	return &lcd->stack;
}

const struct auxlcd_stack *auxlcd_layers_wanted(struct auxlcd *lcd)
{
	return build_stack(lcd, false);
}

void auxlcd_layer_free(struct auxlcd *lcd, struct auxlcd_layer *layer)
{
	lockdep_assert_held(&lcd->lock);

	list_del(&layer->node);
	lcd->window_count--;
	kfree(layer);
}

/* Ends a hold whose time is up, or has the worker run again when it is. */
static void check_hold(struct auxlcd *lcd, struct auxlcd_layer *layer)
{
	layer->holding = is_holding(layer);
	if (layer->holding)
		auxlcd_rerun_at(lcd, layer->hold_until);
	else if (layer->closed)
		auxlcd_layer_free(lcd, layer);
}

const struct auxlcd_composite *auxlcd_compose_wanted(struct auxlcd *lcd)
{
	auxlcd_stack_compose(auxlcd_layers_wanted(lcd), &lcd->composite);
	return &lcd->composite;
}

/* Composes the layers for the worker. A layer that is held contributes its old picture. */
const struct auxlcd_composite *auxlcd_compose_for_glass(struct auxlcd *lcd)
{
	struct auxlcd_layer *layer, *next;

	list_for_each_entry_safe(layer, next, &lcd->windows, node)
		check_hold(lcd, layer);
	check_hold(lcd, &lcd->shared);
	auxlcd_stack_compose(build_stack(lcd, true), &lcd->composite);
	return &lcd->composite;
}

/* Ends every hold, for when no redraw can follow. The next run shows each layer as it is. */
void auxlcd_end_hold(struct auxlcd *lcd)
{
	struct auxlcd_layer *layer, *next;

	mutex_lock(&lcd->lock);
	lcd->shared.holding = false;
	list_for_each_entry_safe(layer, next, &lcd->windows, node) {
		layer->holding = false;
		if (layer->closed)
			auxlcd_layer_free(lcd, layer);
	}
	mutex_unlock(&lcd->lock);
}

/*
 * For fsync(): ends the hold on @layer, whose writer has finished drawing. Other programs
 * may still be redrawing, so this waits for their holds to expire.
 */
void auxlcd_layer_settle(struct auxlcd *lcd, struct auxlcd_layer *layer)
{
	struct auxlcd_layer *other;
	bool others_hold;

	mutex_lock(&lcd->lock);
	layer->holding = false;
	others_hold = is_holding(&lcd->shared);
	list_for_each_entry(other, &lcd->windows, node)
		others_hold |= is_holding(other);
	mutex_unlock(&lcd->lock);

	if (others_hold)
		schedule_timeout_killable(REDRAW_GRACE);
}

void auxlcd_layers_changed(struct auxlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	lcd->unseen_write = true;
	auxlcd_redraw(lcd);
}

/*
 * Starts a hold, for a clear or a close. The glass shows the picture from just before it, so
 * a program that clears and redraws without a pause still has its frames seen. A second
 * clear with nothing drawn in between does not start a new hold.
 */
void auxlcd_layer_hold(struct auxlcd_layer *layer)
{
	if (is_holding(layer) && auxlcd_screen_is_blank(&layer->wanted))
		return;
	auxlcd_screen_copy(&layer->before_clear, &layer->wanted);
	layer->holding = true;
	layer->hold_until = jiffies + REDRAW_GRACE;
}

/* The attributes set the shared screen's options, and its owner sets a window's. */
struct auxlcd_options auxlcd_layer_options(const struct auxlcd *lcd,
					   const struct auxlcd_layer *layer)
{
	if (layer != &lcd->shared)
		return (struct auxlcd_options){
			.encoding = layer->window.encoding,
			.wrap = layer->window.flags & AUXLCD_WINDOW_WRAP,
			.scroll = layer->window.flags & AUXLCD_WINDOW_SCROLL,
			.kana = READ_ONCE(lcd->charset) == AUXLCD_JAPANESE,
		};
	return (struct auxlcd_options){
		.encoding = READ_ONCE(lcd->options.encoding),
		.wrap = READ_ONCE(lcd->options.wrap),
		.scroll = READ_ONCE(lcd->options.scroll),
		.kana = READ_ONCE(lcd->charset) == AUXLCD_JAPANESE,
	};
}
