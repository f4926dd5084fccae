// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"
#include "lcdctl/draw.h"
#include "lcdctl/pattern.h"

static void explain_text(const struct display *display)
{
	printf("%s is driven as %dx%d. Each row should start with its number, and end with >\n"
	       "at the right edge. If not, set width= and height= on the overlay line, or --size\n"
	       "for lcdctl attach.\n\n"
	       "The character after the 1 tells the ROM. Set charset= or --charset to match:\n"
	       "  ｲ japanese    ° european    ĳ western-1    б russian    ² a02\n"
	       "It is now %s.\n",
	       display->name, display->columns, display->rows,
	       read_line("%s/charset", display->sysfs).text);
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
	show_pattern(&surface);
	if (!surface_has_dots(&surface))
		explain_text(&surface.display);
	else if (!draws_on_stdout(arguments))
		explain_pixels(&surface.display);
	return finish_drawing(&surface);
}

const struct command test_command = {
	.name = "test",
	.summary = "show a pattern that reveals wrong settings",
	.usage = "",
	.options = "display=",
	.run = run,
};
