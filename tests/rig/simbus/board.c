// SPDX-License-Identifier: GPL-2.0
/*
 * A board for tests: UARTs, I2C, SPI and GPIOs whose far ends are in userspace.
 * An overlay written to /dev/simboard adds one, until that file is closed. Any
 * ioctl there shuts its devices down, as a power-off would.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

static struct platform_driver board_driver;

static ssize_t loader_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	void *blob = vmemdup_user(from, size);
	int id = 0, ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);
#ifdef COMPAT_OVERLAY_NO_BASE
	ret = of_overlay_fdt_apply(blob, size, &id);
#else
	ret = of_overlay_fdt_apply(blob, size, &id, NULL);
#endif
	kvfree(blob);
	file->private_data = xa_mk_value(id);
	wait_for_device_probe();
	return ret ?: size;
}

/* A real power-off would take the simulators and the test with it. */
static int shut_down(struct device *dev, void *unused)
{
	device_for_each_child_reverse(dev, NULL, shut_down);
	if (dev->class && dev->class->shutdown_pre)
		dev->class->shutdown_pre(dev);
	if (dev->bus && dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else if (dev->driver && dev->driver->shutdown)
		dev->driver->shutdown(dev);
	return 0;
}

static long loader_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	return driver_for_each_device(&board_driver.driver, NULL, NULL, shut_down);
}

static int unbind_all_but_gpios(struct device *dev, void *unused)
{
	if (dev->driver == &board_driver.driver)
		return device_for_each_child_reverse(dev, NULL, unbind_all_but_gpios);
	if (dev->driver != &simbus_gpio_driver.driver &&
	    dev->driver != &simbus_inputs_driver.driver)
		device_release_driver(dev);
	return 0;
}

static int loader_release(struct inode *inode, struct file *file)
{
	int id = xa_is_value(file->private_data) ? xa_to_value(file->private_data) : 0;
	int ret;

	/* The GPIOs must outlast their users, as on a real board. */
	ret = driver_for_each_device(&board_driver.driver, NULL, NULL, unbind_all_but_gpios);
	if (ret)
		return ret;
	return of_overlay_remove(&id);
}

static const struct file_operations loader_fops = {
	.owner = THIS_MODULE,
	.write = loader_write,
	.unlocked_ioctl = loader_ioctl,
	.release = loader_release,
};

static struct miscdevice loader = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "simboard",
	.fops = &loader_fops,
};

static int board_probe(struct platform_device *pdev)
{
	return devm_of_platform_populate(&pdev->dev);
}

static const struct of_device_id board_matches[] = { { .compatible = "auxlcd,sim-board" }, { } };

static struct platform_driver board_driver = {
	.probe = board_probe,
	.driver = { .name = "simboard", .of_match_table = board_matches },
};

static struct platform_driver *const drivers[] = {
	&simbus_gpio_driver, &simbus_i2c_driver, &simbus_spi_driver, &simbus_uart_driver,
	&simbus_inputs_driver, &board_driver,
};

/* A suspend test must not reset these: 9p, which carries the tests, does not survive it. */
static void keep_virtio_awake(void)
{
	struct platform_device *pdev;
	struct device_node *node;

	for_each_compatible_node(node, NULL, "virtio,mmio") {
		pdev = of_find_device_by_node(node);
		if (pdev)
			dev_pm_syscore_device(&pdev->dev, true);
		platform_device_put(pdev);
	}
}

/* It lives as long as its guest, so nothing is ever undone. */
static int __init simbus_init(void)
{
	int ret;

	keep_virtio_awake();
	ret = simbus_uart_init();
	if (ret)
		return ret;
	ret = misc_register(&simbus_device);
	if (ret)
		return ret;
	ret = misc_register(&loader);
	if (ret)
		return ret;
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(simbus_init);

MODULE_DESCRIPTION("Buses for testing auxlcd");
MODULE_LICENSE("GPL");
