// SPDX-License-Identifier: GPL-2.0
/*
 * What each type of module has. The 0821s and the OK162-12 follow their manuals.
 * The rest follow the type lists of LCDproc, lcd4linux and PyMOPanel, with size
 * and keys read from the name.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "models.h"

#define FIRST_CURRENT_FIRMWARE	0x50
#define TYPE_VK202_25		0x0e

static const struct mtxorb_model models[] = {
	/* type, size, glass, keys, GPOs, name */
	{ 0x01, 8, 2, MTXORB_LCD, 0, 1, "LCD0821" },
	{ 0x02, 20, 2, MTXORB_LCD, 0, 1, "LCD2021" },
	{ 0x03, 8, 2, MTXORB_OLED, 0, 1, "OLED0821" },
	{ 0x04, 20, 4, MTXORB_OLED, 0, 0, "OLED2041" },
	{ 0x05, 20, 4, MTXORB_LCD, 0, 1, "LCD2041" },
	{ 0x06, 40, 2, MTXORB_LCD, 0, 1, "LCD4021" },
	{ 0x07, 40, 4, MTXORB_LCD, 0, 1, "LCD4041" },
	{ 0x08, 20, 2, MTXORB_LCD, 25, 6, "LK202-25" },
	{ 0x09, 20, 4, MTXORB_LCD, 25, 6, "LK204-25" },
	{ 0x0a, 40, 4, MTXORB_LCD, 55, 6, "LK404-55" },
	{ 0x0b, 20, 2, MTXORB_VFD, 0, 1, "VFD2021" },
	{ 0x0c, 20, 4, MTXORB_VFD, 0, 1, "VFD2041" },
	{ 0x0d, 40, 2, MTXORB_VFD, 0, 1, "VFD4021" },
	{ 0x0e, 20, 2, MTXORB_VFD, 25, 6, "VK202-25" },
	{ 0x0f, 20, 4, MTXORB_VFD, 25, 6, "VK204-25" },
	{ 0x10, 16, 2, MTXORB_OLED, 12, 7, "OK162-12" },
	{ 0x11, 20, 2, MTXORB_OLED, 25, 0, "OK202-25" },
	{ 0x12, 20, 4, MTXORB_OLED, 25, 0, "OK204-25" },
	{ 0x17, 20, 2, MTXORB_LCD, 25, 0, "DevDevil-LK202" },
	{ 0x18, 20, 2, MTXORB_VFD, 25, 0, "DevDevil-VK202" },
	{ 0x19, 20, 4, MTXORB_LCD, 25, 0, "DevDevil-LK204" },
	{ 0x1a, 20, 4, MTXORB_VFD, 25, 0, "DevDevil-VK204" },
	{ 0x2b, 20, 4, MTXORB_LCD, 7, 6, "LK204-7T-1U" },
	{ 0x2c, 20, 4, MTXORB_LCD, 7, 6, "LK204-7T-1U-USB" },
	{ 0x2d, 16, 2, MTXORB_OLED, 12, 7, "OK162-12-USB" },
	{ 0x2e, 20, 2, MTXORB_OLED, 25, 0, "OK202-25-USB" },
	{ 0x2f, 20, 4, MTXORB_OLED, 25, 0, "OK204-25-USB" },
	{ 0x30, 20, 4, MTXORB_OLED, 25, 0, "OK204-25-422" },
	{ 0x31, 40, 4, MTXORB_LCD, 0, 0, "LK404-AT" },
	{ 0x32, 16, 2, MTXORB_LCD, 7, 0, "LK162B-7T" },
	{ 0x33, 40, 2, MTXORB_LCD, 12, 7, "LK402-12" },
	{ 0x34, 16, 2, MTXORB_LCD, 12, 7, "LK162-12" },
	{ 0x35, 20, 4, MTXORB_LCD, 25, 6, "LK204-25PC" },
	{ 0x36, 20, 2, MTXORB_LCD, 24, 6, "LK202-24-USB" },
	{ 0x37, 20, 2, MTXORB_VFD, 24, 0, "VK202-24-USB" },
	{ 0x38, 20, 4, MTXORB_LCD, 24, 0, "LK204-24-USB" },
	{ 0x39, 20, 4, MTXORB_VFD, 24, 0, "VK204-24-USB" },
	{ 0x3a, 16, 2, MTXORB_OLED, 12, 7, "PK162-12" },
	{ 0x3b, 16, 2, MTXORB_VFD, 12, 7, "VK162-12" },
	{ 0x3c, 16, 2, MTXORB_LCD, 4, 0, "LK162-4T" },
	{ 0x3d, 20, 2, MTXORB_OLED, 25, 6, "PK202-25" },
	{ 0x3e, 16, 2, MTXORB_LCD, 4, 0, "LK162-4T-USB" },
	{ 0x3f, 16, 2, MTXORB_LCD, 7, 0, "LK162B-7T-USB" },
	{ 0x40, 16, 2, MTXORB_LCD, 12, 0, "LK162-12-USB" },
	{ 0x41, 20, 4, MTXORB_LCD, 7, 0, "LK204A-7T-1U-422" },
	{ 0x42, 20, 2, MTXORB_OLED, 24, 0, "PK202-24-USB" },
	{ 0x43, 8, 2, MTXORB_LCD, 0, 0, "MOS-AL-082" },
	{ 0x44, 20, 4, MTXORB_LCD, 0, 3, "MOS-AL-204" },
	{ 0x45, 20, 4, MTXORB_VFD, 0, 3, "MOS-AV-204" },
	{ 0x46, 40, 2, MTXORB_LCD, 0, 3, "MOS-AL-402" },
	{ 0x47, 40, 2, MTXORB_VFD, 0, 3, "MOS-AV-402" },
	{ 0x48, 8, 2, MTXORB_LCD, 12, 0, "LK082-12" },
	{ 0x49, 40, 2, MTXORB_VFD, 12, 0, "VK402-12" },
	{ 0x4a, 40, 4, MTXORB_VFD, 55, 0, "VK404-55" },
	{ 0x4b, 40, 2, MTXORB_LCD, 25, 0, "LK402-25" },
	{ 0x4c, 40, 2, MTXORB_VFD, 25, 0, "VK402-25" },
	{ 0x4d, 20, 4, MTXORB_OLED, 25, 0, "PK204-25" },
	{ 0x4f, 0, 0, MTXORB_ANY_GLASS, 0, 0, "MOS" },
	{ 0x50, 0, 0, MTXORB_ANY_GLASS, 0, 0, "MOI" },
	{ 0x51, 0, 0, MTXORB_ANY_GLASS, 0, 0, "MOU" },
	{ 0x52, 0, 0, MTXORB_ANY_GLASS, 0, 0, "Xboard-S" },
	{ 0x53, 0, 0, MTXORB_ANY_GLASS, 0, 0, "Xboard-I" },
	{ 0x54, 0, 0, MTXORB_ANY_GLASS, 0, 0, "Xboard-U" },
	{ 0x55, 20, 2, MTXORB_LCD, 25, 0, "LK202-25-USB" },
	{ 0x56, 20, 2, MTXORB_VFD, 25, 0, "VK202-25-USB" },
	{ 0x57, 20, 4, MTXORB_LCD, 25, 0, "LK204-25-USB" },
	{ 0x58, 20, 4, MTXORB_VFD, 25, 0, "VK204-25-USB" },
	{ 0x59, 20, 4, MTXORB_LCD, 25, 0, "LK204-25-422" },
	{ 0x5a, 20, 4, MTXORB_VFD, 25, 0, "VK204-25-422" },
	{ 0x5b, 16, 2, MTXORB_LCD, 12, 0, "LK162-12-TC" },
	{ 0x71, 40, 4, MTXORB_LCD, 25, 0, "LK404B-25" },
	{ 0x73, 40, 4, MTXORB_LCD, 25, 0, "LK404-25" },
	{ 0x74, 40, 4, MTXORB_LCD, 25, 0, "LK404-25-USB" },
	{ 0x75, 40, 4, MTXORB_LCD, 25, 0, "LK404-25-422" },
	{ 0x76, 40, 2, MTXORB_LCD, 25, 0, "LK402-25-USB" },
	{ 0x77, 40, 2, MTXORB_LCD, 25, 0, "LK402-25-422" },

	{ 0x13, .glass = MTXORB_GRAPHIC, .name = "GLC24064" },
	{ 0x15, .glass = MTXORB_GRAPHIC, .name = "GLK24064-25" },
	{ 0x22, .glass = MTXORB_GRAPHIC, .name = "GLK12232-25" },
	{ 0x24, .glass = MTXORB_GRAPHIC, .name = "GLK12232-25-SM" },
	{ 0x25, .glass = MTXORB_GRAPHIC, .name = "GLK24064-16-1U-USB" },
	{ 0x26, .glass = MTXORB_GRAPHIC, .name = "GLK24064-16-1U" },
	{ 0x27, .glass = MTXORB_GRAPHIC, .name = "GLK19264-7T-1U-USB" },
	{ 0x28, .glass = MTXORB_GRAPHIC, .name = "GLK12232-16" },
	{ 0x29, .glass = MTXORB_GRAPHIC, .name = "GLK12232-16-SM" },
	{ 0x2a, .glass = MTXORB_GRAPHIC, .name = "GLK19264-7T-1U" },
};

/* Types that meant something else before firmware 5.0. */
static const struct mtxorb_model legacy_models[] = {
	{ 0x03, 20, 2, MTXORB_LCD, 0, 1, "LCD2021" },
	{ 0x04, 16, 4, MTXORB_LCD, 0, 1, "LCD1641" },
	{ 0x10, .glass = MTXORB_GRAPHIC, .name = "GLC12232" },
	{ 0x11, .glass = MTXORB_GRAPHIC, .name = "GLC12864" },
	{ 0x12, .glass = MTXORB_GRAPHIC, .name = "GLC128128" },
};

static const u8 graphic_types[][2] = {
	{ 0x1e, 0x2a }, { 0x5d, 0x62 }, { 0x68, 0x70 }, { 0x72, 0x72 }, { 0x78, 0x81 },
};

static const struct mtxorb_model other_graphic = { .glass = MTXORB_GRAPHIC, .name = "GLK or GLT" };

/* A module of unknown type gets only text and brightness, at a size that the user gives. */
static const struct mtxorb_model unknown = { .name = "unknown" };

/* Adafruit's backpack answers no query, so it has no type. It leaves the factory set to 16x2. */
static const struct mtxorb_model adafruit = { 0, 16, 2, MTXORB_LCD, 0, 4, "Adafruit" };

static bool is_legacy(u8 firmware)
{
	return firmware && firmware < FIRST_CURRENT_FIRMWARE;
}

static const struct mtxorb_model *find_type(const struct mtxorb_model *table, size_t count, u8 type)
{
	for (; count--; table++)
		if (table->type == type)
			return table;
	return NULL;
}

/*
 * Never returns NULL. If the type meant another model on legacy firmware, the
 * user's @columns choose between the two where they can, and otherwise the
 * firmware's version does.
 */
const struct mtxorb_model *mtxorb_find_model(struct mtxorb_identity identity, unsigned int columns)
{
	const struct mtxorb_model *new, *old;
	unsigned int i;

	new = find_type(models, ARRAY_SIZE(models), identity.type);
	old = find_type(legacy_models, ARRAY_SIZE(legacy_models), identity.type);
	if (old && columns && (columns == old->columns || columns == new->columns))
		return columns == old->columns ? old : new;
	if (new)
		return old && is_legacy(identity.firmware) ? old : new;

	for (i = 0; i < ARRAY_SIZE(graphic_types); i++)
		if (identity.type >= graphic_types[i][0] && identity.type <= graphic_types[i][1])
			return &other_graphic;
	return &unknown;
}

/* Returns NULL if no model has that name. */
const struct mtxorb_model *mtxorb_model_named(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(models[i].name, name))
			return &models[i];
	return strcasecmp(adafruit.name, name) ? NULL : &adafruit;
}

/* What @model has with firmware before 5.0, beyond what it has with any. */
unsigned int mtxorb_legacy_features(const struct mtxorb_model *model)
{
	unsigned int features = 0;

	if (model->gpos == 1)
		features |= MTXORB_BARE_GPO;
	if (model->keys == 24 || model->keys == 25)
		features |= MTXORB_EXTRAS;
	/* On the 24-key models, the opcode of MTXORB_SAVE_GPO sets up a fan instead. */
	if (model->keys == 25)
		features |= MTXORB_STARTUP_GPO;
	if (model->type == TYPE_VK202_25)
		features |= MTXORB_TUBE_COUNTS_UP;
	return features;
}

/* @firmware is 0 if the module has not told it, and is then assumed to be 5.0 or later. */
unsigned int mtxorb_features(const struct mtxorb_model *model, u8 firmware)
{
	unsigned int features = model->glass == MTXORB_VFD ? MTXORB_TUBE : MTXORB_DIMMER;

	if (model->glass == MTXORB_LCD)
		features |= MTXORB_CONTRAST;
	if (model->keys)
		features |= MTXORB_KEYPAD;
	if (model->gpos)
		features |= MTXORB_GPO;
	if (model->keys == 12 && model->gpos)
		features |= MTXORB_SHARED_HEADER;

	if (model == &adafruit)
		return features | MTXORB_ADAFRUIT;
	if (is_legacy(firmware))
		return features | mtxorb_legacy_features(model);
	if (model == &unknown && !firmware)
		features |= MTXORB_MAYBE_CLONE;
	return features | MTXORB_CURRENT | MTXORB_EXTRAS | MTXORB_STARTUP_GPO;
}
