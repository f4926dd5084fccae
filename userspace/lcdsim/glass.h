/* SPDX-License-Identifier: GPL-2.0 */
/* What the display shows, and the ROMs and the font that it is drawn from. */
#ifndef GLASS_H
#define GLASS_H

#include "base/util.h"
#include "image/encode-png.h"

#define MAX_COLUMNS 40
#define MAX_ROWS 4
#define MAX_OUTPUTS 7

/* glass.c */

struct cell {
	uint32_t character;	   /* 0 for a glyph that the host drew */
	uint8_t dots[CELL_HEIGHT]; /* that glyph */
	uint8_t code;
};

struct glass {
	const struct colours *colours;
	int columns; /* 0 on a graphic display, which draws into @picture */
	int rows;
	struct cell cells[MAX_ROWS][MAX_COLUMNS];
	unsigned long changes[MAX_ROWS][MAX_COLUMNS];
	struct bitmap picture;
	bool lit; /* whether anything can be seen */
	unsigned long blackouts;
	int brightness;
	int cursor_column;
	int cursor_row;
	bool underline;
	bool blink;
};

/* What the host last asked for, which a mirror passes on. */
struct requests {
	struct request {
		bool made;
		int value;
	} brightness, outputs[MAX_OUTPUTS];
};

extern struct glass glass;
extern struct requests requests;

void glass_put(int column, int row, const struct cell *cell);
void glass_light(bool lit);
/* What the eye sees now. */
const struct bitmap *glass_picture(void);

/* rom.c, font.c */

enum rom { ROM_JAPANESE, ROM_WESTERN_1, ROM_RUSSIAN, ROM_EUROPEAN, ROM_LATIN1, ROM_A02 };
extern const char *const rom_names[];

/* Codes 0 to 15 come from @glyphs. */
struct cell rom_cell(enum rom rom, uint8_t code, const uint8_t glyphs[8][CELL_HEIGHT]);
void font_draw(uint32_t character, uint8_t dots[CELL_HEIGHT]);

#endif
