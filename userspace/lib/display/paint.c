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

/* The escape that replaces @area of a window's dots, @indent dots further to the right. */
static void put_dots(FILE *stream, const struct bitmap *dots, struct area area, int indent)
{
	char line[MAX_DOTS / 4];

	fprintf(stream, "\033_D%d;%d;%d;%d;", indent + area.left, area.top, area.width,
		area.height);
	for (int y = area.top; dots->area.width && y < area.top + area.height; y++) {
		char *digit = line;

		for (int x = area.left; x < area.left + area.width; x += 8) {
			const uint8_t *pair = &dots->rows[y][x / 8];
			uint8_t byte = mirror_bits((pair[0] | pair[1] << 8) >> x % 8);

			*digit++ = "0123456789abcdef"[byte >> 4];
			*digit++ = "0123456789abcdef"[byte & 15];
		}
		fwrite(line, 1, digit - line, stream);
	}
	fputs("\033\\", stream);
}

/* The dots that @page replaces, on a region that is @width dots wide. */
static struct area changed_area(const struct page *page, int width)
{
	struct area all = { 0, 0, width, page->height * CELL_HEIGHT };

	return page->dots.area.width ? area_overlap(page->dots.area, all) : all;
}

/* Erases the characters that would hide @area of @region. */
static void erase_cells(FILE *stream, struct region region, struct area area)
{
	int left = MIN(area.left / CELL_PITCH, region.width - 1);
	int right = MIN((area.left + area.width + CELL_PITCH - 1) / CELL_PITCH, region.width);

	fprintf(stream, "\033[%d;%d;%d;%d$z", region.row + area.top / CELL_HEIGHT + 1,
		region.column + left + 1, region.row + cell_rows(area.top + area.height),
		region.column + right);
}

static void put_rows(FILE *stream, const struct page *page, struct region region, int count,
		     unsigned int encoding)
{
	for (int row = 0; row < count; row++) {
		fprintf(stream, "\033[%d;%dH", region.row + row + 1, region.column + 1);
		for (int column = 0; column < page->width; column++)
			put_cell(stream, page->cells[row][column], encoding);
	}
}

void paint_escapes(FILE *stream, const struct page *page, struct region region,
		   const struct display *screen, unsigned int encoding)
{
	bool is_picture = page_is_picture(page);
	bool clears = !is_picture && page->width == screen->columns && page->height == screen->rows;
	struct area area = changed_area(page, area_of(screen, region).width);

	if (clears)
		fputc('\f', stream);
	if (screen->width) {
		fprintf(stream, "\033[%d;%dH", region.row + 1, region.column + 1);
		put_dots(stream, &page->dots, area, 0);
	}
	if (is_picture) {
		erase_cells(stream, region, changed_area(page, MAX_DOTS));
		return;
	}
	put_rows(stream, page, region, clears ? page_used_rows(page) : page->height, encoding);
	/*
	 * End with a newline as echo does, so that the next writer starts a new row. A
	 * newline blanks the rest of its row, so do that only at the right edge.
	 */
	if (region.column + page->width == screen->columns)
		fputc('\n', stream);
}

void paint_lines(FILE *stream, const struct page *page, int column)
{
	struct area area = area_overlap(page->dots.area, changed_area(page, MAX_DOTS));
	int rows = MAX(page_used_rows(page), cell_rows(area.top + area.height));

	if (area.width)
		put_dots(stream, &page->dots, area, column * CELL_PITCH);
	for (int row = 0; row < rows; row++) {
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

struct bitmap paint_dots(const struct page *page, struct area area)
{
	struct area changed = changed_area(page, area.width);
	struct bitmap picture = { .area = changed };

	picture.area.left += area.left;
	picture.area.top += area.top;
	for (int y = changed.top; y < changed.top + changed.height; y++) {
		uint8_t *to = &picture.rows[area.top + y][area.left / 8];
		unsigned int dots = 0;

		for (int i = 0; i < (area.width + 7) / 8; i++, dots >>= 8) {
			dots |= page->dots.rows[y][i] << area.left % 8;
			*to++ = dots;
		}
		*to = dots;
	}
	return picture;
}

void paint_cells(struct bitmap *picture, const struct page *page, struct area area)
{
	uint8_t rows[CELL_HEIGHT];

	for (int row = 0; row < page->height; row++) {
		for (int column = 0; column < page->width; column++) {
			struct area cell = { area.left + column * CELL_PITCH,
					     area.top + row * CELL_HEIGHT, CELL_PITCH,
					     CELL_HEIGHT };

			if (page->cells[row][column] <= ' ')
				continue;
			draw_character(page->cells[row][column], rows);
			bitmap_fill(picture, cell, false);
			bitmap_put_cell(picture, cell.left, cell.top, rows);
		}
	}
}

static bool is_block(uint32_t character)
{
	return (character >= U'▀' && character <= U'█') || character == U'⬒' || character == U'⚌';
}

static void paint_block(struct page *page, int column, int row)
{
	int left = column * CELL_PITCH, top = row * CELL_HEIGHT;
	uint8_t rows[CELL_HEIGHT], next[CELL_HEIGHT] = { 0 };
	uint32_t *cell = &page->cells[row][column];

	draw_character(*cell, rows);
	if (column + 1 < page->width && is_block(cell[1]))
		draw_character(cell[1], next);
	bitmap_put_cell(&page->dots, left, top, rows);
	for (int y = 0; y < CELL_HEIGHT; y++)
		bitmap_set(&page->dots, left + CELL_WIDTH, top + y,
			   rows[y] & 1 && next[y] & LEFT_DOT);
	*cell = ' ';
}

void paint_joints(struct page *page, struct area area)
{
	if (!page->joined)
		return;
	page->dots.area = (struct area){ 0, 0, area.width, area.height };
	for (int row = 0; row < page->height; row++)
		for (int column = 0; column < page->width; column++)
			if (is_block(page->cells[row][column]))
				paint_block(page, column, row);
}
