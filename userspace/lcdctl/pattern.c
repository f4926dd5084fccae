// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "display/paint.h"
#include "draw.h"
#include "pattern.h"

/* A code that shows a different character in every ROM, and so identifies it. */
#define TELLING_CODE 0xb2

static void show_rows(struct surface *surface)
{
	const struct display *display = &surface->display;
	char bytes[MAX_ROWS * (MAX_COLUMNS + 8)] = "\f\033[LD\033[L+", *out = strchr(bytes, 0);

	for (int row = 1; row <= display->rows; row++) {
		out += sprintf(out, "\033[%dH%d", row, row);
		for (int column = 2; column <= display->columns; column++)
			*out++ = (char)(column == display->columns ? '>' :
					row == 1 && column == 2	   ? TELLING_CODE :
								     '-');
	}
	*out++ = '\n';
	send_escapes(surface, bytes, out - bytes);
}

static void show_frame(struct surface *surface)
{
	const struct display *display = &surface->display;
	struct page page = blank_page(surface->region);

	memcpy(page.cells[page.height > 2], U" Up↑", sizeof(U" Up↑"));
	page.dots.area = area_of(display, surface->region);
	for (int y = 0; y < display->height; y++)
		for (int x = 0; x < display->width; x++)
			if (!y || !x || y == display->height - 1 || x == display->width - 1 ||
			    (y == display->height - 4 && x < 10 && x % 2 == 0))
				bitmap_light(&page.dots, x, y);
	/* The words are among the dots, so that the picture alone has the whole pattern. */
	paint_cells(&page.dots, &page, page.dots.area);
	memset(page.cells, 0, sizeof(page.cells));
	show_page(surface, &page);
}

void show_pattern(struct surface *surface)
{
	(surface_has_dots(surface) ? show_frame : show_rows)(surface);
}
