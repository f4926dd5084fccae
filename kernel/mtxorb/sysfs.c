// SPDX-License-Identifier: GPL-2.0
/* The attributes that only Matrix Orbital modules have. */

#include <linux/string.h>
#include <linux/sysfs.h>

#include <compat/hex.h>

#include "mtxorb.h"

static ssize_t firmware_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	u8 firmware = READ_ONCE(mo->identity.firmware);

	if (!firmware)
		return sysfs_emit(buf, "unknown\n");
	return sysfs_emit(buf, "%u.%u\n", firmware >> 4, firmware & 0xf);
}
static DEVICE_ATTR_RO(firmware);

static ssize_t header_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", mtxorb_header_modes[READ_ONCE(mo->header.outputs)]);
}

static ssize_t header_mode_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	int outputs = sysfs_match_string(mtxorb_header_modes, buf);

	if (outputs < 0)
		return outputs;
	return mtxorb_header_set_mode(dev_get_drvdata(dev), outputs) ?: count;
}
static DEVICE_ATTR_RW(header_mode);

static ssize_t command_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	char *end;

	mutex_lock(&mo->link.lock);
	end = bin2hex(buf, mo->link.raw_reply, mo->link.raw_length);
	mutex_unlock(&mo->link.lock);
	*end++ = '\n';
	return end - buf;
}

static ssize_t command_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return mtxorb_send_raw(dev_get_drvdata(dev), buf, count) ?: count;
}
static DEVICE_ATTR_ADMIN_RW(command);

static struct attribute *mtxorb_attrs[] = {
	&dev_attr_command.attr,
	&dev_attr_firmware.attr,
	&dev_attr_header_mode.attr,
	NULL
};

static umode_t mtxorb_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct mtxorb *mo = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_header_mode.attr && !(mo->features & MTXORB_SHARED_HEADER))
		return 0;
	return attr->mode;
}

static const struct attribute_group mtxorb_group = {
	.attrs = mtxorb_attrs,
	.is_visible = mtxorb_attr_mode,
};

const struct attribute_group *mtxorb_groups[] = { &mtxorb_group, &mtxorb_saved_group, NULL };
