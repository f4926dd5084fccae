/* SPDX-License-Identifier: GPL-2.0 */
/* Asking a module what it is. lcdctl does so too, to find its speed. */
#ifndef MTXORB_IDENTITY_H
#define MTXORB_IDENTITY_H

#include <linux/types.h>

/*
 * Until the model is known its keypad cannot be silenced, and either answer
 * can equal a key code. So ask for type, version three times, type: neither a
 * stray key nor the tail of an earlier attempt gives that shape other values.
 */
#define MTXORB_IDENTITY_QUERY	"\xfe\x37\xfe\x36\xfe\x36\xfe\x36\xfe\x37"
#define MTXORB_IDENTITY_LENGTH	5

/* Both 0 until the module has answered. */
struct mtxorb_identity {
	u8 type;
	u8 firmware;
};

static inline bool mtxorb_parse_identity(const u8 reply[MTXORB_IDENTITY_LENGTH],
					 struct mtxorb_identity *identity)
{
	/* An I2C module with nothing to say reads as 00, and a bare bus as FF. */
	if (!reply[0] || reply[0] == 0xff || !reply[1] ||
	    reply[0] != reply[4] || reply[1] != reply[2] || reply[1] != reply[3])
		return false;
	identity->type = reply[0];
	identity->firmware = reply[1];
	return true;
}

#endif
