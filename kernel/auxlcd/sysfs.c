// SPDX-License-Identifier: GPL-2.0
/* The attributes in /sys/class/auxlcd/lcdN that need no driver. */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "auxlcd/characters/charset.h"
#include "auxlcd/parse/utf8.h"
#include "core.h"

/* Reported until the user sets a contrast, because the device's own cannot be read. */
#define FACTORY_CONTRAST 128

static const char *const encoding_names[] = {
	[AUXLCD_UTF_8] = "utf-8",
	[AUXLCD_LATIN1] = "latin1",
	[AUXLCD_ROM_CODES] = "raw",
};

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_auxlcd(dev)->desc.model);
}
static DEVICE_ATTR_RO(model);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_auxlcd(dev)->desc.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_auxlcd(dev)->desc.rows);
}
static DEVICE_ATTR_RO(rows);

/* Appends cell @index of the display to @out, and returns the new end. */
static char *emit_cell(const struct auxlcd *lcd, char *out, unsigned int index, u32 character)
{
	BUILD_BUG_ON(AUXLCD_MAX_DRAWN_CELLS * (AUXLCD_UTF8_MAX + 1) >= PAGE_SIZE);

	out += auxlcd_utf8_encode(character, out);
	if (index % lcd->desc.columns == lcd->desc.columns - 1)
		*out++ = '\n';
	return out;
}

static ssize_t contents_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	const struct auxlcd_screen *screen;
	char *out = buf;
	unsigned int i;

	mutex_lock(&lcd->lock);
	screen = &auxlcd_compose_wanted(lcd)->screen;
	for (i = 0; i < lcd->desc.columns * lcd->desc.rows; i++)
		out = emit_cell(lcd, out, i,
				auxlcd_cell_character(auxlcd_screen_cell(screen, i), lcd->charset));
	mutex_unlock(&lcd->lock);
	return out - buf;
}
static DEVICE_ATTR_ADMIN_RO(contents);

static u32 sent_character(const struct auxlcd *lcd, unsigned int index)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->canvas)
		return lcd->canvas->sent[index];
	return auxlcd_cell_character(AUXLCD_RAW | lcd->sent.codes[index], lcd->sent_charset);
}

static ssize_t shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	char *out = buf;
	unsigned int i;

	mutex_lock(&lcd->lock);
	for (i = 0; i < lcd->desc.columns * lcd->desc.rows; i++)
		out = emit_cell(lcd, out, i, sent_character(lcd, i));
	mutex_unlock(&lcd->lock);
	return out - buf;
}
static DEVICE_ATTR_ADMIN_RO(shown);

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	unsigned int slot;
	int length = 0;

	mutex_lock(&lcd->lock);
	for (slot = 0; slot < AUXLCD_GLYPHS; slot++)
		length += sysfs_emit_at(buf, length, "%*phN\n", AUXLCD_GLYPH_ROWS,
					lcd->sent.glyphs[slot]);
	mutex_unlock(&lcd->lock);
	return length;
}
static DEVICE_ATTR_ADMIN_RO(glyphs);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", auxlcd_charset_names[READ_ONCE(to_auxlcd(dev)->charset)]);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	int charset = sysfs_match_string(auxlcd_charset_names, buf);

	if (charset < 0)
		return charset;
	if (lcd->desc.check_charset) {
		int ret = lcd->desc.check_charset(dev_get_drvdata(dev), charset);

		if (ret)
			return ret;
	}

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->charset, charset);
	auxlcd_redraw(lcd);
	mutex_unlock(&lcd->lock);
	return count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", encoding_names[READ_ONCE(to_auxlcd(dev)->options.encoding)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	int encoding = sysfs_match_string(encoding_names, buf);

	if (encoding < 0)
		return encoding;
	WRITE_ONCE(to_auxlcd(dev)->options.encoding, encoding);
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t wrap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_auxlcd(dev)->options.wrap));
}

static ssize_t wrap_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	int ret;

	/* Keep writes out: the commit of one would restore the autowrap mode that is reset here. */
	mutex_lock(&lcd->write_lock);
	ret = auxlcd_updater_set_switch(lcd->updater, &lcd->options.wrap, buf);
	if (!ret) {
		mutex_lock(&lcd->lock);
		lcd->shared.wanted.autowrap = AUXLCD_AUTOWRAP_UNSET;
		mutex_unlock(&lcd->lock);
	}
	mutex_unlock(&lcd->write_lock);
	return ret ?: count;
}
static DEVICE_ATTR_RW(wrap);

static ssize_t scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_auxlcd(dev)->options.scroll));
}

static ssize_t scroll_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	int ret;

	ret = auxlcd_updater_set_switch(lcd->updater, &lcd->options.scroll, buf);
	if (ret)
		return ret;
	return count;
}
static DEVICE_ATTR_RW(scroll);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int contrast = READ_ONCE(to_auxlcd(dev)->contrast);

	return sysfs_emit(buf, "%d\n", contrast == AUXLCD_UNSET ? FACTORY_CONTRAST : contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	u8 contrast;

	if (kstrtou8(buf, 10, &contrast))
		return -EINVAL;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->contrast, contrast);
	mutex_unlock(&lcd->lock);
	auxlcd_updater_kick(lcd->updater);
	return count;
}
static DEVICE_ATTR_RW(contrast);

static struct auxlcd_updater *find_updater(struct device *dev)
{
	return to_auxlcd(dev)->updater;
}

static struct auxlcd_updater_attribute online = { AUXLCD_ATTR_ONLINE, find_updater };
static struct auxlcd_updater_attribute refresh_seconds = { AUXLCD_ATTR_REFRESH, find_updater };
static struct auxlcd_updater_attribute idle_seconds = { AUXLCD_ATTR_IDLE, find_updater };

static struct attribute *auxlcd_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_contents.attr,
	&dev_attr_shown.attr,
	&dev_attr_glyphs.attr,
	&dev_attr_charset.attr,
	&dev_attr_encoding.attr,
	&dev_attr_wrap.attr,
	&dev_attr_scroll.attr,
	&dev_attr_contrast.attr,
	&online.attr.attr,
	&refresh_seconds.attr.attr,
	&idle_seconds.attr.attr,
	NULL
};

static umode_t auxlcd_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct auxlcd *lcd = to_auxlcd(kobj_to_dev(kobj));

	return attr == &dev_attr_contrast.attr && !lcd->desc.has_contrast ? 0 : attr->mode;
}

static const struct attribute_group auxlcd_group = {
	.attrs = auxlcd_attrs,
	.is_visible = auxlcd_attr_mode,
};

const struct attribute_group *auxlcd_groups[] = { &auxlcd_group, NULL };
