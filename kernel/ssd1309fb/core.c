// SPDX-License-Identifier: GPL-2.0
/* 128x32 OLEDs with an SSD1305 or SSD1309: the worker, and the panel's life. */

#include <linux/gpio/consumer.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/property.h>

#include "ssd1309.h"

/* The chips' own default; brighter pixels burn in sooner. */
#define DEFAULT_BRIGHTNESS 128

static DEFINE_IDA(ssd1309_numbers);

static int ssd1309_send(struct updater *updater, enum updater_trust trust)
{
	struct ssd1309 *panel = container_of(updater, struct ssd1309, updater);
	struct ssd1309_format format = {
		.depth = READ_ONCE(panel->depth),
		.rotation = panel->rotation,
		.dither = READ_ONCE(panel->dither),
	};
	struct ssd1309_modes modes = {
		.invert = READ_ONCE(panel->invert),
		.contrast = READ_ONCE(updater->brightness),
	};
	bool changed;

	ssd1309_convert(&panel->next, panel->info->screen_buffer, &format);
	changed = memcmp(&panel->next, &panel->chip.shown, sizeof(panel->next)) ||
		  modes.invert != panel->chip.modes.invert;
	modes.on = !updater_check_idle(updater, changed) && modes.contrast &&
		   !READ_ONCE(panel->blanked) && !READ_ONCE(panel->asleep);
	return ssd1309_update(&panel->chip, &panel->next, &modes, trust);
}

static int ssd1309_suspend(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->asleep, true);
	updater_pause(&panel->updater);
	return 0;
}

static int ssd1309_resume(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->asleep, false);
	updater_resume(&panel->updater);
	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(ssd1309_pm_ops, ssd1309_suspend, ssd1309_resume);

/* fbcon may go on drawing afterwards, but only into memory. */
void ssd1309_shutdown(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->asleep, true);
	updater_stop(&panel->updater);
}
EXPORT_SYMBOL_GPL(ssd1309_shutdown);

static void stop(void *dev)
{
	ssd1309_shutdown(dev);
}

static void free_number(void *data)
{
	struct ssd1309 *panel = data;

	ida_free(&ssd1309_numbers, panel->number);
}

static int give_name(struct device *dev, struct ssd1309 *panel)
{
	panel->number = ida_alloc(&ssd1309_numbers, GFP_KERNEL);
	if (panel->number < 0)
		return panel->number;
	snprintf(panel->name, sizeof(panel->name), "oled%d", panel->number);
	return devm_add_action_or_reset(dev, free_number, panel);
}

static int describe_chip(struct device *dev, struct ssd1309_chip *chip, unsigned int ram_columns)
{
	unsigned int spare = ram_columns - SSD1309_WIDTH;

	chip->first_column = spare;
	device_property_read_u32(dev, "solomon,col-offset", &chip->first_column);
	if (chip->first_column > spare)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,col-offset must be 0 on an SSD1309, and 0 to 4 on an SSD1305\n");

	chip->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(chip->reset))
		return dev_err_probe(dev, PTR_ERR(chip->reset), "cannot get reset-gpios\n");
	chip->buffer = devm_kmalloc(dev, SSD1309_MAX_TRANSFER, GFP_KERNEL);
	return chip->buffer ? 0 : -ENOMEM;
}

int ssd1309_probe(struct device *dev, unsigned int ram_columns, const struct ssd1309_bus *bus,
		  void *bus_data)
{
	u32 rotation = 0, depth = 16;
	struct ssd1309 *panel;
	int ret;

	device_property_read_u32(dev, "auxlcd,depth", &depth);
	device_property_read_u32(dev, "rotation", &rotation);
	if (rotation % 90 || rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	panel = devm_ssd1309_fb_alloc(dev, rotation, depth);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	panel->chip.bus = bus;
	panel->chip.bus_data = bus_data;
	updater_init(&panel->updater, dev, ssd1309_send);
	dev_set_drvdata(dev, panel);

	/* A driver's dev_groups would come after the framebuffer's uevent. */
	ret = describe_chip(dev, &panel->chip, ram_columns) ?: give_name(dev, panel) ?:
	      devm_device_add_group(dev, &ssd1309_group) ?:
	      devm_updater_backlight_register(dev, &panel->updater, panel->name,
					      DEFAULT_BRIGHTNESS) ?:
	      devm_add_action_or_reset(dev, stop, dev) ?: ssd1309_fb_register(panel);
	if (ret)
		return ret;
	updater_resume(&panel->updater);
	dev_info(dev, "%s: fb%d, %ux%u\n", panel->name, panel->info->node, panel->info->var.xres,
		 panel->info->var.yres);
	return 0;
}
EXPORT_SYMBOL_GPL(ssd1309_probe);

MODULE_DESCRIPTION("Framebuffer for 128x32 OLEDs with an SSD1305 or SSD1309");
MODULE_LICENSE("GPL");
