// SPDX-License-Identifier: GPL-2.0
/* A text display's brightness, as /sys/class/backlight/lcdN. */

#include <compat/backlight.h>

#include "core.h"

static int auxlcd_backlight_update(struct backlight_device *backlight)
{
	struct auxlcd *lcd = bl_get_data(backlight);

	mutex_lock(&lcd->lock);
	lcd->brightness = backlight_get_brightness(backlight);
	mutex_unlock(&lcd->lock);
	updater_wake(&lcd->updater);
	updater_kick(&lcd->updater);
	return 0;
}

static const struct backlight_ops auxlcd_backlight_ops = {
	.update_status = auxlcd_backlight_update,
	BACKLIGHT_STANDS_ALONE,
};

int devm_auxlcd_backlight_register(struct auxlcd *lcd)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = U8_MAX,
		.max_brightness = U8_MAX,
	};
	struct device *parent = lcd->dev.parent;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(parent, auxlcd_name(lcd), parent,
							      lcd, &auxlcd_backlight_ops,
							      &properties));
}
