// SPDX-License-Identifier: GPL-2.0
/*
 * UTF-8, a byte at a time. The kernel's own decoder needs CONFIG_NLS, and
 * cannot tell a character that is cut short from a wrong one.
 */

#include <linux/kernel.h>

#include "utf8.h"

/* The second byte's range rules out overlong forms and surrogates. */
static const struct {
	u8 first_lead, last_lead, length, second_min, second_max;
} forms[] = {
	{ 0xc2, 0xdf, 2, 0x80, 0xbf },
	{ 0xe0, 0xe0, 3, 0xa0, 0xbf },
	{ 0xe1, 0xec, 3, 0x80, 0xbf },
	{ 0xed, 0xed, 3, 0x80, 0x9f },
	{ 0xee, 0xef, 3, 0x80, 0xbf },
	{ 0xf0, 0xf0, 4, 0x90, 0xbf },
	{ 0xf1, 0xf3, 4, 0x80, 0xbf },
	{ 0xf4, 0xf4, 4, 0x80, 0x8f },
};

/* Decodes the first @length bytes of one multi-byte character. */
int auxlcd_utf8_decode(const u8 *bytes, unsigned int length)
{
	unsigned int form = 0, i;
	int character;

	while (bytes[0] < forms[form].first_lead || bytes[0] > forms[form].last_lead)
		if (++form == ARRAY_SIZE(forms))
			return AUXLCD_UTF8_INVALID;
	if (length > 1 && (bytes[1] < forms[form].second_min ||
			   bytes[1] > forms[form].second_max))
		return AUXLCD_UTF8_INVALID;

	character = bytes[0] & (0x7f >> forms[form].length);
	for (i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return AUXLCD_UTF8_INVALID;
		character = character << 6 | (bytes[i] & 0x3f);
	}
	return length == forms[form].length ? character : AUXLCD_UTF8_PARTIAL;
}

/* Returns the number of bytes written, at most AUXLCD_UTF8_MAX. */
unsigned int auxlcd_utf8_encode(u32 character, char *out)
{
	static const u8 lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int tail = (character > 0x7f) + (character > 0x7ff) + (character > 0xffff);
	unsigned int i;

	for (i = tail; i; i--, character >>= 6)
		out[i] = 0x80 | (character & 0x3f);
	out[0] = lead[tail] | character;
	return tail + 1;
}
