// SPDX-License-Identifier: GPL-2.0
/* The bytes of the Matrix Orbital protocol. No I/O happens here. */

#include <linux/bug.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "protocol.h"

#define PACKET_MORE		0x80
#define W1_NO_DEVICES		2

void mtxorb_batch_begin(struct mtxorb_batch *batch, unsigned int features)
{
	batch->features = features;
	batch->length = 0;
	memset(batch->inside, 0, sizeof(batch->inside));
}

/* The first offset, at or after @offset, at which the batch can be cut between commands. */
unsigned int mtxorb_batch_cut(const struct mtxorb_batch *batch, unsigned int offset)
{
	while (offset < batch->length && test_bit(offset, batch->inside))
		offset++;
	return min(offset, batch->length);
}

static bool has_room(const struct mtxorb_batch *batch, size_t length)
{
	return !WARN_ON_ONCE(batch->length + length > sizeof(batch->bytes));
}

/* Leaves out a command that the module lacks, as the module would print its arguments. */
void mtxorb_put_command(struct mtxorb_batch *batch, const u8 *command, size_t length)
{
	if (!mtxorb_has_command(batch->features, command[0]) || !has_room(batch, length + 1))
		return;
	batch->bytes[batch->length++] = MTXORB_PREFIX;
	while (length--) {
		__set_bit(batch->length, batch->inside);
		batch->bytes[batch->length++] = *command++;
	}
}

/* The byte that prints @code. It is never one that the module would take for a command. */
u8 mtxorb_cell(u8 code)
{
	if (code == MTXORB_PREFIX)
		return ' ';
	/* Codes 8 to 15 mirror glyphs 0 to 7, but the module takes 8, 10, 12 and 13 as controls. */
	return code < 2 * AUXLCD_GLYPHS ? code % AUXLCD_GLYPHS : code;
}

void mtxorb_put_cell(struct mtxorb_batch *batch, u8 code)
{
	if (has_room(batch, 1))
		batch->bytes[batch->length++] = mtxorb_cell(code);
}

/*
 * A module that may be a clone is told only once not to scroll, but a genuine
 * module forgets that when it loses power. Printing the last cell then scrolls
 * the glass. So a full repaint prints that cell first, and the rest after any
 * scroll.
 */
static bool last_cell_goes_first(const struct mtxorb_batch *batch,
				 const struct auxlcd_update *update)
{
	return batch->features & MTXORB_MAYBE_CLONE && !update->old && update->step_count;
}

void mtxorb_put_picture(struct mtxorb_batch *batch, const struct auxlcd_update *update,
			unsigned int columns, unsigned int rows)
{
	bool reordered = last_cell_goes_first(batch, update);
	unsigned int cells = columns * rows, cell, i;
	const struct auxlcd_step *step;

	for_each_set_bit(i, &update->new_glyphs, AUXLCD_GLYPHS) {
		u8 command[2 + AUXLCD_GLYPH_ROWS] = { MTXORB_DEFINE_GLYPH, i };

		memcpy(command + 2, update->glyphs[i], AUXLCD_GLYPH_ROWS);
		mtxorb_put_command(batch, command, sizeof(command));
	}

	if (reordered) {
		mtxorb_put(batch, MTXORB_GO_TO, columns, rows);
		mtxorb_put_cell(batch, update->codes[cells - 1]);
	}
	for (step = update->steps; step < update->steps + update->step_count; step++) {
		if (step->jump == AUXLCD_GO_TO)
			mtxorb_put(batch, MTXORB_GO_TO, step->cell % columns + 1,
				   step->cell / columns + 1);
		else if (step->jump == AUXLCD_HOME)
			mtxorb_put(batch, MTXORB_HOME);
		else if (step->jump == AUXLCD_BACK)
			mtxorb_put(batch, MTXORB_BACK);
		for (i = 0; i < step->count; i++) {
			cell = (step->cell + i) % cells;
			if (!reordered || cell != cells - 1)
				mtxorb_put_cell(batch, update->codes[cell]);
		}
	}
}

/*
 * Turns a level of 254 into 255. Legacy firmware may lack the command that sets
 * the level, and would then take the argument 254 for a prefix.
 */
u8 mtxorb_level(u8 level)
{
	return level == MTXORB_PREFIX ? level + 1 : level;
}

/*
 * The first level from @level up that is safe to send in a saving command. If
 * the line loses the opcode, the module takes the level for the opcode, so the
 * level must be neither the prefix nor an opcode that saves.
 */
u8 mtxorb_level_to_save(u8 level)
{
	while (level == MTXORB_PREFIX || mtxorb_may_save(level))
		level++;
	return level;
}

/* Most VFDs count from 0 for full down to 3 for a quarter. */
u8 mtxorb_tube_level(unsigned int features, u8 brightness)
{
	return features & MTXORB_TUBE_COUNTS_UP ? brightness / 64 : 3 - brightness / 64;
}

/* The length of the payload that follows the header, or -EBADMSG. */
int mtxorb_packet_length(const struct mtxorb_packet *packet)
{
	const u8 *header = packet->header;
	int length = header[2] & ~PACKET_MORE;

	if (header[0] != '#' || header[1] != '*' || header[3] != '1' || !length)
		return -EBADMSG;
	return length;
}

bool mtxorb_packet_has_more(const struct mtxorb_packet *packet)
{
	return packet->header[2] & PACKET_MORE;
}

/*
 * Copies @length bytes of data out of a 1-Wire reply. The payload is a status
 * byte, the data, and perhaps a CRC residue, which is ignored because the host
 * checks the CRC itself.
 */
int mtxorb_packet_data(const struct mtxorb_packet *packet, u8 *data, size_t length)
{
	int extra = mtxorb_packet_length(packet) - (int)length;

	if (mtxorb_packet_length(packet) > 0 && packet->payload[0])
		return packet->payload[0] == W1_NO_DEVICES ? -ENXIO : -EIO;
	if (extra != 1 && extra != 2)
		return -EBADMSG;
	if (length)
		memcpy(data, packet->payload + 1, length);
	return 0;
}
