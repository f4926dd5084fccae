/* SPDX-License-Identifier: GPL-2.0 */
/* What the graphic driver needs besides. Its fbdev files and bus files run only in the guest. */
#ifndef HOSTED_GRAPHIC_H
#define HOSTED_GRAPHIC_H

#include <linux/fb.h>

#include "buses.h"

typedef int atomic_t;
typedef s64 atomic64_t;

#define atomic_read(counter) (*(counter))
#define atomic_read_acquire atomic_read
#define smp_rmb() ((void)0)

struct vm_area_struct;

struct fb_deferred_io {
	char unused;
};

struct fb_info {
	int node;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	char *screen_buffer;
};

struct dev_pm_ops {
	int (*suspend)(struct device *dev);
	int (*resume)(struct device *dev);
};

struct platform_device {
	struct device dev;
	const char *name;
};

struct platform_driver {
	struct device_driver driver;
	int (*probe)(struct platform_device *pdev);
};

struct platform_device *platform_device_register_data(struct device *parent, const char *name,
						      int id, const void *data, size_t size);

/* clang-format off */
#define EXPORT_NS_GPL_SIMPLE_DEV_PM_OPS(name, suspend, resume, namespace) \
	const struct dev_pm_ops name = { suspend, resume }
/* clang-format on */
#define MODULE_ALIAS(name)
#define MODULE_ALIAS_MISCDEV(minor)
#define module_platform_driver(name) struct platform_driver *const the_##name = &name
#define platform_device_unregister(pdev) ((void)(pdev))
#define DEFINE_IDA(name) int name
#define ida_alloc(ida, flags) (*(ida))
#define ida_free(ida, number) ((void)(number))
#define devm_kmalloc devm_kzalloc
#define devm_device_add_group(dev, group) 0
#define devm_gpiod_get_optional(dev, name, flags) NULL
#define gpiod_set_value_cansleep(line, level) ((void)0)

/* For the tests */

int bind_panel(const char *bus_name);
long panel_draw(u8 *pixels, size_t length);
long panel_tune(const char *name, const char *value, FILE *answer);

#endif
