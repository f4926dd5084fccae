// SPDX-License-Identifier: GPL-2.0

#include "page.h"
#include "text/text.h"

int page_row_length(const struct page *page, int row)
{
	int length = page->width;

	while (length && page->cells[row][length - 1] <= ' ')
		length--;
	return length;
}

int page_used_rows(const struct page *page)
{
	int rows = page->height;

	while (rows > 1 && !page_row_length(page, rows - 1))
		rows--;
	return rows;
}

bool page_has_glyphs(const struct page *page)
{
	for (int row = 0; row < page->height; row++)
		for (int column = 0; column < page->width; column++)
			if (page->cells[row][column] >= FIRST_GLYPH)
				return true;
	return false;
}

bool page_is_picture(const struct page *page)
{
	return page->dots.area.width && page_used_rows(page) == 1 && !page_row_length(page, 0);
}

void page_from_lines(struct page *page, struct region region, const char *lines, size_t length)
{
	const char *end = lines + length;
	int x = -region.column, y = -region.row;

	*page = blank_page(region);
	while (lines < end) {
		uint32_t character = utf8_next(&lines, end);

		lines += !character;
		if (character == '\n') {
			x = -region.column;
			y++;
			continue;
		}
		if (x >= 0 && x < region.width && y >= 0 && y < region.height)
			page->cells[y][x] =
				character < GLYPHS ? FIRST_GLYPH + character : character;
		x++;
	}
}
