// SPDX-License-Identifier: GPL-2.0

#include "paint.h"
#include "text/text.h"
#include "uapi/auxlcd.h"

#define LEFT_DOT 0x10

static void put_cell(FILE *stream, uint32_t cell, unsigned int encoding)
{
	uint32_t highest = encoding == AUXLCD_ENCODING_LATIN1 ? 0xff : '~';

	cell = MAX(cell, ' ');
	if (cell >= FIRST_GLYPH)
		fputc((int)(cell - FIRST_GLYPH), stream);
	else if (encoding == AUXLCD_ENCODING_UTF_8)
		utf8_print(stream, cell);
	else
		fputc(cell > highest ? '?' : (int)cell, stream);
}

void paint_escapes(FILE *stream, const struct page *page, struct region place, int columns,
		   int rows, unsigned int encoding)
{
	int count = page->height;

	if (page->width == columns && page->height == rows) {
		fputc('\f', stream);
		count = page_used_rows(page);
	}
	for (int row = 0; row < count; row++) {
		fprintf(stream, "\033[%d;%dH", place.row + row + 1, place.column + 1);
		for (int column = 0; column < page->width; column++)
			put_cell(stream, page->cells[row][column], encoding);
	}
	/*
	 * End with a newline as echo does, so that the next writer starts a new row. A
	 * newline blanks the rest of its row, so do that only at the right edge.
	 */
	if (place.column + page->width == columns)
		fputc('\n', stream);
}

void paint_lines(FILE *stream, const struct page *page, int column)
{
	for (int row = 0; row < page_used_rows(page); row++) {
		int length = page_row_length(page, row);

		fprintf(stream, "%*s", length ? column : 0, "");
		for (int x = 0; x < length; x++)
			put_cell(stream, page->cells[row][x], AUXLCD_ENCODING_UTF_8);
		fputc('\n', stream);
	}
}

struct area area_of(const struct display *display, struct region region)
{
	struct area area = { region.column * CELL_PITCH, region.row * CELL_HEIGHT,
			     region.width * CELL_PITCH, region.height * CELL_HEIGHT };

	if (region.column + region.width == display->columns)
		area.width = display->width - area.left;
	if (region.row + region.height == display->rows)
		area.height = display->height - area.top;
	return area;
}

static bool is_block(uint32_t character)
{
	return (character >= U'▀' && character <= U'█') || character == U'⬒' || character == U'⚌';
}

static void paint_cell(struct bitmap *picture, const struct page *page, struct area area,
		       int column, int row)
{
	int left = area.left + column * CELL_PITCH, top = area.top + row * CELL_HEIGHT;
	const uint32_t *cell = &page->cells[row][column];
	uint8_t rows[CELL_HEIGHT], next[CELL_HEIGHT] = { 0 };

	draw_character(*cell, rows);
	if (page->joined && column + 1 < page->width && is_block(cell[0]) && is_block(cell[1]))
		draw_character(cell[1], next);
	bitmap_put_cell(picture, left, top, rows);
	for (int y = 0; y < CELL_HEIGHT; y++)
		if (rows[y] & 1 && next[y] & LEFT_DOT)
			bitmap_light(picture, left + CELL_WIDTH, top + y);
}

void paint_dots(struct bitmap *picture, const struct page *page, struct area area)
{
	struct area own = page->dots.area;

	for (int row = 0; row < page->height; row++)
		for (int column = 0; column < page->width; column++)
			paint_cell(picture, page, area, column, row);
	for (int y = own.top; y < own.top + own.height; y++)
		for (int x = own.left; x < own.left + own.width; x++)
			if (bitmap_is_lit(&page->dots, x, y))
				bitmap_light(picture, area.left + x, area.top + y);
}
