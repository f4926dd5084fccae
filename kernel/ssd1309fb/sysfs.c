// SPDX-License-Identifier: GPL-2.0
/* The panel's attributes. */

#include <linux/sysfs.h>

#include "ssd1309.h"

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", panel->chip.model.name);
}
static DEVICE_ATTR_RO(model);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(panel->dither));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);
	int ret;

	ret = auxlcd_updater_set_switch(panel->updater, &panel->dither, buf);
	if (ret)
		return ret;
	return count;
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
	int ret;

	ret = auxlcd_updater_set_switch(panel->updater, &panel->invert, buf);
	if (ret)
		return ret;
	return count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t shift_seconds_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(panel->shift_seconds));
}

static ssize_t shift_seconds_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);
	unsigned int seconds;

	if (kstrtouint(buf, 10, &seconds) || seconds > AUXLCD_MAX_SECONDS)
		return -EINVAL;
	WRITE_ONCE(panel->shift_seconds, seconds);
	auxlcd_updater_kick(panel->updater);
	return count;
}
static DEVICE_ATTR_RW(shift_seconds);

/* Whether the glass has this pixel lit, counted as programs see the picture. */
static bool is_lit(const struct ssd1309 *panel, unsigned int x, unsigned int y)
{
	const struct ssd1309_chip *chip = &panel->chip;
	struct ssd1309_size size = chip->model.size;
	unsigned int column = x, row = y;

	if (panel->rotation % 180) {
		column = size.width - 1 - y;
		row = x;
	}
	if (panel->rotation >= 180) {
		column = size.width - 1 - column;
		row = size.height - 1 - row;
	}
	return chip->modes.on &&
	       (chip->shown.pages[row / 8][column] >> row % 8 & 1) != chip->modes.invert;
}

static ssize_t emit_pixels(const struct ssd1309 *panel, char *buf)
{
	struct ssd1309_size size = ssd1309_rotated(panel, panel->chip.model.size);
	unsigned int x, y;
	int length = 0;

	for (y = 0; y < size.height; y++) {
		u8 row[SSD1309_WIDTH / 8] = { };

		for (x = 0; x < size.width; x++)
			row[x / 8] |= is_lit(panel, x, y) << (7 - x % 8);
		length += sysfs_emit_at(buf, length, "%*phN\n", size.width / 8, row);
	}
	return length;
}

static ssize_t pixels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);
	ssize_t ret;

	if (mutex_lock_killable(&panel->lock))
		return -EINTR;
	ret = panel->error ? -EIO : emit_pixels(panel, buf);
	mutex_unlock(&panel->lock);
	return ret;
}
static DEVICE_ATTR_ADMIN_RO(pixels);

static struct auxlcd_updater *find_updater(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	return panel->updater;
}

static struct auxlcd_updater_attribute online = { AUXLCD_ATTR_ONLINE, find_updater };
static struct auxlcd_updater_attribute refresh_seconds = { AUXLCD_ATTR_REFRESH, find_updater };
static struct auxlcd_updater_attribute idle_seconds = { AUXLCD_ATTR_IDLE, find_updater };

static struct attribute *ssd1309_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	&dev_attr_shift_seconds.attr,
	&dev_attr_pixels.attr,
	&online.attr.attr,
	&refresh_seconds.attr.attr,
	&idle_seconds.attr.attr,
	NULL
};

const struct attribute_group ssd1309_group = { .attrs = ssd1309_attrs };
