// SPDX-License-Identifier: GPL-2.0
/* The life of a text display: numbering, registration, sleep and removal. */

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/xarray.h>

#include <compat/slab.h>

#include "charset.h"
#include "core.h"

/* A number is reserved while its driver is bound, and filled while it can be opened. */
static DEFINE_XARRAY_ALLOC(auxlcd_displays);

/* The lowest-numbered display in the range, with a reference; or NULL. */
struct auxlcd *auxlcd_get(unsigned int first, unsigned int last)
{
	unsigned long index = first;
	struct auxlcd *lcd;

	xa_lock(&auxlcd_displays);
	lcd = xa_find(&auxlcd_displays, &index, last, XA_PRESENT);
	if (lcd)
		get_device(&lcd->dev);
	xa_unlock(&auxlcd_displays);
	return lcd;
}

/* The three below run before the bus's own callbacks: lcdN is its child. */
static int auxlcd_suspend(struct device *dev)
{
	auxlcd_end_hold(to_auxlcd(dev));
	updater_pause(&to_auxlcd(dev)->updater);
	return 0;
}

static int auxlcd_resume(struct device *dev)
{
	updater_resume(&to_auxlcd(dev)->updater);
	return 0;
}

static int auxlcd_shutdown(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	mutex_lock(&lcd->lock);
	lcd->gone = true;
	mutex_unlock(&lcd->lock);
	auxlcd_end_hold(lcd);
	updater_stop(&lcd->updater);
	return 0;
}

static void auxlcd_release(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	mutex_destroy(&lcd->lock);
	mutex_destroy(&lcd->write_lock);
	kfree(lcd);
}

static DEFINE_SIMPLE_DEV_PM_OPS(auxlcd_pm_ops, auxlcd_suspend, auxlcd_resume);

static struct class auxlcd_class = {
	.name = "auxlcd",
	.dev_groups = auxlcd_groups,
	.dev_release = auxlcd_release,
	.shutdown_pre = auxlcd_shutdown,
	.pm = pm_sleep_ptr(&auxlcd_pm_ops),
};

static int read_size(struct device *dev, const char *property, unsigned int *size,
		     unsigned int most)
{
	if (!device_property_present(dev, property))
		return 0;
	if (device_property_read_u32(dev, property, size) || !*size || *size > most)
		return dev_err_probe(dev, -EINVAL, "%s must be 1 to %u\n", property, most);
	return 0;
}

/* Replaces @panel's size and ROM with those that the firmware gives, if any. */
int auxlcd_read_properties(struct device *dev, struct auxlcd_panel *panel)
{
	const char *name;
	int ret;

	ret = read_size(dev, "display-width-chars", &panel->columns, AUXLCD_MAX_COLUMNS) ?:
	      read_size(dev, "display-height-chars", &panel->rows, AUXLCD_MAX_ROWS);
	if (ret || device_property_read_string(dev, "auxlcd,charset", &name))
		return ret;

	ret = match_string(auxlcd_charset_names, AUXLCD_CHARSETS, name);
	if (ret < 0)
		return dev_err_probe(dev, ret,
				     "auxlcd,charset is \"%s\"; it must be ascii, japanese, european, western-1 or russian\n",
				     name);
	panel->charset = ret;
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_read_properties);

static void auxlcd_free(void *data)
{
	struct auxlcd *lcd = data;

	xa_erase(&auxlcd_displays, lcd->dev.id);
	put_device(&lcd->dev);
}

/* Gives a display its name, so that the driver can label its other parts. */
struct auxlcd *devm_auxlcd_alloc(struct device *parent,
				 const struct auxlcd_panel *panel, void *driver)
{
	struct auxlcd *lcd;
	int ret;

	if (!panel->columns || panel->columns > AUXLCD_MAX_COLUMNS ||
	    !panel->rows || panel->rows > AUXLCD_MAX_ROWS)
		return ERR_PTR(-EINVAL);

	lcd = kzalloc_obj(*lcd, GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);
	ret = xa_alloc(&auxlcd_displays, &lcd->dev.id, NULL,
		       XA_LIMIT(0, AUXLCD_MAX_DISPLAYS - 1), GFP_KERNEL);
	if (ret) {
		kfree(lcd);
		return ERR_PTR(ret);
	}

	lcd->panel = *panel;
	lcd->charset = panel->charset;
	lcd->contrast = AUXLCD_UNSET;
	mutex_init(&lcd->write_lock);
	mutex_init(&lcd->lock);
	auxlcd_screen_init(&lcd->wanted, panel->columns, panel->rows);
	updater_init(&lcd->updater, &lcd->dev, auxlcd_send);

	device_initialize(&lcd->dev);
	lcd->dev.class = &auxlcd_class;
	lcd->dev.parent = parent;
	lcd->dev.groups = panel->groups;
	lcd->dev.devt = auxlcd_chardev_number(lcd->dev.id);
	dev_set_drvdata(&lcd->dev, driver);

	ret = devm_add_action_or_reset(parent, auxlcd_free, lcd) ?:
	      dev_set_name(&lcd->dev, "lcd%u", lcd->dev.id);
	return ret ? ERR_PTR(ret) : lcd;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_alloc);

static void auxlcd_withdraw(void *data)
{
	struct auxlcd *lcd = data;

	/* The slot exists already, so this cannot fail. */
	xa_store(&auxlcd_displays, lcd->dev.id, NULL, GFP_KERNEL);
	auxlcd_shutdown(&lcd->dev);
	if (device_is_registered(&lcd->dev))
		device_del(&lcd->dev);
}

/* From here until unbind, the panel's callbacks may be called. */
int devm_auxlcd_register(struct auxlcd *lcd)
{
	struct device *parent = lcd->dev.parent;
	int ret;

	/* device_add() is last: its uevent says that all else is ready. */
	ret = devm_updater_backlight_register(parent, &lcd->updater, auxlcd_name(lcd),
					      UPDATER_NO_BRIGHTNESS) ?:
	      devm_add_action_or_reset(parent, auxlcd_withdraw, lcd) ?:
	      xa_err(xa_store(&auxlcd_displays, lcd->dev.id, lcd, GFP_KERNEL));
	if (ret)
		return ret;
	updater_resume(&lcd->updater);
	return device_add(&lcd->dev);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_register);

const char *auxlcd_name(const struct auxlcd *lcd)
{
	return dev_name(&lcd->dev);
}
EXPORT_SYMBOL_GPL(auxlcd_name);

int auxlcd_number(const struct auxlcd *lcd)
{
	return lcd->dev.id;
}
EXPORT_SYMBOL_GPL(auxlcd_number);

/* Until the next write, which restores everything, the driver may draw by itself. */
void auxlcd_lend(struct auxlcd *lcd)
{
	auxlcd_end_hold(lcd);
	updater_sync(&lcd->updater);
	mutex_lock(&lcd->lock);
	lcd->lent = true;
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_GPL(auxlcd_lend);

/* Runs the worker, and so the panel's update(), and returns the result. */
int auxlcd_sync(struct auxlcd *lcd)
{
	return updater_sync(&lcd->updater);
}
EXPORT_SYMBOL_GPL(auxlcd_sync);

/* The driver saw a fault outside update(). Any context. */
void auxlcd_forget(struct auxlcd *lcd)
{
	updater_forget(&lcd->updater);
}
EXPORT_SYMBOL_GPL(auxlcd_forget);

/* A key was pressed. Any context. */
void auxlcd_wake(struct auxlcd *lcd)
{
	updater_wake(&lcd->updater);
}
EXPORT_SYMBOL_GPL(auxlcd_wake);

static int __init auxlcd_init(void)
{
	int ret = class_register(&auxlcd_class);

	if (ret)
		return ret;
	ret = auxlcd_chardev_init();
	if (ret)
		class_unregister(&auxlcd_class);
	return ret;
}
module_init(auxlcd_init);

static void __exit auxlcd_exit(void)
{
	auxlcd_chardev_exit();
	class_unregister(&auxlcd_class);
	xa_destroy(&auxlcd_displays);
}
module_exit(auxlcd_exit);

MODULE_DESCRIPTION("Text core for front-panel character displays");
MODULE_LICENSE("GPL");
