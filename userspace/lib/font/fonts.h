/* SPDX-License-Identifier: GPL-2.0 */
/* The installed fonts, through fontconfig. */
#ifndef FONTS_H
#define FONTS_H

#include "face.h"

#define DEFAULT_FONT "sans-serif"

/* A list of fonts. It owns the paths that it hands out. */
struct fonts;

/* Lists the fonts in order of likeness to @name, such as "Terminus:bold". NULL on an error. */
struct fonts *fonts_open(const char *name, int size, struct error *error);
void fonts_close(struct fonts *fonts);
/*
 * Advances *@rank, which starts as -1, to the next font of the family that was asked for,
 * skipping fontconfig's substitutes. Returns false if none is left.
 */
bool fonts_next_named(const struct fonts *fonts, int *rank, struct font_file *file);
/* Advances *@rank to the next font that has @character. Returns false if none is left. */
bool fonts_next(const struct fonts *fonts, uint32_t character, int *rank, struct font_file *file);
bool fonts_file(const struct fonts *fonts, int rank, struct font_file *file);

#endif
