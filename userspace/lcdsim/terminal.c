// SPDX-License-Identifier: GPL-2.0
/* The glass as text, and live at the top of a terminal. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "events.h"
#include "glass.h"
#include "verdict.h"
#include "views.h"
#include "wire.h"

#define FRAME_TIME (40 * MILLISECOND)
#define BRAILLE 0x2800
#define SHADE 0x2592

static const char *caption;
static bool shared;
static struct termios saved_mode;

static void print_dots(FILE *file, const struct bitmap *picture, int top)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };

	for (int left = 0; left < picture->area.width; left += 2) {
		uint32_t pattern = BRAILLE;

		for (int y = 0; y < 4; y++)
			for (int x = 0; x < 2; x++)
				if (bitmap_is_lit(picture, left + x, top + y))
					pattern |= bits[y][x];
		utf8_print(file, pattern);
	}
}

static void print_text(FILE *file, int row)
{
	for (int column = 0; column < glass.columns; column++) {
		uint32_t character = glass.lit ? glass.cells[row][column].character : ' ';

		utf8_print(file, character ? character : SHADE);
	}
}

static void print_edge(FILE *file, const char *left, int width, const char *right)
{
	fputs(left, file);
	while (width--)
		fputs("─", file);
	fputs(right, file);
}

void print_glass(FILE *file)
{
	const struct bitmap *picture = glass_picture();
	int width = glass.columns ? glass.columns : picture->area.width / 2;
	int height = glass.columns ? glass.rows : picture->area.height / 4;

	print_edge(file, "┌", width, "┐\n");
	for (int row = 0; row < height; row++) {
		fputs("│", file);
		if (glass.columns)
			print_text(file, row);
		else
			print_dots(file, picture, row * 4);
		fputs("│\n", file);
	}
	print_edge(file, "└", width, "┘\n");
}

static void print_colour(FILE *file, int layer, uint32_t rgb)
{
	fprintf(file, "\033[%d;2;%d;%d;%dm", layer, rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
}

static int dot_lines(void)
{
	return (glass_picture()->area.height + 3) / 4;
}

static void print_frame(FILE *file)
{
	const struct bitmap *picture = glass_picture();
	int lines = dot_lines();

	fprintf(file, "\0337\033[H\033[m%s, brightness %d\033[K\r\n", caption, glass.brightness);
	for (int line = 0; line < lines; line++) {
		print_colour(file, 38, glass.colours->dot[DOT_ON]);
		print_colour(file, 48, glass.colours->dot[DOT_GAP]);
		fputc(' ', file);
		print_dots(file, picture, line * 4);
		fputs(" \033[m", file);
		if (line < glass.rows) {
			fputs("  │", file);
			print_text(file, line);
			fputs("│", file);
		}
		fputs("\033[K\r\n", file);
	}
	if (last_violation())
		fprintf(file, "Last violation: %s", last_violation());
	fputs("\033[K\0338", file);
}

void terminal_draw(void)
{
	static int64_t next_frame, next_repaint;
	static char *shown;
	char *frame;
	size_t size;
	FILE *file;

	if (!caption)
		return;
	if (now < next_frame) {
		wake_at(next_frame);
		return;
	}
	file = open_memstream(&frame, &size);
	if (!file)
		return;
	print_frame(file);
	fclose(file);
	/* Another program on the terminal may have cleared it. */
	if (!shown || strcmp(shown, frame) != 0 || (shared && now >= next_repaint)) {
		quitting |= write(STDOUT_FILENO, frame, size) < 0;
		next_frame = now + FRAME_TIME;
		next_repaint = now + SECOND;
	}
	if (shared)
		wake_at(next_repaint);
	free(shown);
	shown = frame;
}

static bool read_key(int fd)
{
	unsigned char letter;

	if (read(fd, &letter, 1) != 1)
		return false;
	if (isalpha(letter) && wire_key(toupper(letter) - 'A', true))
		wire_key(toupper(letter) - 'A', false);
	return true;
}

static void restore_mode(void)
{
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved_mode);
}

static void restore_scrolling(void)
{
	fputs("\0337\033[r\0338", stdout);
}

/* The lines below the glass go on scrolling, so a shell can share the terminal. */
void terminal_open(const char *title, bool take_keys)
{
	int first_free = dot_lines() + 3;
	struct termios mode;

	caption = title;
	shared = !take_keys;
	printf("\033[2J\033[%dr\033[%dH", first_free, first_free);
	fflush(stdout);
	atexit(restore_scrolling);
	if (!take_keys || tcgetpgrp(STDIN_FILENO) != getpgrp() ||
	    tcgetattr(STDIN_FILENO, &saved_mode))
		return;

	mode = saved_mode;
	mode.c_lflag &= ~(ICANON | ECHO);
	tcsetattr(STDIN_FILENO, TCSANOW, &mode);
	atexit(restore_mode);
	watch(dup(STDIN_FILENO), read_key);
}
