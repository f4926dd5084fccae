// SPDX-License-Identifier: GPL-2.0

#include "bitmap.h"

struct area area_overlap(struct area a, struct area b)
{
	int left = MAX(a.left, b.left), right = MIN(a.left + a.width, b.left + b.width);
	int top = MAX(a.top, b.top), bottom = MIN(a.top + a.height, b.top + b.height);

	if (right <= left || bottom <= top)
		return (struct area){ 0 };
	return (struct area){ left, top, right - left, bottom - top };
}

void bitmap_fill(struct bitmap *bitmap, struct area area, bool lit)
{
	for (int y = area.top; y < area.top + area.height; y++)
		for (int x = area.left; x < area.left + area.width; x++)
			bitmap_set(bitmap, x, y, lit);
}

void bitmap_put_cell(struct bitmap *bitmap, int left, int top, const uint8_t rows[CELL_HEIGHT])
{
	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			bitmap_set(bitmap, left + x, top + y, rows[y] & BIT(CELL_WIDTH - 1 - x));
}

void bitmap_add_cell(struct bitmap *bitmap, int column, int row, const uint8_t rows[CELL_HEIGHT])
{
	int left = column * CELL_PITCH, top = row * (CELL_HEIGHT + 1);

	bitmap->area.width = MAX(bitmap->area.width, left + CELL_WIDTH);
	bitmap->area.height = MAX(bitmap->area.height, top + CELL_HEIGHT);
	bitmap_put_cell(bitmap, left, top, rows);
}

void bitmap_print_pbm(const struct bitmap *bitmap, FILE *stream)
{
	fprintf(stream, "P4\n%d %d\n", bitmap->area.width, bitmap->area.height);
	for (int y = 0; y < bitmap->area.height; y++)
		for (int x = 0; x < bitmap->area.width; x += 8)
			fputc((uint8_t)~mirror_bits(bitmap->rows[y][x / 8]), stream);
}
