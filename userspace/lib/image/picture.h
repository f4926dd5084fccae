/* SPDX-License-Identifier: GPL-2.0 */
/* A picture of a display's dots. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define CELL_WIDTH 5
#define CELL_HEIGHT 8
#define PICTURE_MAX_WIDTH 240
#define PICTURE_MAX_HEIGHT 128

enum dot { DOT_GAP, DOT_OFF, DOT_ON };

struct colours {
	uint32_t dot[3]; /* 0xRRGGBB for each enum dot */
};

struct picture {
	int width;
	int height;
	uint8_t dots[PICTURE_MAX_HEIGHT][PICTURE_MAX_WIDTH];
};

extern const struct colours lcd_colours, oled_colours;

/* Bit 4 of each row is the leftmost dot. The picture grows to hold the cell. */
void picture_put_cell(struct picture *picture, int column, int row,
		      const uint8_t rows[CELL_HEIGHT]);
/* These two make a PNG, and return false with errno set. */
bool picture_write(const struct picture *picture, const struct colours *colours, FILE *file);
bool picture_save(const struct picture *picture, const struct colours *colours, const char *path);

#endif
