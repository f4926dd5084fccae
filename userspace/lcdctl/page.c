// SPDX-License-Identifier: GPL-2.0
/* A page of characters, shown on either kind of display. */

#include <fcntl.h>
#include <unistd.h>

#include "kernel-shim.h"
#include "lcdctl.h"

/* The text core's own letters, so that both kinds show the same. */
#include "auxlcd/charset.h"
#include "auxlcd/font.h"

struct text printable(struct text text)
{
	uint32_t *out = text.characters;

	for (size_t i = 0; i < text.length; i++) {
		uint32_t character = text.characters[i];
		bool control = character < ' ' || (character >= 0x7f && character < 0xa0);

		if (auxlcd_is_accent(character) && out > text.characters &&
		    auxlcd_compose(out[-1], character))
			out[-1] = auxlcd_compose(out[-1], character);
		else if (character == '\t' || character == 0xa0)
			*out++ = ' ';
		else if (!auxlcd_is_accent(character) && !auxlcd_is_invisible(character))
			*out++ = control && character != '\n' ? '?' : character;
	}
	text.length = out - text.characters;
	return text;
}

void draw_character(uint32_t character, uint8_t rows[CELL_HEIGHT])
{
	memset(rows, 0, CELL_HEIGHT);
	if (character > ' ' && auxlcd_lookalike(character) != ' ' && !auxlcd_draw(character, rows))
		auxlcd_draw('?', rows);
}

void send_to_text(const struct display *display, const void *bytes, size_t length)
{
	int fd = open(display->node, O_WRONLY | O_SYNC);

	if (fd < 0 || write(fd, bytes, length) < 0)
		fail(display->node);
	close(fd);
}

static bool is_blank(const struct page *page, int row)
{
	for (int column = 0; column < MAX_COLUMNS; column++)
		if (page->cells[row][column] > ' ')
			return false;
	return true;
}

/* Ends like echo, so that the next writer starts on the row after the text. */
static void show_as_text(const struct display *display, const struct page *page, int first,
			 int count)
{
	const char *encoding = read_line(path_of("%s/encoding", display->sysfs));
	uint32_t limit = !strcmp(encoding, "raw") ? '~' : !strcmp(encoding, "latin1") ? 0xff : 0;
	char bytes[MAX_ROWS * (8 + 4 * MAX_COLUMNS)];
	FILE *stream = fmemopen(bytes, sizeof(bytes), "w");

	if (!stream)
		fail(display->node);
	if (count == display->rows) {
		fputc('\f', stream);
		while (count > 1 && is_blank(page, count - 1))
			count--;
	}
	for (int row = first; row < first + count; row++) {
		fprintf(stream, "\033[%dH", row + 1);
		for (int column = 0; column < display->columns; column++) {
			uint32_t character = MAX(page->cells[row][column], ' ');

			if (limit)
				fputc(character > limit ? '?' : (int)character, stream);
			else
				utf8_print(stream, character);
		}
	}
	fputc('\n', stream);
	fflush(stream);
	send_to_text(display, bytes, ftell(stream));
	fclose(stream);
}

void show_page(const struct display *display, const struct page *page, int first, int count)
{
	static struct picture picture;

	if (display->kind == TEXT) {
		show_as_text(display, page, first, count);
		return;
	}
	canvas_put_page(&picture, display, page);
	canvas_write(display, &picture, first * CELL_HEIGHT, count * CELL_HEIGHT);
}
