/* SPDX-License-Identifier: GPL-2.0 */
/* A PNG that looks like the glass, with large dots in its colours. */
#ifndef ENCODE_PNG_H
#define ENCODE_PNG_H

#include "bitmap.h"

enum dot { DOT_GAP, DOT_OFF, DOT_ON };

struct colours {
	uint32_t dot[3]; /* 0xRRGGBB for each enum dot */
};

extern const struct colours lcd_colours, oled_colours;

/* With @has_cells, it is a character display's. These return false with errno set. */
bool png_print(const struct bitmap *bitmap, const struct colours *colours, bool has_cells,
	       FILE *file);
bool png_save(const struct bitmap *bitmap, const struct colours *colours, bool has_cells,
	      const char *path);

#endif
