/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CHARSET_H
#define AUXLCD_CHARSET_H

#include <auxlcd.h>

#define AUXLCD_UNKNOWN_CHARACTER 0xfffd

extern const char *const auxlcd_charset_names[AUXLCD_CHARSETS];

int auxlcd_charset_code(enum auxlcd_charset charset, u32 character);
u32 auxlcd_charset_character(enum auxlcd_charset charset, u8 code);

#endif
