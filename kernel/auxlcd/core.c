// SPDX-License-Identifier: GPL-2.0
/* The life of a text display: registration, sleep and removal. */

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>

#include <compat/export.h>
#include <compat/slab.h>

#include "auxlcd/characters/charset.h"
#include "core.h"

/*
 * Suspend and shutdown reach lcdN before the bus's device, which is its parent, and resume
 * reaches it afterwards. So the bus works during each of these three callbacks.
 */
static int auxlcd_suspend(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	auxlcd_end_hold(lcd);
	if (!auxlcd_is_graphic(lcd))
		auxlcd_updater_pause(lcd->updater);
	return 0;
}

static int auxlcd_resume(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	if (!auxlcd_is_graphic(lcd))
		auxlcd_updater_resume(lcd->updater);
	return 0;
}

static void stop(struct auxlcd *lcd, enum auxlcd_ending ending)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	WRITE_ONCE(lcd->ending, ending);
	mutex_unlock(&lcd->lock);
	wake_up_interruptible_all(&lcd->state_changed);
	auxlcd_end_hold(lcd);
	if (!auxlcd_is_graphic(lcd))
		auxlcd_updater_stop(lcd->updater);
}

static int auxlcd_shutdown(struct device *dev)
{
	stop(to_auxlcd(dev), AUXLCD_HALTING);
	return 0;
}

static void auxlcd_release(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	mutex_destroy(&lcd->lock);
	mutex_destroy(&lcd->write_lock);
	auxlcd_updater_put(lcd->updater);
	kfree(lcd->canvas);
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

/**
 * auxlcd_read_properties() - take a display's size and ROM from the firmware
 * @dev: the bus's device
 * @desc: holds the defaults, which stay where @dev has no property
 *
 * Return: 0, or -EINVAL once the bad property has been logged.
 */
int auxlcd_read_properties(struct device *dev, struct auxlcd_desc *desc)
{
	const char *name;
	int ret;

	ret = read_size(dev, "display-width-chars", &desc->columns, AUXLCD_MAX_COLUMNS);
	if (ret)
		return ret;
	ret = read_size(dev, "display-height-chars", &desc->rows, AUXLCD_MAX_ROWS);
	if (ret)
		return ret;
	if (device_property_read_string(dev, "auxlcd,charset", &name))
		return 0;

	ret = match_string(auxlcd_charset_names, AUXLCD_CHARSETS, name);
	if (ret < 0)
		return dev_err_probe(dev, ret,
				     "auxlcd,charset is \"%s\"; it must be ascii, japanese, european, western-1, russian or a02\n",
				     name);
	desc->charset = ret;
	return 0;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_read_properties, AUXLCD_NAMESPACE);

static void auxlcd_free(void *data)
{
	struct auxlcd *lcd = data;

	auxlcd_number_free(lcd);
	put_device(&lcd->dev);
}

static bool has_possible_size(const struct auxlcd_desc *desc)
{
	if (!desc->columns || desc->columns > AUXLCD_MAX_COLUMNS || !desc->rows)
		return false;
	if (desc->updater)
		return desc->rows <= AUXLCD_MAX_DRAWN_ROWS &&
		       desc->columns == desc->width / AUXLCD_CELL_WIDTH &&
		       desc->width * desc->rows <= AUXLCD_DOTS_BYTES &&
		       desc->columns * desc->rows <= AUXLCD_MAX_DRAWN_CELLS;
	return desc->rows <= AUXLCD_MAX_ROWS;
}

/**
 * devm_auxlcd_alloc() - make a text display, which users cannot see yet
 * @parent: the bus's device, whose binding holds a reference to the result
 * @desc: is copied
 * @driver: is passed to @desc's callbacks, and is the drvdata of lcdN
 *
 * The display has its name at once, so that the driver can label its other parts
 * before it calls devm_auxlcd_register().
 *
 * Return: the display, or an error pointer: -EINVAL for an impossible size,
 * -EBUSY if every number is taken, or -ENOMEM.
 */
struct auxlcd *devm_auxlcd_alloc(struct device *parent,
				 const struct auxlcd_desc *desc, void *driver)
{
	struct auxlcd *lcd;
	int ret;

	if (!has_possible_size(desc))
		return ERR_PTR(-EINVAL);

	lcd = kzalloc_obj(*lcd, GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);
	ret = auxlcd_number_reserve(lcd);
	if (ret) {
		kfree(lcd);
		return ERR_PTR(ret);
	}

	lcd->desc = *desc;
	lcd->charset = desc->charset;
	lcd->contrast = AUXLCD_UNSET;
	mutex_init(&lcd->write_lock);
	mutex_init(&lcd->lock);
	auxlcd_layers_init(lcd);
	auxlcd_render_blank(&lcd->sent);

	device_initialize(&lcd->dev);
	lcd->dev.class = &auxlcd_class;
	lcd->dev.parent = parent;
	lcd->dev.groups = desc->groups;
	lcd->dev.devt = auxlcd_chardev_number(lcd->dev.id);
	dev_set_drvdata(&lcd->dev, driver);

	ret = devm_add_action_or_reset(parent, auxlcd_free, lcd);
	if (ret)
		return ERR_PTR(ret);
	if (desc->updater) {
		lcd->updater = auxlcd_updater_get(desc->updater);
		lcd->canvas = auxlcd_canvas_alloc();
		if (!lcd->canvas)
			return ERR_PTR(-ENOMEM);
	} else {
		lcd->updater = auxlcd_updater_create(&lcd->dev, auxlcd_send, lcd);
		if (!lcd->updater)
			return ERR_PTR(-ENOMEM);
	}
	ret = dev_set_name(&lcd->dev, "lcd%u", lcd->dev.id);
	return ret ? ERR_PTR(ret) : lcd;
}
EXPORT_SYMBOL_NS_GPL(devm_auxlcd_alloc, AUXLCD_NAMESPACE);

static void auxlcd_withdraw(void *data)
{
	struct auxlcd *lcd = data;

	auxlcd_number_withdraw(lcd);
	stop(lcd, AUXLCD_UNBINDING);
	auxlcd_updater_set_alias(lcd->updater, NULL);
	if (device_is_registered(&lcd->dev))
		device_del(&lcd->dev);
}

/**
 * devm_auxlcd_register() - show a display to users, and start its worker
 * @lcd: from devm_auxlcd_alloc()
 *
 * The driver's callbacks may be called before this returns, and until the parent is
 * unbound. Unbinding delivers the last write, so acquire all that the callbacks use
 * before this call: devres then releases it afterwards.
 *
 * Return: 0 or a negative error number.
 */
int devm_auxlcd_register(struct auxlcd *lcd)
{
	struct device *parent = lcd->dev.parent;
	int ret;

	ret = devm_auxlcd_brightness_register(parent, lcd->updater, auxlcd_name(lcd));
	if (ret)
		return ret;
	ret = devm_add_action_or_reset(parent, auxlcd_withdraw, lcd);
	if (ret)
		return ret;
	ret = auxlcd_number_publish(lcd);
	if (ret)
		return ret;
	auxlcd_resume(&lcd->dev);

	/* Add the device last, because its uevent tells programs that the display is ready. */
	ret = device_add(&lcd->dev);
	if (!ret && auxlcd_is_graphic(lcd))
		auxlcd_updater_set_alias(lcd->updater, &lcd->dev);
	return ret;
}
EXPORT_SYMBOL_NS_GPL(devm_auxlcd_register, AUXLCD_NAMESPACE);

/**
 * auxlcd_name() - give a display's name
 * @lcd: the display
 *
 * Return: "lcdN", which lasts as long as @lcd.
 */
const char *auxlcd_name(const struct auxlcd *lcd)
{
	return dev_name(&lcd->dev);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_name, AUXLCD_NAMESPACE);

/**
 * auxlcd_number() - give a display's number
 * @lcd: the display
 *
 * Return: the N of lcdN.
 */
int auxlcd_number(const struct auxlcd *lcd)
{
	return lcd->dev.id;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_number, AUXLCD_NAMESPACE);

/**
 * auxlcd_get_levels() - give the levels that the user has set
 * @lcd: the display
 * @brightness: receives 0 to 255, or AUXLCD_UNSET
 * @contrast: likewise
 */
void auxlcd_get_levels(const struct auxlcd *lcd, int *brightness, int *contrast)
{
	int level = auxlcd_brightness_get(&lcd->updater->brightness);

	*brightness = level == AUXLCD_NO_BRIGHTNESS ? AUXLCD_UNSET : level;
	*contrast = READ_ONCE(lcd->contrast);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_get_levels, AUXLCD_NAMESPACE);

/**
 * auxlcd_flush() - wait until the writes so far are on the glass
 * @lcd: the display
 *
 * Returns at once if the bus is failing. The wait is bounded, and a fatal signal ends it.
 *
 * Context: sleeps. The caller must not hold anything that the driver's update() takes.
 */
void auxlcd_flush(struct auxlcd *lcd)
{
	auxlcd_end_hold(lcd);
	auxlcd_updater_kick(lcd->updater);
	auxlcd_updater_flush(lcd->updater);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_flush, AUXLCD_NAMESPACE);

/**
 * auxlcd_forget() - have the display set up and painted afresh
 * @lcd: the display
 *
 * For a driver that has seen a fault or a reset outside its update().
 *
 * Context: any.
 */
void auxlcd_forget(struct auxlcd *lcd)
{
	auxlcd_updater_forget(lcd->updater);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_forget, AUXLCD_NAMESPACE);

/**
 * auxlcd_wake() - report a key press, which ends or postpones idling
 * @lcd: the display
 *
 * Context: any.
 */
void auxlcd_wake(struct auxlcd *lcd)
{
	auxlcd_updater_wake(lcd->updater);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_wake, AUXLCD_NAMESPACE);

/**
 * auxlcd_can_idle() - tell whether idle_seconds is set, so that keys must be noticed
 * @lcd: the display
 *
 * Context: any.
 * Return: true if it is.
 */
bool auxlcd_can_idle(struct auxlcd *lcd)
{
	return READ_ONCE(lcd->updater->idle_seconds);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_can_idle, AUXLCD_NAMESPACE);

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
	auxlcd_numbers_exit();
}
module_exit(auxlcd_exit);

MODULE_DESCRIPTION("Text core for front-panel character displays");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
