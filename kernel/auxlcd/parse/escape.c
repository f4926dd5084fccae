// SPDX-License-Identifier: GPL-2.0
/* The grammar of ECMA-48: finds where each escape ends, whatever it means. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "escape.h"

#define CANCEL		0x18
#define SUBSTITUTE	0x1a
#define DELETE		0x7f
#define PARAMETER_MAX	0xffff
/* ESC ] P and seven hex digits, which set a colour of the Linux console. */
#define PALETTE_LENGTH	9

static enum auxlcd_token end_escape(struct auxlcd_escape *escape, enum auxlcd_token token)
{
	escape->state = AUXLCD_OUTSIDE;
	if (escape->unknown && token != AUXLCD_TEXT)
		return AUXLCD_CONSUMED;
	return token;
}

static enum auxlcd_token after_esc(struct auxlcd_escape *escape, u8 byte)
{
	if (escape->intermediate)
		return end_escape(escape, AUXLCD_SHORT_ESCAPE);

	switch (byte) {
	case '[':
		escape->state = AUXLCD_IN_SEQUENCE;
		return AUXLCD_CONSUMED;
	case ']':
		escape->state = AUXLCD_AFTER_OSC;
		return AUXLCD_CONSUMED;
	case 'P':	/* DCS */
	case 'X':	/* SOS */
	case '^':	/* PM */
		escape->state = AUXLCD_IN_STRING;
		return AUXLCD_CONSUMED;
	case '_':	/* APC */
		escape->state = AUXLCD_IN_COMMAND;
		return AUXLCD_CONSUMED;
	default:
		return end_escape(escape, AUXLCD_SHORT_ESCAPE);
	}
}

static enum auxlcd_token in_sequence(struct auxlcd_escape *escape, u8 byte)
{
	u16 *number = &escape->parameters[escape->last];

	if (byte >= '@')
		return end_escape(escape, AUXLCD_SEQUENCE);

	if (escape->intermediate)
		escape->unknown = true;
	else if (isdigit(byte))
		*number = min(*number * 10 + byte - '0', PARAMETER_MAX);
	else if (byte == ';' && escape->last < AUXLCD_PARAMETERS - 1)
		escape->last++;
	else if (byte >= '<' && escape->length == 2)
		escape->private = byte;
	else
		escape->unknown = true;
	return AUXLCD_CONSUMED;
}

/* Between an ESC and its final byte. */
static enum auxlcd_token before_final(struct auxlcd_escape *escape, u8 byte)
{
	/* As on a terminal, these controls take effect without ending the escape. */
	if (byte == '\b' || byte == '\t' || byte == '\r')
		return AUXLCD_TEXT;
	if (byte < ' ' || byte == DELETE)
		return AUXLCD_CONSUMED;
	if (byte > DELETE)
		return end_escape(escape, AUXLCD_TEXT);

	if (byte < '0') {
		escape->unknown |= escape->intermediate != 0;
		escape->intermediate = byte;
		return AUXLCD_CONSUMED;
	}
	if (escape->state == AUXLCD_AFTER_ESC)
		return after_esc(escape, byte);
	return in_sequence(escape, byte);
}

/*
 * Skips a string up to its terminator. The usual one, ESC \, needs no code here, because any
 * ESC begins a new escape. The C1 terminator counts only as UTF-8 (c2 9c), because a bare
 * 0x9c is also the second byte of letters such as Ü.
 */
static enum auxlcd_token in_string(struct auxlcd_escape *escape, u8 byte)
{
	if (byte == '\a' || (escape->previous == 0xc2 && byte == 0x9c))
		return end_escape(escape, AUXLCD_CONSUMED);
	escape->previous = byte;
	return escape->state == AUXLCD_IN_COMMAND ? AUXLCD_COMMAND_BYTE : AUXLCD_CONSUMED;
}

/* The Linux console has two commands that begin like a string and have no terminator. */
static enum auxlcd_token after_osc(struct auxlcd_escape *escape, u8 byte)
{
	if (byte == 'R')
		return end_escape(escape, AUXLCD_CONSUMED);
	escape->state = byte == 'P' ? AUXLCD_IN_PALETTE : AUXLCD_IN_STRING;
	return in_string(escape, byte);
}

static enum auxlcd_token in_palette(struct auxlcd_escape *escape, u8 byte)
{
	if (!isxdigit(byte)) {
		escape->state = AUXLCD_IN_STRING;
		return in_string(escape, byte);
	}
	if (escape->length == PALETTE_LENGTH)
		return end_escape(escape, AUXLCD_CONSUMED);
	return AUXLCD_CONSUMED;
}

/* Takes every byte of the input, inside an escape or not. */
enum auxlcd_token auxlcd_escape_feed(struct auxlcd_escape *escape, u8 byte)
{
	if (byte == AUXLCD_ESC) {
		memset(escape, 0, sizeof(*escape));
		escape->state = AUXLCD_AFTER_ESC;
		return AUXLCD_CONSUMED;
	}
	if (escape->state == AUXLCD_OUTSIDE)
		return AUXLCD_TEXT;

	/* A newline or a form feed ends any escape, so a stray ESC swallows one line at most. */
	if (byte == '\n' || byte == '\f' || ++escape->length > AUXLCD_ESCAPE_MAX)
		return end_escape(escape, AUXLCD_TEXT);
	if (byte == CANCEL || byte == SUBSTITUTE)
		return end_escape(escape, AUXLCD_CONSUMED);

	switch (escape->state) {
	case AUXLCD_AFTER_OSC:
		return after_osc(escape, byte);
	case AUXLCD_IN_PALETTE:
		return in_palette(escape, byte);
	case AUXLCD_IN_STRING:
	case AUXLCD_IN_COMMAND:
		return in_string(escape, byte);
	default:
		return before_final(escape, byte);
	}
}
