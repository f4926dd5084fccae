// SPDX-License-Identifier: GPL-2.0
/* How bright a display is to be, from its backlight device, its escapes and its windows. */

#include <linux/jiffies.h>

#include "auxlcd/core.h"

/* The brightness of an emissive panel whose "backlight" is off: faint, but legible. */
#define DIMMED 24

static bool is_flashing(struct auxlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	lcd->flashing = lcd->flashing && time_before(jiffies, lcd->flash_until);
	if (lcd->flashing)
		auxlcd_updater_rerun_at(&lcd->updater, lcd->flash_until);
	return lcd->flashing;
}

/* Sets @modes->lit and @modes->brightness. Only the worker calls it. */
void auxlcd_choose_light(struct auxlcd *lcd, const struct auxlcd_composite *wanted,
			 struct auxlcd_modes *modes)
{
	int brightness = auxlcd_brightness_get(&lcd->brightness);
	bool light = is_flashing(lcd) || wanted->screen.look.light;
	bool dim = !light && lcd->panel.emissive;

	if (wanted->lit && !brightness)
		brightness = U8_MAX;
	lcd->glass.was_dimmed |= dim;
	if (brightness == AUXLCD_NO_BRIGHTNESS)
		brightness = lcd->glass.was_dimmed ? U8_MAX : AUXLCD_UNSET;
	if (dim)
		brightness = min(brightness, DIMMED);

	modes->lit = brightness && (light || dim);
	modes->brightness = brightness ? brightness : AUXLCD_UNSET;
}

static bool wake(struct auxlcd_updater *updater, u64 pressed_at)
{
	auxlcd_updater_wake(updater);
	return auxlcd_updater_was_idle_since(updater, pressed_at);
}

/* Wakes the display. Returns whether idling had it dark at the press, or at any time since. */
bool auxlcd_wake_by_key(struct auxlcd *lcd, u64 pressed_at)
{
	bool was_dark = wake(&lcd->updater, pressed_at);

	/* The updater beneath is valid only until unbind, which sets gone under this lock. */
	mutex_lock(&lcd->lock);
	if (lcd->panel.beneath && !lcd->gone)
		was_dark |= wake(lcd->panel.beneath, pressed_at);
	mutex_unlock(&lcd->lock);
	return was_dark;
}
