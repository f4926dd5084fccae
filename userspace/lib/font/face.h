/* SPDX-License-Identifier: GPL-2.0 */
/* One font file at one size, through FreeType. */
#ifndef FACE_H
#define FACE_H

#include "base/error.h"

struct font_file {
	const char *path;
	int index; /* of the font in the file */
};

/* In pixels, from the pen's position at the top of a line. */
struct glyph {
	int advance;
	int left;
	int top;
	int width;
	int height;
	uint8_t *dots; /* a byte for each, a row at a time; the caller frees them */
};

/* A glyph that a shaper has chosen, and its position in the font's own units. */
struct shape {
	int rank; /* of its font among the fallbacks, or -1 for the chosen one */
	unsigned int index;
	int advance;
	int right;
	int up;
};

struct face;

/*
 * Opens a font for lines of *@size pixels. A size of 0 is replaced by that of a bitmap font
 * which has only one, or else by @usual_size. If @leader is not NULL, the letters stand on
 * its baseline.
 */
struct face *face_open(struct font_file file, int *size, int usual_size, const struct face *leader,
		       struct error *error);
void face_close(struct face *face);
/* Returns false if it lacks @character. */
bool face_draw(struct face *face, uint32_t character, struct glyph *glyph);
bool face_draw_shape(struct face *face, const struct shape *shape, struct glyph *glyph);

#endif
