// SPDX-License-Identifier: GPL-2.0
/* A display's brightness and its switch, as devices in /sys/class/backlight. */

#include <compat/backlight.h>
#include <compat/export.h>
#include <updater.h>

/* Values of bl_power, whose names differ between kernels. */
#define POWER_ON	0
#define POWER_OFF	4

/* Only what changes is passed on, so as not to undo a write to the other device's attribute. */
static void set(struct auxlcd_updater *updater, int level, bool off)
{
	struct auxlcd_brightness *brightness = &updater->brightness;
	unsigned int i;

	lockdep_assert_held(&updater->lock);

	for (i = 0; i < ARRAY_SIZE(brightness->devices); i++) {
		struct backlight_device *backlight = brightness->devices[i];

		if (backlight && level != brightness->level)
			WRITE_ONCE(backlight->props.brightness, level);
		if (backlight && off != brightness->off && off != !!backlight->props.power)
			WRITE_ONCE(backlight->props.power, off ? POWER_OFF : POWER_ON);
	}
	WRITE_ONCE(brightness->level, level);
	WRITE_ONCE(brightness->off, off);
}

static int brightness_update(struct backlight_device *backlight)
{
	struct auxlcd_updater *updater = bl_get_data(backlight);

	spin_lock_irq(&updater->lock);
	set(updater, backlight->props.brightness, backlight->props.power != POWER_ON);
	spin_unlock_irq(&updater->lock);
	auxlcd_updater_wake(updater);
	auxlcd_updater_kick(updater);
	return 0;
}

static const struct backlight_ops brightness_ops = {
	.update_status = brightness_update,
	BACKLIGHT_STANDS_ALONE,
};

/**
 * auxlcd_brightness_switch() - switch a display on or off, as a write to bl_power does
 * @updater: the display's
 * @on: which also ends idling
 *
 * Context: any.
 */
void auxlcd_brightness_switch(struct auxlcd_updater *updater, bool on)
{
	unsigned long flags;

	spin_lock_irqsave(&updater->lock, flags);
	set(updater, updater->brightness.level, !on);
	spin_unlock_irqrestore(&updater->lock, flags);
	if (on)
		auxlcd_updater_wake(updater);
	auxlcd_updater_kick(updater);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_brightness_switch, AUXLCD_NAMESPACE);

static void list_device(struct auxlcd_updater *updater, struct backlight_device *backlight)
{
	struct auxlcd_brightness *brightness = &updater->brightness;

	spin_lock_irq(&updater->lock);
	brightness->devices[!!brightness->devices[0]] = backlight;
	if (brightness->level != AUXLCD_NO_BRIGHTNESS)
		WRITE_ONCE(backlight->props.brightness, brightness->level);
	WRITE_ONCE(backlight->props.power, brightness->off ? POWER_OFF : POWER_ON);
	spin_unlock_irq(&updater->lock);
}

static void unlist_device(void *data)
{
	struct backlight_device *backlight = data;
	struct auxlcd_updater *updater = bl_get_data(backlight);
	struct auxlcd_brightness *brightness = &updater->brightness;

	spin_lock_irq(&updater->lock);
	brightness->devices[brightness->devices[0] != backlight] = NULL;
	spin_unlock_irq(&updater->lock);
}

/**
 * devm_auxlcd_brightness_register() - let the user set a display's brightness
 * @parent: the backlight device lasts until this is unbound, and @updater must too
 * @updater: the display's, which can have two backlight devices. While its level is
 *	AUXLCD_NO_BRIGHTNESS, the attribute reads as full.
 * @name: of the backlight device
 *
 * In a kernel without the backlight class, the first level stays.
 *
 * Return: 0 or a negative error number.
 */
int devm_auxlcd_brightness_register(struct device *parent, struct auxlcd_updater *updater,
				    const char *name)
{
	int level = READ_ONCE(updater->brightness.level);
	struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = level == AUXLCD_NO_BRIGHTNESS ? U8_MAX : level,
		.max_brightness = U8_MAX,
	};
	struct backlight_device *backlight;

	if (!IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;
	backlight = devm_backlight_device_register(parent, name, parent, updater, &brightness_ops,
						   &properties);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);
	list_device(updater, backlight);
	return devm_add_action_or_reset(parent, unlist_device, backlight);
}
EXPORT_SYMBOL_NS_GPL(devm_auxlcd_brightness_register, AUXLCD_NAMESPACE);
