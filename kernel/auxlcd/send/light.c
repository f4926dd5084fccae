// SPDX-License-Identifier: GPL-2.0
/* How bright a display is to be, from its backlight device, its escapes and its windows. */

#include <linux/jiffies.h>

#include "auxlcd/core.h"

static bool is_flashing(struct auxlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	lcd->flashing = lcd->flashing && time_before(jiffies, lcd->flash_until);
	if (lcd->flashing)
		auxlcd_rerun_at(lcd, lcd->flash_until);
	return lcd->flashing;
}

/* Whether the escapes and the windows have the backlight on. Only the worker calls it. */
bool auxlcd_wants_light(struct auxlcd *lcd, const struct auxlcd_composite *wanted)
{
	return is_flashing(lcd) || wanted->screen.look.light;
}

/* Sets @modes->lit and @modes->brightness. Only the worker calls it. */
void auxlcd_choose_light(struct auxlcd *lcd, const struct auxlcd_composite *wanted,
			 struct auxlcd_modes *modes)
{
	int brightness = auxlcd_brightness_get(&lcd->updater->brightness);
	bool light = auxlcd_wants_light(lcd, wanted);
	bool dim = !light && lcd->desc.emissive;

	if (wanted->lit && !brightness)
		brightness = U8_MAX;
	lcd->glass.was_dimmed |= dim;
	if (brightness == AUXLCD_NO_BRIGHTNESS)
		brightness = lcd->glass.was_dimmed ? U8_MAX : AUXLCD_UNSET;
	if (dim)
		brightness = min(brightness, AUXLCD_DIMMED);

	modes->lit = brightness && (light || dim);
	modes->brightness = brightness ? brightness : AUXLCD_UNSET;
}
