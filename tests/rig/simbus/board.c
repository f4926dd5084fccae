// SPDX-License-Identifier: GPL-2.0
/*
 * A board for tests: UARTs, I2C, SPI and GPIOs whose far ends are in userspace.
 * An overlay written to /dev/simboard adds one, until that file is closed.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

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

static int loader_release(struct inode *inode, struct file *file)
{
	int id = xa_is_value(file->private_data) ? xa_to_value(file->private_data) : 0;

	return of_overlay_remove(&id);
}

static const struct file_operations loader_fops = {
	.owner = THIS_MODULE,
	.write = loader_write,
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
	&board_driver,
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
	keep_virtio_awake();
	return simbus_uart_init() ?: misc_register(&simbus_device) ?: misc_register(&loader) ?:
	       platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(simbus_init);

MODULE_DESCRIPTION("Buses for testing auxlcd");
MODULE_LICENSE("GPL");
