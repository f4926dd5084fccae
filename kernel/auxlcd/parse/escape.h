/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_ESCAPE_H
#define AUXLCD_ESCAPE_H

#include <linux/types.h>

#define AUXLCD_ESC		0x1b
/* An escape that has not ended after this many bytes is given up. */
#define AUXLCD_ESCAPE_MAX	4096
#define AUXLCD_PARAMETERS	16

enum auxlcd_escape_state {
	AUXLCD_OUTSIDE,
	AUXLCD_AFTER_ESC,
	AUXLCD_IN_SEQUENCE,
	AUXLCD_AFTER_OSC,
	AUXLCD_IN_PALETTE,
	AUXLCD_IN_STRING,
	AUXLCD_IN_COMMAND,
};

/* What a byte turned out to be. */
enum auxlcd_token {
	AUXLCD_TEXT,		/* no part of an escape: text, or a control */
	AUXLCD_CONSUMED,	/* part of one, with nothing to be done */
	AUXLCD_SHORT_ESCAPE,	/* the final byte of ESC [intermediate] final */
	AUXLCD_SEQUENCE,	/* the final byte of a control sequence */
	AUXLCD_COMMAND_BYTE,	/* a byte of the string that ESC _ began */
};

/**
 * struct auxlcd_escape - the escape in progress, or just ended; starts as zeros
 * @state: where in the grammar the next byte falls
 * @length: the bytes since the ESC
 * @parameters: a control sequence's numbers; 0 for one that is left out
 * @last: the index of the last of @parameters
 * @private: the byte from < to ? that came before them, or 0
 * @intermediate: the byte from space to / that came before the final one, or 0
 * @previous: the last byte of a string
 * @unknown: the escape has a form that the terminal never acts on, and is to be dropped
 */
struct auxlcd_escape {
	enum auxlcd_escape_state state;
	u16 length;
	u16 parameters[AUXLCD_PARAMETERS];
	u8 last;
	u8 private;
	u8 intermediate;
	u8 previous;
	bool unknown;
};

enum auxlcd_token auxlcd_escape_feed(struct auxlcd_escape *escape, u8 byte);

/* Whether nothing came between the ESC [ or ESC _ and the last byte. */
static inline bool auxlcd_escape_is_bare(const struct auxlcd_escape *escape)
{
	return escape->length == 2;
}

#endif
