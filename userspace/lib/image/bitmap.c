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

/* How many of the edges of @area the dot is on: 2 in a corner. */
static int edges_at(struct area area, int x, int y)
{
	return (x == area.left || x == area.left + area.width - 1) +
	       (y == area.top || y == area.top + area.height - 1);
}

void bitmap_frame(struct bitmap *bitmap, struct area area)
{
	for (int y = area.top; y < area.top + area.height; y++)
		for (int x = area.left; x < area.left + area.width; x++)
			if (edges_at(area, x, y) == 1)
				bitmap_light(bitmap, x, y);
}

void bitmap_highlight(struct bitmap *bitmap, struct area area)
{
	struct area seen = area_overlap(area, bitmap->area);

	for (int y = seen.top; y < seen.top + seen.height; y++)
		for (int x = seen.left; x < seen.left + seen.width; x++)
			if (edges_at(area, x, y) < 2)
				bitmap->rows[y][x / 8] ^= BIT(x % 8);
}

void bitmap_nudge(struct bitmap *bitmap, int right, int down)
{
	struct area area = bitmap->area;
	struct bitmap moved = { .area = area };

	for (int y = 0; y < area.height; y++) {
		for (int x = y + down < area.height ? MAX(area.width - right, 0) : 0;
		     x < area.width; x++) {
			if (!bitmap_is_lit(bitmap, x, y))
				continue;
			right = MIN(right, area.width - 1 - x);
			down = MIN(down, area.height - 1 - y);
		}
	}
	for (int y = 0; y < area.height - down; y++) {
		for (int x = 0; x < area.width; x += 8) {
			int dots = bitmap->rows[y][x / 8] << right;

			moved.rows[y + down][x / 8] |= dots;
			moved.rows[y + down][x / 8 + 1] |= dots >> 8;
		}
	}
	*bitmap = moved;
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
	int length = (bitmap->area.width + 7) / 8;
	uint8_t row[sizeof(*bitmap->rows)];

	fprintf(stream, "P4\n%d %d\n", bitmap->area.width, bitmap->area.height);
	for (int y = 0; y < bitmap->area.height; y++) {
		for (int i = 0; i < length; i++)
			row[i] = ~mirror_bits(bitmap->rows[y][i]);
		fwrite(row, 1, length, stream);
	}
}
