/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_TERMINAL_H
#define AUXLCD_TERMINAL_H

#include "auxlcd/screen/screen.h"
#include "escape.h"

/*
 * Backspace, tab and newline only move a terminal's cursor, but charlcd's also
 * erase, which would wreck a full-screen program's picture. Such a program is
 * known by the three escapes that curses begins with, none of them charlcd's:
 * a scrolling region, plain attributes and the insert or autowrap mode.
 */
enum auxlcd_dialect {
	AUXLCD_CHARLCD,
	AUXLCD_SAW_REGION,
	AUXLCD_SAW_ATTRIBUTES,
	AUXLCD_FULL_SCREEN,
};

/**
 * struct auxlcd_sets - which characters a writer's letters stand for
 * @draws_lines: for each of G0 and G1, whether it is the line-drawing set
 * @has_g1: G1 has been chosen, so SO and SI are meant as shifts
 * @shifted: G1 is in use
 */
struct auxlcd_sets {
	bool draws_lines[2];
	bool has_g1;
	bool shifted;
};

/**
 * struct auxlcd_terminal - the modes that belong to one writer; starts as zeros
 * @dialect: whose controls it uses
 * @autowrap: a full-screen program's own mode; kept here so that it ends with the program
 * @sets: its character sets
 * @saved_sets: those that it saved with the cursor
 * @last_cell: what it printed last, for the repeat sequence; 0 if nothing
 */
struct auxlcd_terminal {
	enum auxlcd_dialect dialect;
	enum auxlcd_autowrap autowrap;
	struct auxlcd_sets sets;
	struct auxlcd_sets saved_sets;
	u32 last_cell;
};

u32 auxlcd_terminal_character(const struct auxlcd_terminal *terminal, u8 byte);
void auxlcd_terminal_print(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			   u32 cell);
bool auxlcd_terminal_control(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			     u8 byte);
void auxlcd_terminal_escape(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			    const struct auxlcd_escape *escape, u8 final);
void auxlcd_terminal_sequence(struct auxlcd_terminal *terminal, struct auxlcd_screen *screen,
			      const struct auxlcd_escape *escape, u8 final);

#endif
