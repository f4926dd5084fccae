/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_LETTERS_H
#define AUXLCD_LETTERS_H

#include <linux/types.h>

/* What a reader loses, for each cell, when one character is shown as another. */
enum auxlcd_loss {
	AUXLCD_LOSES_NOTHING = 0,
	AUXLCD_LOSES_CASE = 1,
	AUXLCD_LOSES_ACCENT = 2,
	AUXLCD_LOSES_DETAIL = 3,
	AUXLCD_LOSES_SHAPE = 8,
	AUXLCD_LOSES_MEANING = 24,
	AUXLCD_LOSES_ALL = 200,
};

u32 auxlcd_lookalike(u32 character);
u32 auxlcd_other_case(u32 character);
u32 auxlcd_simplify(u32 character, unsigned int *loss);

#endif
