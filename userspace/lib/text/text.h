/* SPDX-License-Identifier: GPL-2.0 */
/* Characters as a display shows them. */
#ifndef TEXT_H
#define TEXT_H

#include "decode-text.h"
#include "image/bitmap.h"

/* The user's glyphs are characters beyond Unicode. */
#define FIRST_GLYPH 0x110000
#define GLYPHS 8

/*
 * Returns one character for each cell, as /dev/lcd would have them: accents are composed,
 * ligatures spelt out, colours dropped and controls made harmless. It frees @text. If memory
 * runs out, the result's characters are NULL. @splits_kana is for the Japanese ROM, in which
 * a voicing mark takes a cell of its own.
 */
struct text printable(struct text text, bool splits_kana);
/* Like printable(), but in place and for a font, so it keeps ligatures and uncomposed marks. */
struct text typesettable(struct text text);
/*
 * A mark is drawn on the letter before it. An invisible character only controls joining,
 * direction or colour.
 */
bool is_mark(uint32_t character);
bool is_invisible(uint32_t character);
/* Turns \0 to \7 into glyphs, and \\ into one backslash, in place. */
struct text with_glyphs(struct text text);
/* What the built-in font shows if it has no drawing of @character itself; or 0. */
uint32_t nearest_character(uint32_t character);
void draw_character(uint32_t character, uint8_t rows[CELL_HEIGHT]);

#endif
