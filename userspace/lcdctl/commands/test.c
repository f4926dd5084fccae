// SPDX-License-Identifier: GPL-2.0

#include "display/paint.h"
#include "lcdctl/command.h"
#include "lcdctl/draw.h"

/* A code that shows a different character in every ROM, and so identifies it. */
#define TELLING_CODE 0xb2

static void test_text(struct surface *surface)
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
	printf("%s is driven as %dx%d. Each row should start with its number, and end with >\n"
	       "at the right edge. If not, set width= and height= on the overlay line, or --size\n"
	       "for lcdctl attach.\n\n"
	       "The character after the 1 tells the ROM. Set charset= or --charset to match:\n"
	       "  ｲ japanese    ° european    ĳ western-1    б russian    ² a02\n"
	       "It is now %s.\n",
	       display->name, display->columns, display->rows,
	       read_line("%s/charset", display->sysfs).text);
}

static void test_pixels(struct surface *surface)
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

static void explain_pixels(const struct display *display)
{
	printf("%s is driven as %dx%d. It should show a whole frame, \"Up\", and four dots at the\n"
	       "lower left. Fix it on the overlay line:\n"
	       "  one strip of 8 rows changes, and the rest is noise:          panel=sh1106-128x64\n"
	       "    (the chip is an SH1106, which is often sold as an SSD1306)\n"
	       "  it is dark, or the frame is the wrong size:                  another panel=\n"
	       "  it is squashed to half its height, once or twice:            sequential\n"
	       "  dark lines lie between its rows, or its halves interleave:   alternate\n"
	       "  the left side is missing, and the right is dark or noisy:    raise offset=,\n"
	       "    or chip=ssd1305 at 128x32, or panel=sh1106-128x64 at 128x64\n"
	       "  the right side is missing, or wraps round to the left:       lower offset=,\n"
	       "    or chip=ssd1309 at 128x32, or panel=ssd1306-128x64 at 128x64\n"
	       "  the arrow does not point up:                                 rotate=\n",
	       display->kind == TEXT ? display->twin : display->name, display->width,
	       display->height);
}

static int run(const struct arguments *arguments)
{
	struct surface surface;

	open_shared_screen(&surface, arguments, TEXT | PIXELS | WHOLE);
	if (!surface_has_dots(&surface)) {
		test_text(&surface);
	} else {
		test_pixels(&surface);
		if (!draws_on_stdout(arguments))
			explain_pixels(&surface.display);
	}
	return finish_drawing(&surface);
}

const struct command test_command = {
	.name = "test",
	.summary = "show a pattern that reveals wrong settings",
	.usage = "",
	.options = "display=",
	.run = run,
};
