/* SPDX-License-Identifier: GPL-2.0 */
/* Scripts whose letters change places and merge, such as Devanagari, through HarfBuzz. */
#ifndef SHAPER_H
#define SHAPER_H

#include "face.h"
#include "text/decode-text.h"

/* The most shapes that one character can become. */
#define SHAPES_PER_CHARACTER 3

/* How many characters at the start of @text are a word of one such script. */
size_t shaper_word_length(struct text text);
/* Fills @shapes, all but their ranks, and returns how many. 0 if the font cannot show the @word. */
size_t shaper_shape(struct font_file file, struct text word, struct shape *shapes);

#endif
