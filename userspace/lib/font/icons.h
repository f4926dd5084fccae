/* SPDX-License-Identifier: GPL-2.0 */
/* Icons of 16 pixels. Their small forms are in the text core's font. */
#ifndef ICONS_H
#define ICONS_H

#include "face.h"

/* For lines of that @size. Returns false if those are too low, or @character has no icon. */
bool icon_draw(uint32_t character, int size, struct glyph *glyph);

#endif
