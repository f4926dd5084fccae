// SPDX-License-Identifier: GPL-2.0
/* Monochrome OLEDs of the SSD1309's family: a panel's life. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <compat/export.h>

#include "ssd1309.h"

/* After the display is switched off, its high voltage needs this long to drain. */
#define DISCHARGE_MS		100

static unsigned int rotate;
module_param(rotate, uint, 0644);
MODULE_PARM_DESC(rotate, "Degrees to rotate the next panels that no device tree describes (0)");

static DEFINE_IDA(ssd1309_numbers);

static int ssd1309_suspend(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->asleep, true);
	auxlcd_updater_pause(panel->updater);
	msleep(DISCHARGE_MS);
	return 0;
}

static int ssd1309_resume(struct device *dev)
{
	struct ssd1309 *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->asleep, false);
	auxlcd_updater_resume(panel->updater);
	return 0;
}

/**
 * DOC: auxlcd_ssd1309_pm_ops
 *
 * For the driver of a bus whose devices go to auxlcd_ssd1309_probe(). The panel is
 * dark during sleep, and is set up afresh afterwards, as it may have lost its power.
 */
EXPORT_NS_GPL_SIMPLE_DEV_PM_OPS(auxlcd_ssd1309_pm_ops, ssd1309_suspend, ssd1309_resume, AUXLCD);

static void stop(void *data)
{
	struct ssd1309 *panel = data;

	WRITE_ONCE(panel->asleep, true);
	auxlcd_updater_stop(panel->updater);
}

/**
 * auxlcd_ssd1309_shutdown() - put a panel to sleep for good
 * @dev: as given to auxlcd_ssd1309_probe()
 *
 * When this returns, the panel's power may be cut. Programs and fbcon may go on
 * drawing afterwards, but only into memory.
 */
void auxlcd_ssd1309_shutdown(struct device *dev)
{
	stop(dev_get_drvdata(dev));
	msleep(DISCHARGE_MS);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_ssd1309_shutdown, AUXLCD_NAMESPACE);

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

static int read_wiring(struct device *dev, struct ssd1309_model *model)
{
	unsigned int spare = model->type->columns - model->size.width;

	device_property_read_u32(dev, "solomon,col-offset", &model->first_column);
	if (model->first_column > spare)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,col-offset must be at most %u on the %s\n", spare,
				     model->name);
	if (device_property_read_bool(dev, "solomon,com-seq"))
		model->flags |= SSD1309_SEQUENTIAL;
	if (device_property_read_bool(dev, "solomon,com-alt"))
		model->flags &= ~SSD1309_SEQUENTIAL;
	if (device_property_read_bool(dev, "solomon,no-resistor"))
		model->flags |= SSD1309_NO_RESISTOR;
	if (model->flags & SSD1309_NO_RESISTOR && !model->type->has_reference)
		return dev_err_probe(dev, -EINVAL,
				     "solomon,no-resistor: the %s has no reference of its own\n",
				     model->name);
	return 0;
}

static int connect_chip(struct device *dev, struct ssd1309_chip *chip,
			const struct ssd1309_bus *bus, void *bus_data)
{
	chip->dev = dev;
	chip->bus = bus;
	chip->bus_data = bus_data;
	chip->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(chip->reset))
		return dev_err_probe(dev, PTR_ERR(chip->reset), "cannot get reset-gpios\n");
	chip->buffer = devm_kmalloc(dev, SSD1309_MAX_TRANSFER, GFP_KERNEL);
	return chip->buffer ? 0 : -ENOMEM;
}

static int publish(struct device *dev, struct ssd1309 *panel)
{
	int ret = give_name(dev, panel);

	if (ret)
		return ret;
	/* Not the driver's dev_groups, which would appear only after the framebuffer's uevent. */
	ret = devm_device_add_group(dev, &ssd1309_group);
	if (ret)
		return ret;
	ret = devm_auxlcd_brightness_register(dev, panel->updater, panel->name);
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(dev, stop, panel);
	if (ret)
		return ret;
	return ssd1309_fb_register(panel);
}

static void remove_text(void *text)
{
	platform_device_unregister(text);
}

/*
 * Adds the child device that ssd1309fb-text binds to. As that driver is separate, this one
 * works without the text core.
 */
static int add_text(struct device *dev, const struct ssd1309 *panel)
{
	struct platform_device *text;

	text = platform_device_register_data(dev, SSD1309_TEXT_DEVICE, panel->number, NULL, 0);
	if (IS_ERR(text))
		return PTR_ERR(text);
	return devm_add_action_or_reset(dev, remove_text, text);
}

/**
 * auxlcd_ssd1309_probe() - make a panel of a device, until that is unbound
 * @dev: the device, whose drvdata this takes
 * @model_name: the data of its match in SSD1309_MODELS, or NULL
 * @bus: how to reach it; must outlive the binding
 * @bus_data: passed to @bus
 *
 * Return: 0, also if the panel does not answer yet; or an error for the bus's probe.
 */
int auxlcd_ssd1309_probe(struct device *dev, const char *model_name, const struct ssd1309_bus *bus,
			 void *bus_data)
{
	struct ssd1309_model model = *ssd1309_find_model(model_name);
	u32 rotation = dev_fwnode(dev) ? 0 : READ_ONCE(rotate), depth = 16;
	struct ssd1309 *panel;
	int ret;

	device_property_read_u32(dev, "auxlcd,depth", &depth);
	device_property_read_u32(dev, "rotation", &rotation);
	if (rotation % 90 || rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	ret = read_wiring(dev, &model);
	if (ret)
		return ret;

	panel = devm_ssd1309_fb_alloc(dev, &model, rotation, depth);
	if (IS_ERR(panel))
		return PTR_ERR(panel);
	mutex_init(&panel->lock);
	panel->updater = auxlcd_updater_create(dev, ssd1309_send, panel);
	if (!panel->updater)
		return -ENOMEM;
	panel->updater->brightness.level = SSD1309_BRIGHTNESS;
	dev_set_drvdata(dev, panel);

	ret = connect_chip(dev, &panel->chip, bus, bus_data);
	if (ret)
		return ret;
	ret = publish(dev, panel);
	if (ret)
		return ret;
	auxlcd_updater_resume(panel->updater);
	dev_info(dev, "%s: fb%d, %ux%u\n", panel->name, panel->info->node, panel->info->var.xres,
		 panel->info->var.yres);
	return device_property_read_bool(dev, "auxlcd,no-text") ? 0 : add_text(dev, panel);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_ssd1309_probe, AUXLCD_NAMESPACE);

MODULE_DESCRIPTION("Framebuffer for SSD1305, SSD1306, SSD1309, SSD1315 and SH1106 OLEDs");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
