// SPDX-License-Identifier: GPL-2.0
/* The attributes that only Matrix Orbital modules have. */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <tracepoints.h>

#include "display.h"
#include "eeprom.h"
#include "mtxorb.h"
#include "outputs.h"
#include "raw.h"

static ssize_t firmware_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	u8 firmware = READ_ONCE(mo->link.identity.firmware);

	if (!firmware)
		return sysfs_emit(buf, "unknown\n");
	return sysfs_emit(buf, "%u.%u\n", firmware >> 4, firmware & 0xf);
}
static DEVICE_ATTR_RO(firmware);

/* Turns the space after the last word, if there is one, into the end of the line. */
static ssize_t end_list(char *buf, int length)
{
	length = max(length, 1);
	buf[length - 1] = '\n';
	return length;
}

static ssize_t unknown_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	int brightness, contrast, length = 0;
	unsigned int line;

	auxlcd_get_levels(mo->lcd, &brightness, &contrast);
	if (brightness == AUXLCD_UNSET)
		length += sysfs_emit_at(buf, length, "brightness ");
	if (contrast == AUXLCD_UNSET && READ_ONCE(mo->link.features) & MTXORB_CONTRAST)
		length += sysfs_emit_at(buf, length, "contrast ");
	for (line = 0; line < mo->link.model->gpos; line++)
		if (!mtxorb_outputs_is_known(mo->outputs, line))
			length += sysfs_emit_at(buf, length, "GPO%u ", line + 1);
	return end_list(buf, length);
}
static DEVICE_ATTR_RO(unknown_levels);

static ssize_t late_levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	bool brightness, contrast;

	mtxorb_display_late_levels(mo->display, &brightness, &contrast);
	return end_list(buf, sysfs_emit(buf, "%s%s", brightness ? "brightness " : "",
					contrast ? "contrast " : ""));
}
static DEVICE_ATTR_RO(late_levels);

static ssize_t header_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", mtxorb_header_modes[mtxorb_outputs_have_pins(mo->outputs)]);
}

static ssize_t header_mode_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	int outputs = sysfs_match_string(mtxorb_header_modes, buf);
	int ret;

	if (outputs < 0)
		return outputs;
	ret = mtxorb_outputs_take_pins(mo->outputs, outputs);
	if (ret)
		return ret;
	return count;
}
static DEVICE_ATTR_RW(header_mode);

static ssize_t command_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	size_t length = mtxorb_raw_replies(mo->raw, buf);

	buf[length] = '\n';
	return length + 1;
}

static ssize_t command_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	int ret = mtxorb_raw_check(READ_ONCE(mo->link.features), buf, count);

	trace_auxlcd_write(count);
	if (ret)
		return ret;
	/* Send any pending text first, or it would follow these commands and undo them. */
	auxlcd_flush(mo->lcd);
	ret = mtxorb_raw_send(mo->raw, buf, count);
	if (ret)
		return ret;
	return count;
}
static DEVICE_ATTR_ADMIN_RW(command);

static ssize_t data_lock_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0x%02x\n", READ_ONCE(mo->eeprom->data_lock));
}

static ssize_t data_lock_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	u8 level;

	if (kstrtou8(buf, 0, &level) || level & ~MTXORB_LOCK_BITS)
		return -EINVAL;
	mtxorb_eeprom_declare_lock(mo->eeprom, level);
	return count;
}
static DEVICE_ATTR_RW(data_lock);

static struct attribute *mtxorb_attrs[] = {
	&dev_attr_command.attr,
	&dev_attr_data_lock.attr,
	&dev_attr_firmware.attr,
	&dev_attr_header_mode.attr,
	&dev_attr_late_levels.attr,
	&dev_attr_unknown_levels.attr,
	NULL
};

static umode_t mtxorb_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct mtxorb *mo = dev_get_drvdata(kobj_to_dev(kobj));

	if (attr == &dev_attr_header_mode.attr && !mtxorb_link_has(&mo->link, MTXORB_HEADER_MODE))
		return 0;
	if (attr == &dev_attr_data_lock.attr && !mtxorb_link_has(&mo->link, MTXORB_SAVE_LOCK))
		return 0;
	return attr->mode;
}

const struct attribute_group mtxorb_group = {
	.attrs = mtxorb_attrs,
	.is_visible = mtxorb_attr_mode,
};
