// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "image/encode-png.h"
#include "lcdctl/command.h"
#include "text/text.h"

/* A glyph that cannot be read stays a grey block. */
static void read_glyphs(const struct display *display, uint8_t glyphs[GLYPHS][CELL_HEIGHT])
{
	FILE *file = fopen(string_of("%s/glyphs", display->sysfs).text, "re");

	for (int slot = 0; slot < GLYPHS; slot++) {
		unsigned long long dots;
		char line[32];

		draw_character(FIRST_GLYPH + slot, glyphs[slot]);
		if (!file || !fgets(line, sizeof(line), file))
			continue;
		dots = strtoull(line, NULL, 16);
		for (int y = CELL_HEIGHT; y--; dots >>= 8)
			glyphs[slot][y] = (uint8_t)dots;
	}
	if (file)
		fclose(file);
}

static void picture_of_text(const struct display *display, struct bitmap *picture)
{
	struct region all = { 0, 0, display->columns, display->rows };
	uint8_t glyphs[GLYPHS][CELL_HEIGHT], rows[CELL_HEIGHT];
	struct page page;

	if (!display_read_page(display, "shown", all, &page))
		fail(string_of("%s/shown", display->sysfs).text);
	read_glyphs(display, glyphs);
	for (int row = 0; row < page.height; row++) {
		for (int column = 0; column < page.width; column++) {
			uint32_t cell = page.cells[row][column];

			draw_character(cell, rows);
			if (cell >= FIRST_GLYPH)
				memcpy(rows, glyphs[cell - FIRST_GLYPH], sizeof(rows));
			bitmap_add_cell(picture, column, row, rows);
		}
	}
}

/* Returns whether it is the picture of a character display. */
static bool take_picture(const struct display *display, struct bitmap *picture)
{
	struct display text = *display, panel = *display;

	display_find_twin(display, display->kind == TEXT ? &panel : &text);
	display_flush(&text);
	if (panel.kind == TEXT)
		picture_of_text(display, picture);
	else if (!display_read_pixels(&panel, picture))
		fail(string_of("%s/pixels", panel.sysfs).text);
	return panel.kind == TEXT;
}

static int run(const struct arguments *arguments)
{
	struct display display = choose_display(arguments, TEXT | PIXELS);
	bool is_lcd = file_exists("%s/contrast", display.sysfs);
	const struct colours *colours = is_lcd ? &lcd_colours : &oled_colours;
	const char *path = *arguments->words;
	bool piped = !strcmp(path, "-");
	struct bitmap picture = { 0 };
	bool has_cells;

	if (!HAVE_LIBPNG)
		errx(EXIT_FAILURE, BUILT_WITHOUT("libpng", "a screenshot"));
	if (piped && isatty(STDOUT_FILENO))
		errx(EXIT_USAGE, "a PNG is of no use on a terminal: send it to a file or a pipe");
	has_cells = take_picture(&display, &picture);
	if (piped ? !png_print(&picture, colours, has_cells, stdout) :
		    !png_save(&picture, colours, has_cells, path))
		err(EXIT_FAILURE, "%s", path);
	return EXIT_SUCCESS;
}

const struct command screenshot_command = {
	.name = "screenshot",
	.summary = "save what the display shows as a PNG",
	.usage = "FILE",
	.min_words = 1,
	.max_words = 1,
	.options = "display=",
	.details = "The FILE - is standard output.\n",
	.run = run,
};
