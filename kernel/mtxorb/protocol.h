/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_PROTOCOL_H
#define MTXORB_PROTOCOL_H

#include <auxlcd.h>

#include "models.h"

#define MTXORB_PREFIX 0xfe

enum mtxorb_opcode {
	MTXORB_HEADER_MODE	= 0x25,
	MTXORB_POLL_KEY		= 0x26,
	MTXORB_READ_VERSION	= 0x36,
	MTXORB_READ_TYPE	= 0x37,
	MTXORB_SEND_KEYS	= 0x41,
	MTXORB_LIGHT_ON		= 0x42,
	MTXORB_WRAP_ON		= 0x43,
	MTXORB_LIGHT_OFF	= 0x46,
	MTXORB_GO_TO		= 0x47,
	MTXORB_HOME		= 0x48,
	MTXORB_UNDERLINE_ON	= 0x4a,
	MTXORB_UNDERLINE_OFF	= 0x4b,
	MTXORB_BACK		= 0x4c,
	MTXORB_DEFINE_GLYPH	= 0x4e,
	MTXORB_BUFFER_KEYS	= 0x4f,
	MTXORB_SET_CONTRAST	= 0x50,
	MTXORB_SCROLL_OFF	= 0x52,
	MTXORB_BLINK_ON		= 0x53,
	MTXORB_BLINK_OFF	= 0x54,
	/* The manuals' summary tables have these two the wrong way round. */
	MTXORB_GPO_OFF		= 0x56,
	MTXORB_GPO_ON		= 0x57,
	MTXORB_REPEAT_MODE	= 0x7e,
	MTXORB_REMEMBER		= 0x93,
	MTXORB_SET_BRIGHTNESS	= 0x99,
	MTXORB_ROUTE_REPLIES	= 0xa0,
};

/* Set in the answer to MTXORB_POLL_KEY while more keys wait. */
#define MTXORB_MORE_KEYS 0x80

/* Room for the set-up, every glyph and the largest screen. */
#define MTXORB_BATCH_SIZE 512

/* Whole commands, on their way to a module that has @features. */
struct mtxorb_batch {
	unsigned int features;
	unsigned int length;
	u8 bytes[MTXORB_BATCH_SIZE];
};

void mtxorb_put_command(struct mtxorb_batch *batch, const u8 *command, size_t length);

/* mtxorb_put(batch, opcode, arguments...) */
#define mtxorb_put(batch, ...) \
	mtxorb_put_command(batch, (const u8[]){ __VA_ARGS__ }, \
			   sizeof((const u8[]){ __VA_ARGS__ }))

void mtxorb_put_cell(struct mtxorb_batch *batch, u8 code);
void mtxorb_put_picture(struct mtxorb_batch *batch, const struct auxlcd_update *update,
			unsigned int columns, unsigned int rows);

#define MTXORB_IDENTITY_LENGTH 5

void mtxorb_put_identity_query(struct mtxorb_batch *batch);
bool mtxorb_parse_identity(const u8 reply[MTXORB_IDENTITY_LENGTH],
			   struct mtxorb_identity *identity);

#endif
