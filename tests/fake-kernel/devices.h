/* SPDX-License-Identifier: GPL-2.0 */
/* Modules, devices and their resources, properties, sysfs and the log, for one display. */
#ifndef HOSTED_DEVICES_H
#define HOSTED_DEVICES_H

#include <sys/types.h>

#include "tasks.h"

#define __init
#define __exit
#define __user
#define KBUILD_MODNAME "hosted"
#define THIS_MODULE NULL
#define PAGE_SIZE 4096
#define ENOTSUPP 524
#define IS_ENABLED(option) 1
#define CONFIG_GPIOLIB 1
#define EXPORT_SYMBOL_NS_GPL(name, namespace)
#define EXPORT_TRACEPOINT_SYMBOL_GPL(name)
#define TP_PROTO(...) __VA_ARGS__
#define TRACE_EVENT(name, parameters, ...)              \
	static inline void trace_##name(parameters)     \
	{                                               \
	}                                               \
	static inline bool trace_##name##_enabled(void) \
	{                                               \
		return true;                            \
	}                                               \
	struct trace_##name
#define MODULE_IMPORT_NS(namespace)
#define MODULE_DESCRIPTION(text)
#define MODULE_LICENSE(text)
#define MODULE_DEVICE_TABLE(bus, table)
#define MODULE_PARM_DESC(name, text)
#define module_param(name, type, mode)
#define module_param_string(name, text, size, mode)
#define kernel_param_lock(module)
#define kernel_param_unlock(module)
#define module_exit(function) void (*const exit_##function)(void) = function
#define module_init(function)                                         \
	__attribute__((constructor)) static void run_##function(void) \
	{                                                             \
		function();                                           \
	}

#define ERR_PTR(error) ((void *)(long)(error))
#define PTR_ERR(pointer) ((long)(pointer))
#define IS_ERR(pointer) ((unsigned long)(pointer) >= -4095UL)
#define PTR_ERR_OR_ZERO(pointer)                  \
	({                                        \
		long value_ = PTR_ERR(pointer);   \
		IS_ERR(value_) ? (int)value_ : 0; \
	})

#define GFP_KERNEL 0
#define kmalloc(size, flags) malloc(size)
#define kzalloc(size, flags) calloc(1, size)
#define kfree free

struct list_head {
	struct list_head *next, *prev;
};

#define INIT_LIST_HEAD(head) ((head)->next = (head)->prev = (head))
#define list_add_tail(node, head)                                                         \
	(*(node) = (struct list_head){ head, (head)->prev }, (head)->prev->next = (node), \
	 (head)->prev = (node))
#define list_del(node) ((node)->prev->next = (node)->next, (node)->next->prev = (node)->prev)
#define list_add(node, after)                                                                \
	(*(node) = (struct list_head){ (after)->next, after }, (after)->next->prev = (node), \
	 (after)->next = (node))
/* It looks ahead, so an entry may be freed on the way. */
#define list_walk(entry, head, member, way)                                                      \
	for (struct list_head *at_ = (head)->way, *ahead_;                                       \
	     ahead_ = at_->way, at_ != (head) &&                                                 \
					((entry) = container_of(at_, typeof(*(entry)), member)); \
	     at_ = ahead_)
#define list_for_each_entry(entry, head, member) list_walk(entry, head, member, next)
#define list_for_each_entry_reverse(entry, head, member) list_walk(entry, head, member, prev)
#define list_for_each_entry_safe(entry, spare, head, member) \
	(void)&(spare);                                      \
	list_for_each_entry(entry, head, member)

struct kref {
	int count;
};

#define kref_init(kref) ((kref)->count = 1)
#define kref_get(kref) ((kref)->count++)
#define kref_put(kref, release) (--(kref)->count ? (void)0 : release(kref))

typedef unsigned short umode_t;

struct kobject {
	char name[16];
};

struct attribute {
	const char *name;
	umode_t mode;
};

struct attribute_group {
	const char *name;
	struct attribute **attrs;
	umode_t (*is_visible)(struct kobject *kobj, struct attribute *attr, int index);
};

struct device {
	struct kobject kobj;
	struct device *parent;
	struct class *class;
	const struct attribute_group **groups;
	void *driver_data;
	u32 id;
	dev_t devt;
	int references;
};

struct class
{
	const char *name;
	const struct attribute_group **dev_groups;
	void (*dev_release)(struct device *dev);
	int (*shutdown_pre)(struct device *dev);
	const void *pm;
};

struct device_attribute {
	struct attribute attr;
	ssize_t (*show)(struct device *dev, struct device_attribute *attr, char *buf);
	ssize_t (*store)(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);
};

/* clang-format off */
#define __ATTR(name, mode, show, store) { { #name, mode }, show, store }
#define DEVICE_ATTR(name, ...) struct device_attribute dev_attr_##name = __ATTR(name, __VA_ARGS__)
#define DEFINE_SIMPLE_DEV_PM_OPS(name, suspend, resume) int (*name[])(struct device *) = { suspend, resume }
/* clang-format on */
#define DEVICE_ATTR_RO(name) DEVICE_ATTR(name, 0444, name##_show, NULL)
#define DEVICE_ATTR_RW(name) DEVICE_ATTR(name, 0644, name##_show, name##_store)
#define DEVICE_ATTR_ADMIN_RO(name) DEVICE_ATTR(name, 0400, name##_show, NULL)
#define DEVICE_ATTR_ADMIN_RW(name) DEVICE_ATTR(name, 0600, name##_show, name##_store)
#define pm_sleep_ptr(pointer) (pointer)
#define class_register(class) ((void)(class), 0)
#define class_unregister(class) ((void)0)
#define sysfs_notify(...) ((void)0)
#define sysfs_notify_dirent(node) ((void)(node))
#define sysfs_get_dirent(parent, name) NULL
#define sysfs_put(node) ((void)(node))
#define sysfs_emit_at(buffer, at, ...) kernel_format((buffer) + (at), PAGE_SIZE - (at), __VA_ARGS__)
#define sysfs_emit(buffer, ...) kernel_format(buffer, PAGE_SIZE, __VA_ARGS__)
#define kobj_to_dev(object) container_of(object, struct device, kobj)
#define dev_name(dev) ((dev)->kobj.name)
#define dev_set_name(dev, ...) (snprintf(dev_name(dev), sizeof(dev_name(dev)), __VA_ARGS__) < 0)
#define dev_get_drvdata(dev) ((dev)->driver_data)
#define dev_set_drvdata(dev, data) ((dev)->driver_data = (data))
#define device_initialize(dev) ((dev)->references = 1)
#define get_device(dev) ((dev)->references++)
#define put_device(dev) (--(dev)->references ? (void)0 : (dev)->class->dev_release(dev))
#define device_add(dev) (class_device = (dev), 0)
#define device_del(dev) (class_device = NULL)
#define device_is_registered(dev) (class_device == (dev))

/* lcd0, while it exists. */
extern struct device *class_device;
/* Takes "name" or "group/name"; NULL if it is absent or hidden. */
struct device_attribute *find_attribute(const char *path);

#define DEFINE_XARRAY_ALLOC(name) void *name
#define xa_lock(array) ((void)0)
#define xa_unlock(array) ((void)0)
#define xa_destroy(array) ((void)0)
#define xa_for_each_range(array, index, entry, first, last) \
	for ((index) = 0; !(index) && ((entry) = *(array)); (index)++)
#define xa_alloc(array, id, ...) (*(id) = 0)
#define xa_store(array, index, entry, flags) (*(array) = (entry))
#define xa_erase(array, index) (*(array) = NULL)
#define xa_err PTR_ERR_OR_ZERO

int devm_add_action_or_reset(struct device *dev, void (*action)(void *data), void *data);
void *devm_kzalloc(struct device *dev, size_t size, int flags);
char *devm_kasprintf(struct device *dev, int flags, const char *format, ...);
void devres_release_all(void);
#define devm_kcalloc(dev, count, size, flags) devm_kzalloc(dev, (count) * (size), flags)

/* A number is decimal or hexadecimal text, and an array of bytes is hexadecimal digits. */
void property_add(const char *name, const char *value);
const char *property_value(const char *name);
int device_property_read_u32(struct device *dev, const char *name, u32 *value);
int device_property_read_string(struct device *dev, const char *name, const char **value);
#define device_property_present(dev, name) (property_value(name) != NULL)
#define device_property_read_bool device_property_present
#define dev_fwnode(dev) (dev)
#define device_property_count_u8(dev, name) ((int)strlen(property_value(name)) / 2)
#define device_property_read_u8_array(dev, name, to, count) hex2bin(to, property_value(name), count)
#define device_get_match_data(dev) ((const void *)property_value("match"))

/* Each line starts with its level. */
extern FILE *kernel_log;
void printk_at(int level, const char *format, ...);
#define dev_err(dev, ...) printk_at(3, __VA_ARGS__)
#define dev_warn(dev, ...) printk_at(4, __VA_ARGS__)
#define dev_notice(dev, ...) printk_at(5, __VA_ARGS__)
#define dev_info(dev, ...) printk_at(6, __VA_ARGS__)
#define dev_dbg(dev, ...) printk_at(7, __VA_ARGS__)
#define pr_notice(...) printk_at(5, __VA_ARGS__)
#define dev_err_ratelimited dev_err
#define dev_notice_ratelimited dev_notice
#define dev_info_ratelimited dev_info
#define dev_err_probe(dev, error, ...) (dev_err(dev, __VA_ARGS__), (error))

/* strings.c */
int kernel_format(char *buffer, size_t size, const char *format, ...);
int kstrtouint(const char *text, unsigned int base, unsigned int *value);
int kstrtou8(const char *text, unsigned int base, u8 *value);
bool sysfs_streq(const char *a, const char *b);
int match_string(const char *const *names, size_t count, const char *text);
int hex2bin(u8 *bytes, const char *text, size_t count);
char *bin2hex(char *text, const void *bytes, size_t count);
void *memchr_inv(const void *bytes, int value, size_t count);
#define scnprintf kernel_format
#define sysfs_match_string(names, text) match_string(names, ARRAY_SIZE(names), text)

#endif
