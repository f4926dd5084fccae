/* SPDX-License-Identifier: GPL-2.0 */
/* Letters of one size: from a chosen font, or else any that has them, or else the built-in one. */
#ifndef TYPEFACE_H
#define TYPEFACE_H

#include "image/bitmap.h"
#include "text/decode-text.h"

#define BUILTIN_FONT "builtin"

struct typeface;

/*
 * @font is a name, a file, BUILTIN_FONT, or NULL for the system's default, and must outlive the
 * result. @size is the height of a line, or 0 for one that suits the font and is at most @room.
 */
struct typeface *typeface_open(const char *font, int size, int room, struct error *error);
/* After a failure, the typeface may only be resized again or closed. */
bool typeface_resize(struct typeface *typeface, int size, struct error *error);
void typeface_close(struct typeface *typeface);

int typeface_size(const struct typeface *typeface);
bool typeface_is_builtin(const struct typeface *typeface);
/*
 * Replaces the words that need a shaper with characters that only this typeface knows. It frees
 * @text. If memory runs out, the result's characters are NULL.
 */
struct text typeface_shape(struct typeface *typeface, struct text text);
int typeface_advance(struct typeface *typeface, uint32_t character);
/* The top and the height of the lit dots of @text, from the top of its line. */
struct area typeface_ink(struct typeface *typeface, struct text text);
/* Draws @text from left to right, its line's corner at @x, @y, and nothing outside @clip. */
void typeface_draw(struct typeface *typeface, struct text text, struct bitmap *bitmap,
		   struct area clip, long x, int y);

#endif
