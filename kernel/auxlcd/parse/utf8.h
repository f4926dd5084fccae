/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_UTF8_H
#define AUXLCD_UTF8_H

#include <linux/types.h>

#define AUXLCD_UTF8_MAX		4
#define AUXLCD_UTF8_INVALID	(-1)
#define AUXLCD_UTF8_PARTIAL	(-2)

int auxlcd_utf8_decode(const u8 *bytes, unsigned int length);
unsigned int auxlcd_utf8_encode(u32 character, char *out);

#endif
