/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CHARSET_H
#define AUXLCD_CHARSET_H

#include <auxlcd.h>

#define AUXLCD_UNKNOWN_CHARACTER 0xfffd

extern const char *const auxlcd_charset_names[AUXLCD_CHARSETS];

int auxlcd_charset_code(enum auxlcd_charset charset, u32 character);
u32 auxlcd_charset_character(enum auxlcd_charset charset, u8 code);

static inline bool auxlcd_is_accent(u32 character)
{
	return character >= 0x300 && character <= 0x36f;
}

/* Joiners, direction marks, variation selectors and the byte-order mark. */
static inline bool auxlcd_is_invisible(u32 character)
{
	return (character >= 0x200b && character <= 0x200f) || character == 0x2060 ||
	       (character >= 0xfe00 && character <= 0xfe0f) || character == 0xfeff;
}

u32 auxlcd_lookalike(u32 character);
u32 auxlcd_decompose(u32 character, u32 *mark);
u32 auxlcd_compose(u32 base, u32 mark);
u32 auxlcd_unaccented(u32 character);

#endif
