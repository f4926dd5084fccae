/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_MODELS_H
#define MTXORB_MODELS_H

#include <linux/bits.h>
#include <linux/types.h>

/* What FE 37 answers on the models that have a compatible of their own. */
#define MTXORB_LCD0821	0x01
#define MTXORB_OLED0821	0x03
#define MTXORB_OK162_12	0x10

enum mtxorb_panel {
	MTXORB_ANY_PANEL,
	MTXORB_LCD,
	MTXORB_OLED,
};

/* What a command may need. */
enum mtxorb_feature {
	MTXORB_KEYPAD		= BIT(0),
	MTXORB_GPO		= BIT(1),
	MTXORB_SHARED_HEADER	= BIT(2),	/* keypad or GPOs, never both */
	MTXORB_CONTRAST		= BIT(3),
};

/**
 * struct mtxorb_model - one row of the family
 * @type: the answer to FE 37
 * @name: as on the label
 * @columns: 0 if the type does not tell
 * @rows: likewise
 * @panel: an enum mtxorb_panel
 * @key_rows: 0 with no keypad
 * @key_columns: likewise
 * @gpos: how many outputs
 * @features: those of enum mtxorb_feature that the above do not imply
 */
struct mtxorb_model {
	u8 type;
	const char *name;
	u8 columns;
	u8 rows;
	u8 panel;
	u8 key_rows;
	u8 key_columns;
	u8 gpos;
	u16 features;
};

/* Both 0 until the module has answered. */
struct mtxorb_identity {
	u8 type;
	u8 firmware;
};

const struct mtxorb_model *mtxorb_find_model(struct mtxorb_identity identity);
unsigned int mtxorb_features(const struct mtxorb_model *model);

#endif
