// SPDX-License-Identifier: GPL-2.0
/* The attributes in saved/: with nvmem.c, the only way to the EEPROM. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include <compat/hex.h>

#include "mtxorb.h"

#define GLYPH_BANKS	5
#define LOCK_BITS	0xd8
#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

/**
 * struct saved_attribute - one setting
 * @attr: its file
 * @opcode: the file exists if the module has this command
 * @save: checks @text, and saves; called with the link's lock
 */
struct saved_attribute {
	struct device_attribute attr;
	u8 opcode;
	int (*save)(struct mtxorb *mo, const char *text, size_t length);
};

/* Takes a digit up to @most, and the space after it. */
static bool take_digit(const char **text, unsigned int most, u8 *digit)
{
	*digit = **text - '0';
	if (*digit > most || (*text)[1] != ' ')
		return false;
	*text += 2;
	return true;
}

/* The rest of the line must be exactly @count bytes in hexadecimal. */
static bool take_hex(const char *text, u8 *bytes, size_t count)
{
	return strlen(text) >= 2 * count && !hex2bin(bytes, text, count) &&
	       sysfs_streq(text + 2 * count, "");
}

static int save_startup_screen(struct mtxorb *mo, const char *text, size_t length)
{
	u8 codes[AUXLCD_MAX_CELLS];

	return auxlcd_encode(mo->lcd, text, length, codes) ?: mtxorb_save_screen(mo, codes);
}

static int save_startup_glyph(struct mtxorb *mo, const char *text, size_t length)
{
	u8 command[2 + AUXLCD_GLYPH_ROWS] = { MTXORB_SAVE_GLYPH };

	if (!take_digit(&text, AUXLCD_GLYPHS - 1, &command[1]) ||
	    !take_hex(text, command + 2, AUXLCD_GLYPH_ROWS))
		return -EINVAL;
	return mtxorb_save_command(mo, command, sizeof(command));
}

static int save_bank_glyph(struct mtxorb *mo, const char *text, size_t length)
{
	u8 command[3 + AUXLCD_GLYPH_ROWS] = { MTXORB_SAVE_BANK_GLYPH };

	if (!take_digit(&text, GLYPH_BANKS - 1, &command[1]) ||
	    !take_digit(&text, AUXLCD_GLYPHS - 1, &command[2]) ||
	    !take_hex(text, command + 3, AUXLCD_GLYPH_ROWS))
		return -EINVAL;
	return mtxorb_save_command(mo, command, sizeof(command));
}

static int save_brightness(struct mtxorb *mo, const char *text, size_t length)
{
	u8 level;

	if (kstrtou8(text, 10, &level))
		return -EINVAL;
	if (mo->features & MTXORB_TUBE)
		return mtxorb_save(mo, MTXORB_SAVE_CONTRAST, mtxorb_tube_level(level));
	return mtxorb_save(mo, MTXORB_SAVE_BRIGHTNESS, mtxorb_level(level));
}

static int save_contrast(struct mtxorb *mo, const char *text, size_t length)
{
	u8 level;

	if (kstrtou8(text, 10, &level))
		return -EINVAL;
	return mtxorb_save(mo, MTXORB_SAVE_CONTRAST, mtxorb_level(level));
}

static int save_gpo(struct mtxorb *mo, const char *text, size_t length)
{
	u8 number, level;

	if (!take_digit(&text, mo->model->gpos, &number) || !number ||
	    kstrtou8(text, 10, &level) || level > 1)
		return -EINVAL;
	return mtxorb_save(mo, MTXORB_SAVE_GPO, number, level);
}

static int save_key_codes(struct mtxorb *mo, const char *text, size_t length)
{
	unsigned int count = 2 * mtxorb_key_count(mo);
	u8 codes[2 * MTXORB_MAX_KEYS];

	if (!take_hex(text, codes, count) || !mtxorb_key_codes_are_usable(codes, count))
		return -EINVAL;
	return mtxorb_save_key_codes(mo, codes);
}

static int save_debounce(struct mtxorb *mo, const char *text, size_t length)
{
	u8 command[] = { MTXORB_DEBOUNCE, 0 };

	if (kstrtou8(text, 10, &command[1]))
		return -EINVAL;
	return mtxorb_save_remembered(mo, command, sizeof(command));
}

static int save_remembered(struct mtxorb *mo, const char *text, size_t length)
{
	const u8 *bytes = text;

	if (length < 2 || mtxorb_measure(mo->features, bytes, length) != length ||
	    mtxorb_storage(bytes[1]) != MTXORB_REMEMBERED || bytes[1] == MTXORB_LOCK)
		return -EINVAL;
	return mtxorb_save_remembered(mo, bytes + 1, length - 1);
}

static int save_baud(struct mtxorb *mo, const char *text, size_t length)
{
	unsigned int baud;

	return kstrtouint(text, 10, &baud) ? -EINVAL : mtxorb_save_baud(mo, baud);
}

static int save_i2c_address(struct mtxorb *mo, const char *text, size_t length)
{
	u8 address;

	if (kstrtou8(text, 0, &address) || address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return -EINVAL;
	return mtxorb_save_address(mo, address);
}

static int save_lock(struct mtxorb *mo, const char *text, size_t length)
{
	u8 level;
	int ret;

	if (kstrtou8(text, 0, &level) || level & ~LOCK_BITS)
		return -EINVAL;
	/* The two bytes before the level are a fixed password. */
	ret = mtxorb_save(mo, MTXORB_SAVE_LOCK, 0xf5, 0xa0, level);
	if (!ret)
		mo->link.data_lock = level;
	auxlcd_forget(mo->lcd);
	return ret;
}

static int save_customer_data(struct mtxorb *mo, const char *text, size_t length)
{
	u8 data[MTXORB_CUSTOMER_BYTES];

	if (!take_hex(text, data, sizeof(data)))
		return -EINVAL;
	return mtxorb_save_customer(mo, 0, data, sizeof(data));
}

static ssize_t saved_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	int ret;

	mtxorb_lock_in_step(mo);
	ret = container_of(attr, struct saved_attribute, attr)->save(mo, buf, count);
	mutex_unlock(&mo->link.lock);
	return ret ?: count;
}

static ssize_t customer_data_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	u8 data[MTXORB_CUSTOMER_BYTES];
	int ret;

	mtxorb_lock_in_step(mo);
	ret = mtxorb_read_customer(mo, data);
	mutex_unlock(&mo->link.lock);
	return ret ?: sysfs_emit(buf, "%*phN\n", (int)sizeof(data), data);
}

static ssize_t baud_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(mo->baud));
}

#define SAVED_ATTR(name, mode, show, opcode) \
	struct saved_attribute saved_##name = { \
		__ATTR(name, mode, show, saved_store), opcode, save_##name \
	}

static SAVED_ATTR(startup_screen, 0200, NULL, MTXORB_SAVE_SCREEN);
static SAVED_ATTR(startup_glyph, 0200, NULL, MTXORB_SAVE_GLYPH);
static SAVED_ATTR(bank_glyph, 0200, NULL, MTXORB_SAVE_BANK_GLYPH);
static SAVED_ATTR(brightness, 0200, NULL, MTXORB_LIGHT_ON);
static SAVED_ATTR(contrast, 0200, NULL, MTXORB_SET_CONTRAST);
static SAVED_ATTR(gpo, 0200, NULL, MTXORB_SAVE_GPO);
static SAVED_ATTR(key_codes, 0200, NULL, MTXORB_SAVE_KEY_CODES);
static SAVED_ATTR(debounce, 0200, NULL, MTXORB_SAVE_KEY_CODES);
static SAVED_ATTR(remembered, 0200, NULL, MTXORB_REMEMBER);
static SAVED_ATTR(baud, 0600, baud_show, MTXORB_SAVE_BAUD);
static SAVED_ATTR(i2c_address, 0200, NULL, MTXORB_SAVE_ADDRESS);
static SAVED_ATTR(lock, 0200, NULL, MTXORB_SAVE_LOCK);
static SAVED_ATTR(customer_data, 0600, customer_data_show, MTXORB_SAVE_CUSTOMER);

static struct attribute *saved_attrs[] = {
	&saved_startup_screen.attr.attr,
	&saved_startup_glyph.attr.attr,
	&saved_bank_glyph.attr.attr,
	&saved_brightness.attr.attr,
	&saved_contrast.attr.attr,
	&saved_gpo.attr.attr,
	&saved_key_codes.attr.attr,
	&saved_debounce.attr.attr,
	&saved_remembered.attr.attr,
	&saved_baud.attr.attr,
	&saved_i2c_address.attr.attr,
	&saved_lock.attr.attr,
	&saved_customer_data.attr.attr,
	NULL
};

static umode_t saved_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct mtxorb *mo = dev_get_drvdata(kobj_to_dev(kobj));
	u8 opcode = container_of(attr, struct saved_attribute, attr.attr)->opcode;

	if (opcode == MTXORB_SAVE_BAUD && !mo->bus->set_baud)
		return 0;
	return mtxorb_has_command(mo->features, opcode) ? attr->mode : 0;
}

const struct attribute_group mtxorb_saved_group = {
	.name = "saved",
	.attrs = saved_attrs,
	.is_visible = saved_mode,
};
