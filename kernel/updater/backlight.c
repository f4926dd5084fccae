// SPDX-License-Identifier: GPL-2.0
/* A display's brightness, as a device in /sys/class/backlight. */

#include <compat/backlight.h>

#include <updater.h>

static int updater_backlight_update(struct backlight_device *backlight)
{
	struct updater *updater = bl_get_data(backlight);

	WRITE_ONCE(updater->brightness, backlight_get_brightness(backlight));
	updater_wake(updater);
	updater_kick(updater);
	return 0;
}

static const struct backlight_ops updater_backlight_ops = {
	.update_status = updater_backlight_update,
	BACKLIGHT_STANDS_ALONE,
};

/* With UPDATER_NO_BRIGHTNESS, the attribute reads as full until it is written. */
int devm_updater_backlight_register(struct device *parent, struct updater *updater,
				    const char *name, int brightness)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = brightness == UPDATER_NO_BRIGHTNESS ? U8_MAX : brightness,
		.max_brightness = U8_MAX,
	};

	updater->brightness = brightness;
	if (!IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;
	return PTR_ERR_OR_ZERO(devm_backlight_device_register(parent, name, parent, updater,
							      &updater_backlight_ops, &properties));
}
EXPORT_SYMBOL_GPL(devm_updater_backlight_register);
