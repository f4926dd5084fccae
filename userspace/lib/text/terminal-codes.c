// SPDX-License-Identifier: GPL-2.0

#include "terminal-codes.h"
#include "base/kernel-shim.h"

#include "auxlcd/parse/escape.h"

static bool is_among(uint32_t character, const char *set)
{
	return character && character < 0x80 && strchr(set, (int)character);
}

/* @kind is the character after the ESC, and @last is the one that has ended the escape. */
static bool only_decorates(uint32_t kind, uint32_t last)
{
	/* Colours, modes, the cursor's shape, and the erasing that keeps a colour from spreading. */
	if (kind == '[')
		return is_among(last, "mKhlq");
	/* Strings, their terminator, and the choice of character set in tput sgr0. */
	return is_among(kind, "]PX^_\\") || (is_among(kind, "()*+%") && last != AUXLCD_ESC);
}

size_t terminal_code_length(struct text text, size_t at)
{
	const uint32_t *code = text.characters + at;
	struct auxlcd_escape escape;

	/* Shift out and shift in: tput sgr0 ends with one for some terminals. */
	if (is_among(*code, "\016\017"))
		return 1;
	if (*code != AUXLCD_ESC)
		return 0;
	auxlcd_escape_feed(&escape, AUXLCD_ESC);
	for (size_t i = 1; at + i < text.length; i++) {
		if (code[i] == AUXLCD_ESC)
			return only_decorates(code[1], code[i]) ? i : 0;
		if (auxlcd_escape_feed(&escape, MIN(code[i], 0xff)) == AUXLCD_TEXT)
			break;
		if (escape.state == AUXLCD_OUTSIDE)
			return only_decorates(code[1], code[i]) ? i + 1 : 0;
	}
	return 0;
}
