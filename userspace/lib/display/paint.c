// SPDX-License-Identifier: GPL-2.0

#include "paint.h"
#include "text/text.h"
#include "uapi/auxlcd.h"

#define PITCH (CELL_WIDTH + 1)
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
	struct area area = { region.column * PITCH, region.row * CELL_HEIGHT, region.width * PITCH,
			     region.height * CELL_HEIGHT };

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

static void paint_cell(struct picture *picture, const struct page *page, struct area area,
		       int column, int row)
{
	const uint32_t *cell = &page->cells[row][column];
	uint8_t rows[CELL_HEIGHT], next[CELL_HEIGHT] = { 0 };

	draw_character(*cell, rows);
	if (page->joined && column + 1 < page->width && is_block(cell[0]) && is_block(cell[1]))
		draw_character(cell[1], next);
	for (int y = 0; y < CELL_HEIGHT; y++) {
		uint8_t *dots = &picture->dots[area.top + row * CELL_HEIGHT + y]
					      [area.left + column * PITCH];

		for (int x = 0; x < CELL_WIDTH; x++)
			dots[x] = rows[y] & LEFT_DOT >> x ? DOT_ON : DOT_OFF;
		if (rows[y] & 1 && next[y] & LEFT_DOT)
			dots[CELL_WIDTH] = DOT_ON;
	}
}

void paint_dots(struct picture *picture, const struct page *page, struct area area)
{
	struct area own = page->dots.area;

	for (int row = 0; row < page->height; row++)
		for (int column = 0; column < page->width; column++)
			paint_cell(picture, page, area, column, row);
	for (int x = 0; x < area.width; x++)
		for (int y = 1; y <= page->plot[x]; y++)
			picture->dots[area.top + page->height * CELL_HEIGHT - y][area.left + x] =
				DOT_ON;
	for (int y = own.top; y < own.top + own.height; y++)
		for (int x = own.left; x < own.left + own.width; x++)
			if (bitmap_is_lit(&page->dots, x, y))
				picture->dots[area.top + y][area.left + x] = DOT_ON;
}

void paint_pbm(FILE *stream, const struct picture *picture)
{
	fprintf(stream, "P4\n%d %d\n", picture->width, picture->height);
	for (int y = 0; y < picture->height; y++) {
		for (int left = 0; left < picture->width; left += 8) {
			int black = 0;

			for (int x = left; x < left + 8; x++)
				black = black << 1 | (picture->dots[y][x] != DOT_ON);
			fputc(black, stream);
		}
	}
}
