// SPDX-License-Identifier: GPL-2.0
/* What each type of module has. */

#include <linux/kernel.h>

#include "models.h"

static const struct mtxorb_model models[] = {
	/* type, name, size, panel, keys, GPOs */
	{ 0x01, "LCD0821", 8, 2, MTXORB_LCD, 0, 0, 1 },
	{ 0x03, "OLED0821", 8, 2, MTXORB_OLED, 0, 0, 1 },
	{ 0x10, "OK162-12", 16, 2, MTXORB_OLED, 3, 4, 7, MTXORB_SHARED_HEADER },
	{ 0x2d, "OK162-12-USB", 16, 2, MTXORB_OLED, 3, 4, 7, MTXORB_SHARED_HEADER },
};

/* Text and brightness, at a size that the user gives. */
static const struct mtxorb_model unknown = { .name = "unknown" };

const struct mtxorb_model *mtxorb_find_model(struct mtxorb_identity identity)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (models[i].type == identity.type)
			return &models[i];
	return &unknown;
}

unsigned int mtxorb_features(const struct mtxorb_model *model)
{
	return model->features |
	       (model->key_rows ? MTXORB_KEYPAD : 0) |
	       (model->gpos ? MTXORB_GPO : 0) |
	       (model->panel == MTXORB_LCD ? MTXORB_CONTRAST : 0);
}
