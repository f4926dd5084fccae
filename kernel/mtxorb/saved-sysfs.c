// SPDX-License-Identifier: GPL-2.0
/* The attributes in saved/. These and nvmem.c are a user's only ways to write the EEPROM. */

#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <compat/hex.h>

#include "keymap.h"
#include "mtxorb.h"
#include "relocate.h"

#define GLYPH_BANKS	5
#define GLYPH_DOTS	0x1f
#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77

#define save(mo, ...) mtxorb_eeprom_save((mo)->eeprom, MTXORB_BYTES(__VA_ARGS__), \
					 sizeof(MTXORB_BYTES(__VA_ARGS__)))

/**
 * struct saved_attribute - one setting
 * @attr: its file
 * @opcode: the file exists if the module has this command
 * @store: checks @text, and saves the setting
 */
struct saved_attribute {
	struct device_attribute attr;
	u8 opcode;
	int (*store)(struct mtxorb *mo, const char *text, size_t length);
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

/*
 * Keeps only the five dots of each row. The module would ignore the upper bits,
 * but if the command broke off, a row of 0xfe would start another command.
 */
static bool take_glyph(const char *text, u8 rows[AUXLCD_GLYPH_ROWS])
{
	unsigned int row;

	if (!take_hex(text, rows, AUXLCD_GLYPH_ROWS))
		return false;
	for (row = 0; row < AUXLCD_GLYPH_ROWS; row++)
		rows[row] &= GLYPH_DOTS;
	return true;
}

/* The command takes a character for every cell of the model, even if fewer cells are in use. */
static int save_startup_screen(struct mtxorb *mo, const char *text, size_t length)
{
	unsigned int columns = mo->link.model->columns ?: mo->columns;
	unsigned int rows = mo->link.model->rows ?: mo->rows, x, y;
	u8 codes[AUXLCD_MAX_CELLS], command[1 + AUXLCD_MAX_CELLS];
	int ret;

	ret = auxlcd_encode(mo->lcd, text, length, codes);
	if (ret)
		return ret;
	memset(command, ' ', sizeof(command));
	command[0] = MTXORB_SAVE_SCREEN;
	for (y = 0; y < min(rows, mo->rows); y++)
		for (x = 0; x < min(columns, mo->columns); x++)
			command[1 + y * columns + x] = mtxorb_cell(codes[y * mo->columns + x]);
	return mtxorb_eeprom_save(mo->eeprom, command, 1 + columns * rows);
}

static int save_startup_glyph(struct mtxorb *mo, const char *text, size_t length)
{
	u8 command[2 + AUXLCD_GLYPH_ROWS] = { MTXORB_SAVE_GLYPH };

	if (!take_digit(&text, AUXLCD_GLYPHS - 1, &command[1]) ||
	    !take_glyph(text, command + 2))
		return -EINVAL;
	return mtxorb_eeprom_save(mo->eeprom, command, sizeof(command));
}

static int save_bank_glyph(struct mtxorb *mo, const char *text, size_t length)
{
	u8 command[3 + AUXLCD_GLYPH_ROWS] = { MTXORB_SAVE_BANK_GLYPH };

	if (!take_digit(&text, GLYPH_BANKS - 1, &command[1]) ||
	    !take_digit(&text, AUXLCD_GLYPHS - 1, &command[2]) ||
	    !take_glyph(text, command + 3))
		return -EINVAL;
	return mtxorb_eeprom_save(mo->eeprom, command, sizeof(command));
}

static int save_brightness(struct mtxorb *mo, const char *text, size_t length)
{
	u8 level;

	if (kstrtou8(text, 10, &level))
		return -EINVAL;
	if (mo->link.features & MTXORB_TUBE)
		return save(mo, MTXORB_SAVE_CONTRAST, mtxorb_tube_level(mo->link.features, level));
	return save(mo, MTXORB_SAVE_BRIGHTNESS, mtxorb_level_to_save(level));
}

static int save_contrast(struct mtxorb *mo, const char *text, size_t length)
{
	u8 level;

	if (kstrtou8(text, 10, &level))
		return -EINVAL;
	return save(mo, MTXORB_SAVE_CONTRAST, mtxorb_level_to_save(level));
}

static int save_gpo(struct mtxorb *mo, const char *text, size_t length)
{
	u8 number, level;

	if (!take_digit(&text, mo->link.model->gpos, &number) || !number ||
	    kstrtou8(text, 10, &level) || level > 1)
		return -EINVAL;
	return save(mo, MTXORB_SAVE_GPO, number, level);
}

static int save_key_codes(struct mtxorb *mo, const char *text, size_t length)
{
	const struct mtxorb_model *model = mo->link.model;
	u8 codes[2 * MTXORB_MAX_KEYS];
	unsigned int count = strlen(text) / 2;

	if (count > sizeof(codes) || !take_hex(text, codes, count) ||
	    !mtxorb_take_key_codes(model, codes, count))
		return -EINVAL;
	return mtxorb_eeprom_save_key_codes(mo->eeprom, codes, mtxorb_key_count(model));
}

static int save_debounce(struct mtxorb *mo, const char *text, size_t length)
{
	u8 command[] = { MTXORB_DEBOUNCE, 0 };

	if (kstrtou8(text, 10, &command[1]))
		return -EINVAL;
	command[1] = mtxorb_level_to_save(command[1]);
	return mtxorb_eeprom_save_remembered(mo->eeprom, command, sizeof(command));
}

static int save_remembered(struct mtxorb *mo, const char *text, size_t length)
{
	const u8 *bytes = text;

	if (length < 2 || mtxorb_measure(mo->link.features, bytes, length) != length ||
	    mtxorb_storage(mo->link.features, bytes[1]) != MTXORB_REMEMBERED ||
	    bytes[1] == MTXORB_LOCK)
		return -EINVAL;
	return mtxorb_eeprom_save_remembered(mo->eeprom, bytes + 1, length - 1);
}

static int save_baud(struct mtxorb *mo, const char *text, size_t length)
{
	unsigned int baud;

	if (kstrtouint(text, 10, &baud))
		return -EINVAL;
	return mtxorb_save_baud(mo->eeprom, baud);
}

static int save_i2c_address(struct mtxorb *mo, const char *text, size_t length)
{
	u8 address;

	if (kstrtou8(text, 0, &address) || address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return -EINVAL;
	return mtxorb_save_address(mo->eeprom, address);
}

static int save_lock(struct mtxorb *mo, const char *text, size_t length)
{
	u8 level;

	if (kstrtou8(text, 0, &level) || level & ~MTXORB_LOCK_BITS)
		return -EINVAL;
	return mtxorb_eeprom_save_lock(mo->eeprom, level);
}

static int save_colour(struct mtxorb *mo, const char *text, size_t length)
{
	u8 rgb[3];
	int ret;

	if (!take_hex(text, rgb, sizeof(rgb)))
		return -EINVAL;
	ret = save(mo, MTXORB_SAVE_COLOUR, mtxorb_level_to_save(rgb[0]),
		   mtxorb_level_to_save(rgb[1]), mtxorb_level_to_save(rgb[2]));
	/*
	 * Saving a colour also switches the backlight on, so have the display's
	 * modes sent again.
	 */
	auxlcd_forget(mo->lcd);
	return ret;
}

static int save_size(struct mtxorb *mo, const char *text, size_t length)
{
	unsigned int columns, rows;
	int end = 0;

	if (sscanf(text, "%2ux%1u%n", &columns, &rows, &end) != 2 || !sysfs_streq(text + end, "") ||
	    !columns || columns > MTXORB_ADAFRUIT_COLUMNS || !rows || rows > AUXLCD_MAX_ROWS)
		return -EINVAL;
	return save(mo, MTXORB_SAVE_SIZE, columns, rows);
}

static int save_customer_data(struct mtxorb *mo, const char *text, size_t length)
{
	u8 data[MTXORB_CUSTOMER_BYTES];

	if (!take_hex(text, data, sizeof(data)))
		return -EINVAL;
	return mtxorb_eeprom_save_customer(mo->eeprom, 0, data, sizeof(data));
}

static ssize_t saved_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct saved_attribute *setting = container_of(attr, struct saved_attribute, attr);
	int ret;

	ret = setting->store(dev_get_drvdata(dev), buf, count);
	if (ret)
		return ret;
	return count;
}

static ssize_t customer_data_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);
	u8 data[MTXORB_CUSTOMER_BYTES];
	int ret;

	ret = mtxorb_eeprom_read_customer(mo->eeprom, data);
	if (ret)
		return ret;
	return sysfs_emit(buf, "%*phN\n", (int)sizeof(data), data);
}

static ssize_t baud_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb *mo = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(mo->link.channel));
}

#define SAVED_ATTR(name, mode, show, opcode) \
	struct saved_attribute saved_##name = { \
		__ATTR(name, mode, show, saved_store), opcode, save_##name \
	}

/* The opcode only decides whether the file exists, and is not always the one that is sent. */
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
static SAVED_ATTR(colour, 0200, NULL, MTXORB_SAVE_COLOUR);
static SAVED_ATTR(size, 0200, NULL, MTXORB_SAVE_SIZE);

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
	&saved_colour.attr.attr,
	&saved_size.attr.attr,
	NULL
};

static umode_t saved_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct mtxorb *mo = dev_get_drvdata(kobj_to_dev(kobj));
	u8 opcode = container_of(attr, struct saved_attribute, attr.attr)->opcode;

	if (opcode == MTXORB_SAVE_BAUD && mtxorb_is_polled(&mo->link))
		return 0;
	return mtxorb_link_has(&mo->link, opcode) ? attr->mode : 0;
}

const struct attribute_group mtxorb_saved_group = {
	.name = "saved",
	.attrs = saved_attrs,
	.is_visible = saved_mode,
};
