// SPDX-License-Identifier: GPL-2.0
/*
 * The HD44780 itself. It has no reset pin, and on four data lines a single lost
 * strobe swaps the halves of every later byte, so each set-up first finds a
 * known state by way of 8-bit mode.
 */

#include <linux/delay.h>

#include <compat/export.h>

#include <tracepoints.h>

#include "hitachi.h"

/* The datasheet's pauses after the first two cycles of a start. */
#define FIRST_CYCLE_US	4100
#define SECOND_CYCLE_US	100

/*
 * three() and EIGHT are two bus cycles, named for their values on four data lines. A 3 and
 * then an 8 make 0x38, which selects 8-bit mode with two lines. A byte that begins with an 8
 * only sets the text address, which is harmless.
 */
static u8 three(const struct hd44780 *hd)
{
	return hd->function | HD44780_FUNCTION_8_BITS;
}

#define EIGHT HD44780_TEXT_ADDRESS

/*
 * Brings the chip to 8-bit mode without a change on the glass. The datasheet's way
 * passes through 0x33, which switches the second line off. These cycles pair up as
 * 0x38 instead, whichever half of a byte the chip expects next.
 *
 * If the chip is out of phase, the first cycle completes a byte with the last half
 * that it received. A 3 is harmless there unless it makes 0x23 or 0x33, and an 8
 * unless it makes 0x08 or 0x18. So an 8 goes first if neither half of the last byte
 * was 0 or 1. After an error, the last half is unknown.
 */
static void widen_unseen(struct hd44780 *hd, bool cold)
{
	unsigned int takes_us = hd->variant->instruction_us;

	if (!cold && hd->last_byte >> 4 > 1 && (hd->last_byte & 0x0f) > 1)
		auxlcd_hd44780_write_blind(hd, EIGHT, takes_us);
	auxlcd_hd44780_write_blind(hd, three(hd), hd->variant->home_us);
	auxlcd_hd44780_write_blind(hd, EIGHT, takes_us);
	auxlcd_hd44780_write_blind(hd, EIGHT, takes_us);
	auxlcd_hd44780_write_blind(hd, three(hd), takes_us);
	auxlcd_hd44780_write_blind(hd, EIGHT, takes_us);
}

/*
 * The datasheet's initialisation, which is the only way to start a chip whose power-on reset
 * has failed. A dip in power can cause that with no error on the bus, so a refresh sends it
 * too. In 8-bit mode it can change only the number of lines, and for less than a frame.
 */
static void widen_by_the_book(struct hd44780 *hd)
{
	auxlcd_hd44780_write_blind(hd, three(hd), FIRST_CYCLE_US);
	auxlcd_hd44780_write_blind(hd, three(hd), SECOND_CYCLE_US);
	auxlcd_hd44780_write_blind(hd, three(hd), hd->variant->instruction_us);
}

static void hitachi_set_up(struct hd44780 *hd, const struct auxlcd_update *update)
{
	/* A chip that is out of phase may have taken the last cycle as the end of a Clear. */
	fsleep(hd->variant->clear_us);
	if (hd->started)
		widen_unseen(hd, update->cold);
	widen_by_the_book(hd);
	if (hd->bus.narrow)
		auxlcd_hd44780_write_blind(hd, hd->function, hd->variant->instruction_us);
	auxlcd_hd44780_instruct(hd, hd->function);

	/*
	 * Clear only at the first start, or after a fault with no text to send. Otherwise
	 * the text overwrites what is there, which does not flicker.
	 */
	if (!hd->started || (update->cold && !update->codes)) {
		auxlcd_hd44780_instruct(hd, HD44780_DISPLAY);
		auxlcd_hd44780_instruct(hd, HD44780_CLEAR);
	}
}

static void hitachi_set_light(struct hd44780 *hd, const struct auxlcd_modes *old,
			      const struct auxlcd_modes *modes)
{
	u8 lit = modes->lit;

	if (!hd->bus.set_light || hd->error || (old && old->lit == lit))
		return;
	hd->error = hd->bus.set_light(hd->bus.context, lit);
	trace_auxlcd_transfer(hd->dev, "light", &lit, 1, hd->error);
}

/**
 * DOC: auxlcd_hd44780_hitachi
 *
 * The variant that a bus file gives auxlcd_hd44780_add_display() for an HD44780 or a
 * clone. The datasheet's times are for an oscillator of 270 kHz, but it may run at
 * 190. A write also needs 6 us more to move the address.
 */
const struct hd44780_variant auxlcd_hd44780_hitachi = {
	.power_up_ms = 50,
	.instruction_us = 59,
	.clear_us = 2200,
	.home_us = 2200,
	.has_one_line_mode = true,
	.set_up = hitachi_set_up,
	.set_light = hitachi_set_light,
};
EXPORT_SYMBOL_NS_GPL(auxlcd_hd44780_hitachi, AUXLCD_NAMESPACE);
