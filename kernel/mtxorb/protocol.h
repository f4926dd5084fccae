/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A module prints the bytes that it receives. The prefix FE starts a command
 * instead, and is followed by an opcode and its arguments. There is no framing,
 * checksum or timeout. If an argument is lost, the module takes the next byte
 * in its place. If it does not know an opcode, it prints the arguments.
 *
 * Some commands always write the EEPROM. Many others do so only while the
 * module's Remember mode is on, which the driver therefore keeps off.
 */
#ifndef MTXORB_PROTOCOL_H
#define MTXORB_PROTOCOL_H

#include <linux/bitmap.h>

#include <auxlcd.h>

#include "models.h"

#define MTXORB_PREFIX 0xfe

enum mtxorb_opcode {
	MTXORB_HEADER_MODE	= 0x25,
	MTXORB_POLL_KEY		= 0x26,
	MTXORB_SAVE_ADDRESS	= 0x33,
	MTXORB_SAVE_CUSTOMER	= 0x34,
	MTXORB_READ_CUSTOMER	= 0x35,
	MTXORB_READ_VERSION	= 0x36,
	MTXORB_READ_TYPE	= 0x37,
	MTXORB_SAVE_BAUD	= 0x39,
	MTXORB_VERTICAL_BAR	= 0x3d,
	MTXORB_SAVE_SCREEN	= 0x40,
	MTXORB_SEND_KEYS	= 0x41,
	MTXORB_LIGHT_ON		= 0x42,
	MTXORB_WRAP_ON		= 0x43,
	MTXORB_WRAP_OFF		= 0x44,
	MTXORB_CLEAR_KEYS	= 0x45,
	MTXORB_LIGHT_OFF	= 0x46,
	MTXORB_GO_TO		= 0x47,
	MTXORB_HOME		= 0x48,
	MTXORB_UNDERLINE_ON	= 0x4a,
	MTXORB_UNDERLINE_OFF	= 0x4b,
	MTXORB_BACK		= 0x4c,
	MTXORB_FORWARD		= 0x4d,
	MTXORB_DEFINE_GLYPH	= 0x4e,
	MTXORB_BUFFER_KEYS	= 0x4f,
	MTXORB_SET_CONTRAST	= 0x50,
	MTXORB_SCROLL_ON	= 0x51,
	MTXORB_SCROLL_OFF	= 0x52,
	MTXORB_BLINK_ON		= 0x53,
	MTXORB_BLINK_OFF	= 0x54,
	MTXORB_DEBOUNCE		= 0x55,
	/* The manuals' summary tables have these two the wrong way round. */
	MTXORB_GPO_OFF		= 0x56,
	MTXORB_GPO_ON		= 0x57,
	MTXORB_CLEAR		= 0x58,
	MTXORB_DIM_TUBE		= 0x59,
	MTXORB_REPEAT_OFF	= 0x60,
	MTXORB_LOAD_HORIZONTAL	= 0x68,
	MTXORB_LOAD_DIGITS	= 0x6d,
	MTXORB_DIGIT		= 0x6f,
	MTXORB_LOAD_NARROW	= 0x73,
	MTXORB_LOAD_WIDE	= 0x76,
	MTXORB_HORIZONTAL_BAR	= 0x7c,
	MTXORB_REPEAT_MODE	= 0x7e,
	MTXORB_SAVE_CONTRAST	= 0x91,	/* on a VFD, saves the brightness */
	MTXORB_REMEMBER		= 0x93,
	MTXORB_SAVE_BRIGHTNESS	= 0x98,
	MTXORB_SET_BRIGHTNESS	= 0x99,
	MTXORB_ROUTE_REPLIES	= 0xa0,
	MTXORB_SAVE_DIVISOR	= 0xa4,
	MTXORB_LOAD_BANK	= 0xc0,
	MTXORB_SAVE_BANK_GLYPH	= 0xc1,
	MTXORB_SAVE_GLYPH	= 0xc2,
	MTXORB_SAVE_GPO		= 0xc3,
	MTXORB_ONE_WIRE		= 0xc8,
	MTXORB_LOCK		= 0xca,
	MTXORB_SAVE_LOCK	= 0xcb,
	MTXORB_SAVE_COLOUR	= 0xd0,	/* Adafruit's backpack only, as is the next */
	MTXORB_SAVE_SIZE	= 0xd1,
	MTXORB_SAVE_KEY_CODES	= 0xd5,
};

/* Whether a command writes the EEPROM. */
enum mtxorb_storage {
	MTXORB_NO_COMMAND,
	MTXORB_VOLATILE,
	MTXORB_REMEMBERED,	/* writes the EEPROM while Remember is on */
	MTXORB_SAVES,
};

/* What a command changes, so that the client in charge of that can follow a raw command. */
enum mtxorb_effect {
	MTXORB_NO_EFFECT,
	MTXORB_DRAWS,		/* the text, the cursor, the light or the like */
	MTXORB_SETS_OUTPUT,
	MTXORB_SETS_MODE,	/* a mode that the driver needs for keys or replies */
};

/* The bits of the data lock. Each makes the module ignore one kind of change. */
#define MTXORB_LOCK_ADDRESS	0x08
#define MTXORB_LOCK_SETTINGS	0x10
#define MTXORB_LOCK_COMMANDS	0x40
#define MTXORB_LOCK_DISPLAY	0x80
#define MTXORB_LOCK_BITS	0xd8
/* The two bytes before a lock's level. With any others, the module ignores the command. */
#define MTXORB_PASSWORD_1	0xf5
#define MTXORB_PASSWORD_2	0xa0

#define MTXORB_CUSTOMER_BYTES	16
/* Set in the answer to MTXORB_POLL_KEY while more keys wait. */
#define MTXORB_MORE_KEYS	0x80

/* Room for the set-up, every glyph and the largest screen. */
#define MTXORB_BATCH_SIZE 512

/*
 * Text and whole commands, collected for a module that has @features. @inside
 * has a bit set for each opcode and argument, before which the batch must not
 * be cut.
 */
struct mtxorb_batch {
	unsigned int features;
	unsigned int length;
	u8 bytes[MTXORB_BATCH_SIZE];
	DECLARE_BITMAP(inside, MTXORB_BATCH_SIZE);
};

/* commands.c */
bool mtxorb_has_command(unsigned int features, u8 opcode);
enum mtxorb_storage mtxorb_storage(unsigned int features, u8 opcode);
bool mtxorb_may_save(u8 opcode);
enum mtxorb_effect mtxorb_effect(unsigned int features, const u8 *bytes);
int mtxorb_measure(unsigned int features, const u8 *bytes, size_t length);
unsigned int mtxorb_reply_length(u8 opcode);

/* protocol.c */
void mtxorb_batch_begin(struct mtxorb_batch *batch, unsigned int features);
unsigned int mtxorb_batch_cut(const struct mtxorb_batch *batch, unsigned int offset);
void mtxorb_put_command(struct mtxorb_batch *batch, const u8 *command, size_t length);

#define MTXORB_BYTES(...) ((const u8[]){ __VA_ARGS__ })

/* mtxorb_put(batch, opcode, arguments...) */
#define mtxorb_put(batch, ...) \
	mtxorb_put_command(batch, MTXORB_BYTES(__VA_ARGS__), sizeof(MTXORB_BYTES(__VA_ARGS__)))

u8 mtxorb_cell(u8 code);
void mtxorb_put_cell(struct mtxorb_batch *batch, u8 code);
void mtxorb_put_picture(struct mtxorb_batch *batch, const struct auxlcd_update *update,
			unsigned int columns, unsigned int rows);
u8 mtxorb_level(u8 level);
u8 mtxorb_level_to_save(u8 level);
u8 mtxorb_tube_level(unsigned int features, u8 brightness);

/* The 1-Wire bridge's subcommands, and its reply. */
#define MTXORB_W1_TRANSACT	1
#define MTXORB_W1_SEARCH	2
#define MTXORB_PACKET_HEADER	4

struct mtxorb_packet {
	u8 header[MTXORB_PACKET_HEADER];
	u8 payload[127];
};

int mtxorb_packet_length(const struct mtxorb_packet *packet);
bool mtxorb_packet_has_more(const struct mtxorb_packet *packet);
int mtxorb_packet_data(const struct mtxorb_packet *packet, u8 *data, size_t length);

#endif
