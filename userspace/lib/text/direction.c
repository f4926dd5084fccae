// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "direction.h"

bool has_right_to_left(struct text text)
{
	for (size_t i = 0; i < text.length; i++) {
		uint32_t character = text.characters[i];

		/* Hebrew, Arabic and their neighbours, then their presentation forms. */
		if ((character >= 0x590 && character < 0x900) ||
		    (character >= 0xfb1d && character < 0xfe00) ||
		    (character >= 0xfe70 && character < 0xfeff))
			return true;
	}
	return false;
}

#if HAVE_FRIBIDI

#include <fribidi.h>

bool runs_right_to_left(struct text text)
{
	for (size_t i = 0; i < text.length && text.characters[i] != '\n'; i++) {
		FriBidiCharType type = fribidi_get_bidi_type(text.characters[i]);

		if (FRIBIDI_IS_LETTER(type))
			return FRIBIDI_IS_RTL(type);
	}
	return false;
}

struct text in_visual_order(struct text row, bool right_to_left)
{
	FriBidiParType direction = right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
	uint32_t *visual = NULL;

	if (right_to_left || has_right_to_left(row))
		visual = calloc(row.length + 1, sizeof(*visual));
	if (visual && fribidi_log2vis(row.characters, (FriBidiStrIndex)row.length, &direction,
				      visual, NULL, NULL, NULL))
		return (struct text){ visual, row.length };
	free(visual);
	return (struct text){ 0 };
}

#else

bool runs_right_to_left(struct text text)
{
	(void)text;
	return false;
}

struct text in_visual_order(struct text row, bool right_to_left)
{
	(void)row;
	(void)right_to_left;
	return (struct text){ 0 };
}

#endif
