// SPDX-License-Identifier: GPL-2.0
/* The panel's attributes, and its brightness as /sys/class/backlight/oledN. */

#include <compat/backlight.h>

#include "ssd1309.h"

static ssize_t store_switch(struct ssd1309 *panel, bool *setting, const char *buf, size_t count)
{
	int ret = updater_parse_switch(buf);

	if (ret < 0)
		return ret;
	WRITE_ONCE(*setting, ret);
	updater_kick(&panel->updater);
	return count;
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return store_switch(panel, &panel->dither, buf, count);
}
static DEVICE_ATTR_RW(dither);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return store_switch(panel, &panel->invert, buf, count);
}
static DEVICE_ATTR_RW(invert);

static struct updater *find_updater(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return &panel->updater;
}

static struct updater_attribute online = { UPDATER_ONLINE, find_updater };
static struct updater_attribute refresh_seconds = { UPDATER_REFRESH_SECONDS, find_updater };
static struct updater_attribute idle_seconds = { UPDATER_IDLE_SECONDS, find_updater };

static struct attribute *ssd1309_attrs[] = {
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	&online.attr.attr,
	&refresh_seconds.attr.attr,
	&idle_seconds.attr.attr,
	NULL
};

static const struct attribute_group ssd1309_group = { .attrs = ssd1309_attrs };

static int ssd1309_backlight_update(struct backlight_device *backlight)
{
	struct ssd1309 *panel = bl_get_data(backlight);

	WRITE_ONCE(panel->brightness, backlight_get_brightness(backlight));
	updater_wake(&panel->updater);
	updater_kick(&panel->updater);
	return 0;
}

static const struct backlight_ops ssd1309_backlight_ops = {
	.update_status = ssd1309_backlight_update,
	BACKLIGHT_STANDS_ALONE,
};

/* Not the driver's dev_groups: those come after the framebuffer's uevent. */
int devm_ssd1309_sysfs_register(struct ssd1309 *panel)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = panel->brightness,
		.max_brightness = U8_MAX,
	};
	struct device *dev = panel->info->device;
	int ret = devm_device_add_group(dev, &ssd1309_group);

	if (ret || !IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return ret;
	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, panel->name, dev, panel,
							      &ssd1309_backlight_ops, &properties));
}
