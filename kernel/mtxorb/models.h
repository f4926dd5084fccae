/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_MODELS_H
#define MTXORB_MODELS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "identity.h"

#define MTXORB_MAX_GPOS	7
#define MTXORB_MAX_KEYS	55
/* The widest glass that the backpack can drive. */
#define MTXORB_ADAFRUIT_COLUMNS 20

enum mtxorb_glass {
	MTXORB_ANY_GLASS,
	MTXORB_LCD,
	MTXORB_OLED,	/* and PLED */
	MTXORB_VFD,
	MTXORB_GRAPHIC,
};

/* What a module has. commands.c lists the features that each command needs. */
enum mtxorb_feature {
	MTXORB_KEYPAD		= BIT(0),
	MTXORB_GPO		= BIT(1),
	MTXORB_SHARED_HEADER	= BIT(2),	/* the same pins are either keypad or GPOs */
	MTXORB_CONTRAST		= BIT(3),
	MTXORB_DIMMER		= BIT(4),	/* 256 levels of brightness */
	MTXORB_TUBE		= BIT(5),	/* a VFD, with four levels of brightness */
	MTXORB_CURRENT		= BIT(6),	/* firmware 5.0 or later */
	MTXORB_BARE_GPO		= BIT(7),	/* one output, whose commands take no number */
	MTXORB_EXTRAS		= BIT(8),	/* Remember, 1-Wire and start-up glyphs */
	MTXORB_STARTUP_GPO	= BIT(9),
	MTXORB_TUBE_COUNTS_UP	= BIT(10),	/* a VFD whose dimmest level is 0 */
	MTXORB_ADAFRUIT		= BIT(11),	/* a backpack, with commands of its own */
	MTXORB_MAYBE_CLONE	= BIT(12),	/* the user named no model, and it never answered */
};

/* What to assume until the model is known. */
#define MTXORB_ANY_MODULE (MTXORB_CURRENT | MTXORB_EXTRAS | MTXORB_MAYBE_CLONE)

/**
 * struct mtxorb_model - one row of the family
 * @type: the answer to MTXORB_READ_TYPE
 * @columns: of the glass; 0 if the type does not tell
 * @rows: of the glass; 0 if the type does not tell
 * @glass: an enum mtxorb_glass
 * @keys: how many
 * @gpos: how many outputs; 0 also where that is not known
 * @name: as on the label
 */
struct mtxorb_model {
	u8 type;
	u8 columns;
	u8 rows;
	u8 glass;
	u8 keys;
	u8 gpos;
	const char *name;
};

static inline bool mtxorb_is_emissive(const struct mtxorb_model *model)
{
	return model->glass == MTXORB_OLED || model->glass == MTXORB_VFD;
}

const struct mtxorb_model *mtxorb_find_model(struct mtxorb_identity identity, unsigned int columns);
const struct mtxorb_model *mtxorb_model_named(const char *name);
unsigned int mtxorb_features(const struct mtxorb_model *model, u8 firmware);
unsigned int mtxorb_legacy_features(const struct mtxorb_model *model);

#endif
