// SPDX-License-Identifier: GPL-2.0
/* What a terminal's escapes do to the screen. userspace/terminfo/auxlcd.ti lists the same. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal.h"

#define TAB_WIDTH		8
#define FIRST_LINE_BYTE		'_'

#define MODE_INSERT		4
#define MODE_AUTOWRAP		7
#define MODE_CURSOR		25
#define MODE_OTHER_SCREEN	1049

enum { ERASE_AFTER, ERASE_BEFORE, ERASE_ALL };

/* The character that @byte stands for, which is ASCII unless lines are being drawn. */
u32 auxlcd_terminal_character(const struct auxlcd_terminal *terminal, u8 byte)
{
	static const u16 lines[] =
		/* _ to n */ L" ◆▒␉␌␍␊°±␤␋┘┐┌└┼"
		/* o to ~ */ L"⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
	const struct auxlcd_sets *sets = &terminal->sets;

	if (sets->draws_lines[sets->shifted] && byte >= FIRST_LINE_BYTE && byte <= '~')
		return lines[byte - FIRST_LINE_BYTE];
	return byte;
}

static enum auxlcd_autowrap autowrap(const struct auxlcd_terminal *terminal,
				     const struct auxlcd_screen *screen)
{
	return terminal->dialect == AUXLCD_FULL_SCREEN ? terminal->autowrap : screen->autowrap;
}

/*
 * Puts the cursor where a terminal has it, before any action that starts from the cursor.
 * After a full row, charlcd's cursor is beyond the last cell, but a terminal's is on it.
 */
static void settle(const struct auxlcd_terminal *terminal, struct auxlcd_screen *screen)
{
	auxlcd_screen_scroll_if_due(screen);
	if (autowrap(terminal, screen) != AUXLCD_AUTOWRAP_UNSET)
		screen->x = min(screen->x, screen->columns - 1);
}

/* The cursor stops at the edges. */
static void go_to(struct auxlcd_screen *screen, int x, int y)
{
	auxlcd_screen_move(screen, clamp_t(int, x, 0, screen->columns - 1),
			   clamp_t(int, y, 0, screen->rows - 1));
}

/*
 * Moves to column @x and down by @rows, or up if that is negative. The cursor stops at the
 * edges of the scrolling region.
 */
static void go_down(struct auxlcd_screen *screen, int x, int rows)
{
	int y = (int)screen->y + rows;

	if (screen->y >= screen->top)
		y = max_t(int, y, screen->top);
	if (screen->y <= screen->bottom)
		y = min_t(int, y, screen->bottom);
	go_to(screen, x, y);
}

/* One row down, or up for a @step of -1; at the region's edge the text moves instead. */
static void feed_line(struct auxlcd_screen *screen, int x, int step)
{
	if (screen->y == (step > 0 ? screen->bottom : screen->top))
		auxlcd_screen_scroll(screen, screen->top, step);
	go_down(screen, x, step);
}

static void tab_forward(struct auxlcd_screen *screen, int stops)
{
	go_to(screen, ((int)screen->x / TAB_WIDTH + stops) * TAB_WIDTH, screen->y);
}

static void tab_back(struct auxlcd_screen *screen, int stops)
{
	go_to(screen, (DIV_ROUND_UP((int)screen->x, TAB_WIDTH) - stops) * TAB_WIDTH, screen->y);
}

static void leave_full_row(const struct auxlcd_terminal *terminal, struct auxlcd_screen *screen)
{
	enum auxlcd_autowrap mode = autowrap(terminal, screen);

	if (mode == AUXLCD_AUTOWRAP_OFF)
		screen->x = screen->columns - 1;
	else if (terminal->dialect == AUXLCD_FULL_SCREEN)
		feed_line(screen, 0, 1);
	else if (mode == AUXLCD_AUTOWRAP_ON)
		auxlcd_screen_newline(screen);
}

void auxlcd_terminal_print(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			   u32 cell)
{
	if (terminal->dialect != AUXLCD_FULL_SCREEN)
		terminal->dialect = AUXLCD_CHARLCD;
	if (screen->x >= screen->columns)
		leave_full_row(terminal, screen);
	auxlcd_screen_put(screen, cell);
	terminal->last_cell = cell;
}

static void repeat(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
		   unsigned int count)
{
	unsigned int cells = screen->columns * screen->rows;

	/* Bound the work: after two screenfuls, each further whole one changes nothing. */
	if (count > 2 * cells)
		count = 2 * cells + count % cells;
	while (count-- && terminal->last_cell)
		auxlcd_terminal_print(terminal, screen, terminal->last_cell);
}

/* Returns false if @byte is no control of a full-screen program, and so is charlcd's. */
bool auxlcd_terminal_control(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     u8 byte)
{
	if (terminal->dialect != AUXLCD_FULL_SCREEN)
		return false;

	switch (byte) {
	case '\0':	/* padding */
	case '\a':
		return true;
	case '\b':
		settle(terminal, screen);
		go_to(screen, (int)screen->x - 1, screen->y);
		return true;
	case '\t':
		settle(terminal, screen);
		tab_forward(screen, 1);
		return true;
	case '\n':
		settle(terminal, screen);
		feed_line(screen, screen->x, 1);
		return true;
	default:
		return false;
	}
}

static void erase_in_row(struct auxlcd_screen *screen, unsigned int part)
{
	if (part == ERASE_AFTER)
		auxlcd_screen_erase_in_row(screen, screen->x, screen->columns);
	else if (part == ERASE_BEFORE)
		auxlcd_screen_erase_in_row(screen, 0, screen->x + 1);
	else if (part == ERASE_ALL)
		auxlcd_screen_erase_in_row(screen, 0, screen->columns);
}

static void erase_in_screen(struct auxlcd_screen *screen, unsigned int part)
{
	erase_in_row(screen, part);
	if (part == ERASE_AFTER) {
		auxlcd_screen_erase_rows(screen, screen->y + 1, screen->rows);
		/*
		 * Many terminals are cleared by going home and erasing, so count that as a
		 * clear.
		 */
		if (!screen->x && !screen->y) {
			screen->events.cleared = true;
			screen->has_dots = false;
		}
	} else if (part == ERASE_BEFORE) {
		auxlcd_screen_erase_rows(screen, 0, screen->y);
	} else if (part == ERASE_ALL) {
		auxlcd_screen_clear(screen);
	}
}

/* The @edges are the top, left, bottom and right, from 1. It leaves the cursor alone. */
static void erase_rectangle(struct auxlcd_screen *screen, const u16 *edges)
{
	unsigned int bottom = min_not_zero((unsigned int)edges[2], screen->rows), y;
	unsigned int right = min_not_zero((unsigned int)edges[3], screen->columns);

	for (y = max_t(int, edges[0] - 1, 0); y < bottom; y++)
		auxlcd_grid_erase_in_row(&screen->grid, y, max_t(int, edges[1] - 1, 0), right);
}

/* Deletes @rows rows at the cursor, or inserts rows if that is negative. */
static void delete_rows(struct auxlcd_screen *screen, int rows)
{
	if (screen->y < screen->top || screen->y > screen->bottom)
		return;
	auxlcd_screen_scroll(screen, screen->y, rows);
	screen->x = 0;
}

static void save_cursor(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen)
{
	auxlcd_screen_scroll_if_due(screen);
	screen->saved_x = screen->x;
	screen->saved_y = screen->y;
	terminal->saved_sets = terminal->sets;
}

static void restore_cursor(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen)
{
	bool has_g1 = terminal->sets.has_g1;

	auxlcd_screen_move(screen, screen->saved_x, screen->saved_y);
	terminal->sets = terminal->saved_sets;
	terminal->sets.has_g1 = has_g1;
}

/* @first and @last count from 1, and are 0 if left out. */
static void set_region(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
		       unsigned int first, unsigned int last)
{
	unsigned int top = max(first, 1U) - 1;
	unsigned int bottom = min(last ?: screen->rows, screen->rows) - 1;

	if (!last)
		terminal->dialect = AUXLCD_CHARLCD;
	else if (!top && terminal->dialect == AUXLCD_CHARLCD)
		terminal->dialect = AUXLCD_SAW_REGION;

	if (top >= bottom)
		return;
	screen->top = top;
	screen->bottom = bottom;
	go_to(screen, 0, 0);
}

/*
 * Notes an insert or autowrap escape. After a scrolling region and plain attributes, it
 * completes the opening of a curses program.
 */
static void note_mode(struct auxlcd_terminal *terminal)
{
	if (terminal->dialect != AUXLCD_SAW_ATTRIBUTES)
		return;
	terminal->dialect = AUXLCD_FULL_SCREEN;
	terminal->autowrap = AUXLCD_AUTOWRAP_ON;
	terminal->last_cell = 0;
}

static void set_autowrap(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen, bool on)
{
	enum auxlcd_autowrap mode = on ? AUXLCD_AUTOWRAP_ON : AUXLCD_AUTOWRAP_OFF;

	/*
	 * With autowrap off, the cursor of a full row is on its last cell. Put it there, or
	 * switching the mode on would wrap the next character.
	 */
	if (autowrap(terminal, screen) == AUXLCD_AUTOWRAP_OFF)
		settle(terminal, screen);

	note_mode(terminal);
	if (terminal->dialect == AUXLCD_FULL_SCREEN)
		terminal->autowrap = mode;
	else
		screen->autowrap = mode;
}

/*
 * Enters or leaves xterm's alternate screen. There is really only one screen, so entering
 * erases it, and a program's last picture stays when it leaves.
 */
static void use_other_screen(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     bool on)
{
	if (on) {
		auxlcd_screen_erase_rows(screen, 0, screen->rows);
		screen->events.cleared = true;
	} else if (terminal->last_cell) {
		/*
		 * Leaving ends a full-screen program only if it has printed something:
		 * dialog(1) leaves at once, and draws afterwards.
		 */
		terminal->dialect = AUXLCD_CHARLCD;
	}
}

static void set_private_mode(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     unsigned int mode, bool on)
{
	switch (mode) {
	case MODE_AUTOWRAP:
		set_autowrap(terminal, screen, on);
		break;
	case MODE_CURSOR:
		screen->look.underline = on;
		screen->look.blink &= on;
		break;
	case MODE_OTHER_SCREEN:
		use_other_screen(terminal, screen, on);
		break;
	}
}

static void set_modes(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
		      const struct auxlcd_escape *escape, bool on)
{
	unsigned int i;

	for (i = 0; i <= escape->last; i++) {
		if (escape->private == '?') {
			set_private_mode(terminal, screen, escape->parameters[i], on);
		} else if (!escape->private && escape->parameters[i] == MODE_INSERT) {
			note_mode(terminal);
			screen->inserting = on;
		}
	}
}

/* Carries out ESC [intermediate] @final, or drops it. */
void auxlcd_terminal_escape(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			    const struct auxlcd_escape *escape, u8 final)
{
	if (escape->intermediate == '(' || escape->intermediate == ')') {
		bool g1 = escape->intermediate == ')';

		terminal->sets.draws_lines[g1] = final == '0';
		terminal->sets.has_g1 |= g1;
	}
	if (escape->intermediate)
		return;

	switch (final) {
	case '7':
		save_cursor(terminal, screen);
		break;
	case '8':
		restore_cursor(terminal, screen);
		break;
	case 'D':
	case 'E':
	case 'M':
		settle(terminal, screen);
		feed_line(screen, final == 'E' ? 0 : screen->x, final == 'M' ? -1 : 1);
		break;
	case 'c':
		memset(terminal, 0, sizeof(*terminal));
		auxlcd_screen_reset(screen);
		break;
	}
}

/* The final bytes of the sequences that work_at_cursor() carries out. */
#define AT_CURSOR "@ABCDEFGIJKLMPSTXZ`ade"

static void work_at_cursor(struct auxlcd_screen *screen, u8 final, unsigned int parameter)
{
	int x = screen->x, y = screen->y, count = parameter ?: 1;

	switch (final) {
	case 'A':
		go_down(screen, x, -count);
		break;
	case 'B':
	case 'e':
		go_down(screen, x, count);
		break;
	case 'C':
	case 'a':
		go_to(screen, x + count, y);
		break;
	case 'D':
		go_to(screen, x - count, y);
		break;
	case 'E':
		go_down(screen, 0, count);
		break;
	case 'F':
		go_down(screen, 0, -count);
		break;
	case 'G':
	case '`':
		go_to(screen, count - 1, y);
		break;
	case 'd':
		go_to(screen, x, count - 1);
		break;
	case 'I':
		tab_forward(screen, count);
		break;
	case 'Z':
		tab_back(screen, count);
		break;
	case 'J':
		erase_in_screen(screen, parameter);
		break;
	case 'K':
		erase_in_row(screen, parameter);
		break;
	case 'X':
		auxlcd_screen_erase_in_row(screen, x, x + count);
		break;
	case '@':
		auxlcd_screen_slide(screen, count);
		break;
	case 'P':
		auxlcd_screen_slide(screen, -count);
		break;
	case 'L':
		delete_rows(screen, -count);
		break;
	case 'M':
		delete_rows(screen, count);
		break;
	case 'S':
		auxlcd_screen_scroll(screen, screen->top, count);
		break;
	case 'T':
		auxlcd_screen_scroll(screen, screen->top, -count);
		break;
	}
}

static void plain_sequence(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			   const u16 *parameters, u8 final)
{
	switch (final) {
	case 'H':
	case 'f':
		go_to(screen, parameters[1] - 1, parameters[0] - 1);
		break;
	case 'b':
		repeat(terminal, screen, parameters[0] ?: 1);
		break;
	case 'm':
		if (terminal->dialect == AUXLCD_SAW_REGION)
			terminal->dialect = AUXLCD_SAW_ATTRIBUTES;
		break;
	case 'r':
		set_region(terminal, screen, parameters[0], parameters[1]);
		break;
	case 's':
		save_cursor(terminal, screen);
		break;
	case 'u':
		restore_cursor(terminal, screen);
		break;
	default:
		/* With a second number these are other functions, such as xterm's for the mouse. */
		if (!strchr(AT_CURSOR, final) || parameters[1])
			break;
		settle(terminal, screen);
		work_at_cursor(screen, final, parameters[0]);
	}
}

/* Carries out the control sequence that ends in @final, or drops it. */
void auxlcd_terminal_sequence(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			      const struct auxlcd_escape *escape, u8 final)
{
	if (escape->intermediate == '!' && final == 'p') {
		memset(terminal, 0, sizeof(*terminal));
		auxlcd_screen_scroll_if_due(screen);
		auxlcd_screen_reset_layout(screen);
	}
	if (escape->intermediate == '$' && final == 'z' && !escape->private)
		erase_rectangle(screen, escape->parameters);
	if (escape->intermediate)
		return;

	if (final == 'h' || final == 'l')
		set_modes(terminal, screen, escape, final == 'h');
	else if (!escape->private)
		plain_sequence(terminal, screen, escape->parameters, final);
}
