// SPDX-License-Identifier: GPL-2.0
/* The driver core's part: resources, properties, attributes and the log. */

#include <stdarg.h>

#include "devices.h"

struct device *class_device;
FILE *kernel_log;

static struct {
	void (*action)(void *data);
	void *data;
} resources[64];
static size_t resource_count;

static struct {
	char name[48];
	char value[256];
} properties[16];
static size_t property_count;

int devm_add_action_or_reset(struct device *dev, void (*action)(void *data), void *data)
{
	resources[resource_count].action = action;
	resources[resource_count++].data = data;
	return 0;
}

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	void *memory = calloc(1, size);

	devm_add_action_or_reset(dev, free, memory);
	return memory;
}

char *devm_kasprintf(struct device *dev, int flags, const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) < 0)
		abort();
	va_end(arguments);
	devm_add_action_or_reset(dev, free, text);
	return text;
}

void devres_release_all(void)
{
	for (; resource_count; resource_count--)
		resources[resource_count - 1].action(resources[resource_count - 1].data);
}

void property_add(const char *name, const char *value)
{
	snprintf(properties[property_count].name, sizeof(properties[0].name), "%s", name);
	snprintf(properties[property_count++].value, sizeof(properties[0].value), "%s", value);
}

const char *property_value(const char *name)
{
	for (size_t i = property_count; i--;)
		if (!strcmp(properties[i].name, name))
			return properties[i].value;
	return NULL;
}

int device_property_read_string(struct device *dev, const char *name, const char **value)
{
	if (!property_value(name))
		return -EINVAL;
	*value = property_value(name);
	return 0;
}

int device_property_read_u32(struct device *dev, const char *name, u32 *value)
{
	return property_value(name) ? kstrtouint(property_value(name), 0, value) : -EINVAL;
}

static struct attribute *find_in_group(const struct attribute_group *group, const char *path)
{
	size_t folder = group->name ? strlen(group->name) + 1 : 0;

	if (folder && strncmp(path, group->name, folder - 1) != 0)
		return NULL;
	for (int i = 0; group->attrs[i]; i++)
		if (!strcmp(group->attrs[i]->name, path + folder) &&
		    (!group->is_visible ||
		     group->is_visible(&class_device->kobj, group->attrs[i], i)))
			return group->attrs[i];
	return NULL;
}

struct device_attribute *find_attribute(const char *path)
{
	const struct attribute_group **lists[] = { class_device->class->dev_groups,
						   class_device->groups };
	struct attribute *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
		for (const struct attribute_group **group = lists[i]; group && *group && !found;
		     group++)
			found = find_in_group(*group, path);
	return (struct device_attribute *)found;
}

void printk_at(int level, const char *format, ...)
{
	va_list arguments;

	fprintf(kernel_log, "%d ", level);
	va_start(arguments, format);
	vfprintf(kernel_log, format, arguments);
	va_end(arguments);
}
