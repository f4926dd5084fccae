/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_UNICODE_H
#define AUXLCD_UNICODE_H

#include <linux/types.h>

#define AUXLCD_SPELLING_MAX 4

bool auxlcd_takes_no_cell(u32 character);
unsigned int auxlcd_spell_out(u32 character, u32 parts[AUXLCD_SPELLING_MAX]);
u32 auxlcd_decompose(u32 character, u32 *mark);
u32 auxlcd_compose(u32 base, u32 mark);
u32 auxlcd_fold(u32 character);
u32 auxlcd_unadorned(u32 character);
u32 auxlcd_transliterate(u32 character);

/* Steps through a wide string. The kernel's are UTF-16, where an emoji takes two places. */
static inline u32 auxlcd_next_character(const u16 **string)
{
	u32 first = *(*string)++;

	if (first < 0xd800 || first > 0xdbff)
		return first;
	return 0x10000 + ((first - 0xd800) << 10) + (*(*string)++ - 0xdc00);
}

#endif
