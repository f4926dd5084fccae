// SPDX-License-Identifier: GPL-2.0
/* Which commands there are, who has them, and how long they are. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "protocol.h"

/* The lengths of the commands that save are known where they are sent. */
static const struct {
	u8 storage;
	u8 arguments;
	u8 needs;
} commands[256] = {
	[MTXORB_CLEAR]		= { MTXORB_VOLATILE },
	[MTXORB_GO_TO]		= { MTXORB_VOLATILE, 2 },
	[MTXORB_HOME]		= { MTXORB_VOLATILE },
	[MTXORB_BACK]		= { MTXORB_VOLATILE },
	[MTXORB_FORWARD]	= { MTXORB_VOLATILE },
	[MTXORB_LOAD_BANK]	= { MTXORB_VOLATILE, 1, MTXORB_CURRENT },
	[MTXORB_LOAD_DIGITS]	= { MTXORB_VOLATILE },
	[MTXORB_DIGIT]		= { MTXORB_VOLATILE, 3 },
	[MTXORB_LOAD_HORIZONTAL] = { MTXORB_VOLATILE },
	[MTXORB_HORIZONTAL_BAR]	= { MTXORB_VOLATILE, 4 },
	[MTXORB_LOAD_NARROW]	= { MTXORB_VOLATILE },
	[MTXORB_LOAD_WIDE]	= { MTXORB_VOLATILE },
	[MTXORB_VERTICAL_BAR]	= { MTXORB_VOLATILE, 2 },
	[MTXORB_GPO_OFF]	= { MTXORB_VOLATILE, 1, MTXORB_GPO },
	[MTXORB_GPO_ON]		= { MTXORB_VOLATILE, 1, MTXORB_GPO },
	[MTXORB_POLL_KEY]	= { MTXORB_VOLATILE, 0, MTXORB_KEYPAD },
	[MTXORB_CLEAR_KEYS]	= { MTXORB_VOLATILE, 0, MTXORB_KEYPAD },
	[MTXORB_ONE_WIRE]	= { MTXORB_VOLATILE, 1, MTXORB_KEYPAD | MTXORB_CURRENT },
	[MTXORB_READ_CUSTOMER]	= { MTXORB_VOLATILE, 0, MTXORB_CURRENT },
	[MTXORB_READ_VERSION]	= { MTXORB_VOLATILE },
	[MTXORB_READ_TYPE]	= { MTXORB_VOLATILE },

	[MTXORB_ROUTE_REPLIES]	= { MTXORB_REMEMBERED, 1, MTXORB_CURRENT },
	[MTXORB_SCROLL_ON]	= { MTXORB_REMEMBERED },
	[MTXORB_SCROLL_OFF]	= { MTXORB_REMEMBERED },
	[MTXORB_WRAP_ON]	= { MTXORB_REMEMBERED },
	[MTXORB_WRAP_OFF]	= { MTXORB_REMEMBERED },
	[MTXORB_UNDERLINE_ON]	= { MTXORB_REMEMBERED },
	[MTXORB_UNDERLINE_OFF]	= { MTXORB_REMEMBERED },
	[MTXORB_BLINK_ON]	= { MTXORB_REMEMBERED },
	[MTXORB_BLINK_OFF]	= { MTXORB_REMEMBERED },
	[MTXORB_DEFINE_GLYPH]	= { MTXORB_REMEMBERED, 1 + AUXLCD_GLYPH_ROWS },
	[MTXORB_LIGHT_ON]	= { MTXORB_REMEMBERED, 1 },
	[MTXORB_LIGHT_OFF]	= { MTXORB_REMEMBERED },
	[MTXORB_SET_BRIGHTNESS]	= { MTXORB_REMEMBERED, 1, MTXORB_DIMMER },
	[MTXORB_DIM_TUBE]	= { MTXORB_REMEMBERED, 1, MTXORB_TUBE },
	[MTXORB_SET_CONTRAST]	= { MTXORB_REMEMBERED, 1, MTXORB_CONTRAST },
	[MTXORB_HEADER_MODE]	= { MTXORB_REMEMBERED, 1, MTXORB_SHARED_HEADER },
	[MTXORB_SEND_KEYS]	= { MTXORB_REMEMBERED, 0, MTXORB_KEYPAD },
	[MTXORB_BUFFER_KEYS]	= { MTXORB_REMEMBERED, 0, MTXORB_KEYPAD },
	[MTXORB_DEBOUNCE]	= { MTXORB_REMEMBERED, 1, MTXORB_KEYPAD },
	[MTXORB_REPEAT_MODE]	= { MTXORB_REMEMBERED, 1, MTXORB_KEYPAD },
	[MTXORB_REPEAT_OFF]	= { MTXORB_REMEMBERED, 0, MTXORB_KEYPAD },
	[MTXORB_LOCK]		= { MTXORB_REMEMBERED, 3, MTXORB_CURRENT },

	[MTXORB_REMEMBER]	= { MTXORB_SAVES, .needs = MTXORB_CURRENT },
	[MTXORB_SAVE_BAUD]	= { MTXORB_SAVES, .needs = MTXORB_CURRENT },
	[MTXORB_SAVE_DIVISOR]	= { MTXORB_SAVES, .needs = MTXORB_CURRENT },
	[MTXORB_SAVE_ADDRESS]	= { MTXORB_SAVES },
	[MTXORB_SAVE_SCREEN]	= { MTXORB_SAVES },
	[MTXORB_SAVE_GLYPH]	= { MTXORB_SAVES, .needs = MTXORB_CURRENT },
	[MTXORB_SAVE_BANK_GLYPH] = { MTXORB_SAVES, .needs = MTXORB_CURRENT },
	[MTXORB_SAVE_BRIGHTNESS] = { MTXORB_SAVES, .needs = MTXORB_DIMMER },
	[MTXORB_SAVE_CONTRAST]	= { MTXORB_SAVES },
	[MTXORB_SAVE_GPO]	= { MTXORB_SAVES, .needs = MTXORB_GPO | MTXORB_CURRENT },
	[MTXORB_SAVE_KEY_CODES]	= { MTXORB_SAVES, .needs = MTXORB_KEYPAD | MTXORB_CURRENT },
	[MTXORB_SAVE_LOCK]	= { MTXORB_SAVES, .needs = MTXORB_CURRENT },
	/* Legacy firmware takes this to burn a serial number, which it does only once. */
	[MTXORB_SAVE_CUSTOMER]	= { MTXORB_SAVES, .needs = MTXORB_CURRENT },
};

bool mtxorb_has_command(unsigned int features, u8 opcode)
{
	return commands[opcode].storage && !(commands[opcode].needs & ~features);
}

enum mtxorb_storage mtxorb_storage(u8 opcode)
{
	return commands[opcode].storage;
}

/* For the commands whose reply has a fixed length. */
unsigned int mtxorb_reply_length(u8 opcode)
{
	if (opcode == MTXORB_READ_CUSTOMER)
		return MTXORB_CUSTOMER_BYTES;
	return opcode == MTXORB_READ_VERSION || opcode == MTXORB_READ_TYPE ||
	       opcode == MTXORB_POLL_KEY;
}

/*
 * The length of the character or command that @bytes start with. -EINVAL if it
 * is not whole, -EOPNOTSUPP if the module lacks it, and -EPERM if it saves.
 */
int mtxorb_measure(unsigned int features, const u8 *bytes, size_t length)
{
	size_t whole;
	u8 opcode;

	if (bytes[0] != MTXORB_PREFIX)
		return 1;
	if (length < 2)
		return -EINVAL;
	opcode = bytes[1];
	if (!mtxorb_has_command(features, opcode))
		return -EOPNOTSUPP;
	if (commands[opcode].storage == MTXORB_SAVES)
		return -EPERM;

	whole = 2 + commands[opcode].arguments;
	if (features & MTXORB_BARE_GPO && commands[opcode].needs == MTXORB_GPO)
		whole--;
	if (opcode == MTXORB_ONE_WIRE && length >= whole && bytes[2] != MTXORB_W1_SEARCH) {
		/* Flags, bits to send, bits to receive, and those to send. */
		if (bytes[2] != MTXORB_W1_TRANSACT || length < whole + 3)
			return -EINVAL;
		whole += 3 + DIV_ROUND_UP(bytes[4], 8);
	}
	return length < whole ? -EINVAL : whole;
}
