// SPDX-License-Identifier: GPL-2.0
/*
 * A write changes a draft of its layer, and then commits it. So the worker never sees half
 * of a write (up to 64 KiB), and never waits while a long one is parsed.
 */

#include <linux/jiffies.h>

#include "auxlcd/core.h"
#include "commit.h"
#include "window.h"

#define FLASH_TIME (4 * HZ)

/*
 * Display on/off and the backlight belong to the whole display, not to a window. The shared
 * screen stores them, so they are copied into each draft and back from it.
 */
static void copy_switches(struct auxlcd_screen *to, const struct auxlcd_screen *from)
{
	to->look.visible = from->look.visible;
	to->look.light = from->look.light;
}

/* Copies @layer's screen, for a writer to change and commit. */
void auxlcd_layer_draft(struct auxlcd *lcd, const struct auxlcd_layer *layer,
			struct auxlcd_screen *draft)
{
	lockdep_assert_held(&lcd->write_lock);

	mutex_lock(&lcd->lock);
	auxlcd_screen_copy(draft, &layer->wanted);
	auxlcd_screen_set_options(draft, auxlcd_layer_options(lcd, layer));
	copy_switches(draft, &lcd->shared.wanted);
	mutex_unlock(&lcd->lock);
}

static void commit_window(struct auxlcd *lcd, struct auxlcd_layer *layer,
			  const struct auxlcd_screen *draft)
{
	bool appears = draft->written && !layer->wanted.written;

	auxlcd_screen_copy(&layer->wanted, draft);
	copy_switches(&lcd->shared.wanted, draft);

	/*
	 * A new window has no old picture to hold, so show it as soon as it has text. It can
	 * then replace a window that has just closed without a gap.
	 */
	if (!layer->before_clear.written && !auxlcd_screen_is_blank(draft))
		layer->holding = false;
	if (!appears)
		return;
	auxlcd_windows_update_states(lcd);
	if (layer->window.flags & AUXLCD_WINDOW_LIT)
		auxlcd_updater_wake(lcd->updater);
}

static void commit(struct auxlcd *lcd, struct auxlcd_layer *layer, struct auxlcd_screen *draft)
{
	if (draft->events.cleared)
		auxlcd_layer_hold(layer);
	if (draft->events.flashed) {
		lcd->flashing = true;
		lcd->flash_until = jiffies + FLASH_TIME;
	}
	/* A graphic display has one switch. A reset undoes only what an escape did to it. */
	if (auxlcd_is_graphic(lcd) &&
	    (draft->events.switched || draft->look.visible != lcd->shared.wanted.look.visible))
		auxlcd_brightness_switch(lcd->updater, draft->look.visible);
	draft->events = (struct auxlcd_events){ };

	if (layer != &lcd->shared)
		commit_window(lcd, layer, draft);
	else
		auxlcd_screen_copy(&layer->wanted, draft);
	auxlcd_layers_changed(lcd);
}

/* Makes @draft the screen that @layer wants. */
int auxlcd_layer_commit(struct auxlcd *lcd, struct auxlcd_layer *layer,
			struct auxlcd_screen *draft)
{
	int ret = 0;

	lockdep_assert_held(&lcd->write_lock);

	mutex_lock(&lcd->lock);
	if (lcd->gone)
		ret = -ENODEV;
	else
		commit(lcd, layer, draft);
	mutex_unlock(&lcd->lock);
	return ret;
}
