/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_SCREEN_H
#define AUXLCD_SCREEN_H

#include "dots.h"
#include "grid.h"

#define AUXLCD_NOWHERE	(-1)

enum auxlcd_encoding {
	AUXLCD_UTF_8,
	AUXLCD_LATIN1,
	AUXLCD_ROM_CODES,
};

/**
 * struct auxlcd_options - the settings that text is laid out by
 * @encoding: what the bytes mean
 * @wrap: text runs on from the end of a row
 * @scroll: a newline on the last row scrolls
 * @kana: the ROM has half-width kana, in which a voicing mark takes its own cell
 */
struct auxlcd_options {
	enum auxlcd_encoding encoding;
	bool wrap;
	bool scroll;
	bool kana;
};

/* A terminal's autowrap mode. Once an escape has set it, it overrides the option. */
enum auxlcd_autowrap {
	AUXLCD_AUTOWRAP_UNSET,
	AUXLCD_AUTOWRAP_ON,
	AUXLCD_AUTOWRAP_OFF,
};

/**
 * struct auxlcd_look - the modes that change how a screen is shown, but not its text
 * @visible: the display is on
 * @light: the backlight is on
 * @underline: show the cursor as a line
 * @blink: show the cursor as a block
 * @one_line: show only the top row
 */
struct auxlcd_look {
	bool visible;
	bool light;
	bool underline;
	bool blink;
	bool one_line;
};

/**
 * struct auxlcd_events - things that a write did, for which its commit starts a timer
 * @cleared: the screen was cleared, so a redraw probably follows
 * @switched: the escape that switches the display on or off came
 * @flashed: the escape that flashes the light came
 */
struct auxlcd_events {
	bool cleared;
	bool switched;
	bool flashed;
};

/**
 * struct auxlcd_screen - what the writers have asked for
 * @glyphs: the user's own characters
 * @user_glyphs: a bit for each of @glyphs that has been defined
 * @options: how text is to be laid out
 * @columns: the width
 * @rows: the height
 * @x: the cursor's column; @columns after a full row, more after a move
 * @y: the cursor's row; may be below the glass after a move
 * @x_before_return: where the row's text ended, for a CR LF
 * @saved_x: the column that an escape saved
 * @saved_y: the row that it saved
 * @top: the first row of those that scroll
 * @bottom: the last of them
 * @autowrap: what happens to text at the end of a row
 * @inserting: text pushes the rest of its row to the right
 * @shift: the column of the 40-column line that is at the left edge of the glass
 * @clipped: the last character fell beyond the row's end
 * @scroll_due: a line ended on row @bottom; the next text scrolls first
 * @written: something has been written, so the start-up screen can go
 * @look: how it is shown
 * @events: what has happened since the last commit
 * @width: in dots, of a window on a graphic display; otherwise 0
 * @has_dots: some were drawn since the last clear
 * @grid: the text, before @shift. Only the rows that have addresses count.
 * @dots: the picture beneath the text, if @has_dots. Each row starts a new byte.
 */
struct auxlcd_screen {
	u8 glyphs[AUXLCD_GLYPHS][AUXLCD_GLYPH_ROWS];
	u8 user_glyphs;
	struct auxlcd_options options;
	unsigned int columns;
	unsigned int rows;
	unsigned int x;
	unsigned int y;
	unsigned int x_before_return;
	unsigned int saved_x;
	unsigned int saved_y;
	unsigned int top;
	unsigned int bottom;
	enum auxlcd_autowrap autowrap;
	bool inserting;
	unsigned int shift;
	bool clipped;
	bool scroll_due;
	bool written;
	struct auxlcd_look look;
	struct auxlcd_events events;
	unsigned int width;
	bool has_dots;
	struct auxlcd_grid grid;
	u8 dots[AUXLCD_DOTS_BYTES + AUXLCD_DOTS_SLACK];
};

/* The bytes in a row of its dots. */
static inline unsigned int auxlcd_screen_stride(const struct auxlcd_screen *screen)
{
	return (screen->width + 7) / 8;
}

void auxlcd_screen_init(struct auxlcd_screen *screen, unsigned int columns,
			unsigned int rows);
void auxlcd_screen_copy(struct auxlcd_screen *to, const struct auxlcd_screen *from);
void auxlcd_screen_begin_dots(struct auxlcd_screen *screen);
void auxlcd_screen_set_options(struct auxlcd_screen *screen, struct auxlcd_options options);
void auxlcd_screen_put(struct auxlcd_screen *screen, u32 cell);
u32 *auxlcd_screen_last_put(struct auxlcd_screen *screen);
void auxlcd_screen_newline(struct auxlcd_screen *screen);
void auxlcd_screen_backspace(struct auxlcd_screen *screen);
void auxlcd_screen_move(struct auxlcd_screen *screen, unsigned int x, unsigned int y);
void auxlcd_screen_erase_in_row(struct auxlcd_screen *screen, unsigned int from,
				unsigned int end);
void auxlcd_screen_erase_rows(struct auxlcd_screen *screen, unsigned int from,
			      unsigned int end);
void auxlcd_screen_slide(struct auxlcd_screen *screen, int columns);
void auxlcd_screen_scroll(struct auxlcd_screen *screen, unsigned int top, int rows);
void auxlcd_screen_scroll_if_due(struct auxlcd_screen *screen);
void auxlcd_screen_clear(struct auxlcd_screen *screen);
void auxlcd_screen_reset_layout(struct auxlcd_screen *screen);
void auxlcd_screen_reset(struct auxlcd_screen *screen);
void auxlcd_screen_shift(struct auxlcd_screen *screen, int columns);

bool auxlcd_screen_is_blank(const struct auxlcd_screen *screen);
u32 auxlcd_screen_cell(const struct auxlcd_screen *screen, unsigned int cell);
int auxlcd_screen_cursor(const struct auxlcd_screen *screen);

#endif
