// SPDX-License-Identifier: GPL-2.0
/*
 * Asking the module something, and telling its reply from keys.
 *
 * On a serial line both arrive as bare bytes. So before a query the module is
 * told to buffer its keys, and is polled until it answers 00, which no key is.
 * Whatever came before that 00 was a key, and whatever follows is a reply.
 */

#include <linux/jiffies.h>

#include "mtxorb.h"

/* The module buffers ten keys; the rest is for what is still on its way. */
#define MAX_BYTES_BEFORE_QUIET	64
/* One for the keys on their way, one for silence, and one for the polls. */
#define REPLY_TIMES_BEFORE_QUIET 3

static int send_opcode(struct mtxorb *mo, u8 opcode)
{
	mtxorb_put(mtxorb_begin(mo), opcode);
	return mtxorb_send(mo);
}

/*
 * Empties the module's key buffer, once MTXORB_BUFFER_KEYS has been sent. Out
 * of step, the bytes could be anything, and are dropped.
 *
 * With @unasked, keys sent before that command may still arrive. Then a byte
 * may or may not be the answer to the poll, and only silence tells that it was.
 */
static int poll_until_empty(struct mtxorb *mo, bool unasked)
{
	unsigned long deadline = jiffies + REPLY_TIMES_BEFORE_QUIET *
					   mtxorb_reply_time(mo, MAX_BYTES_BEFORE_QUIET);
	bool poll = true, maybe_answered = false;
	unsigned int i;
	int ret;
	u8 byte;

	for (i = 0; i < MAX_BYTES_BEFORE_QUIET && time_before(jiffies, deadline); i++) {
		if (poll) {
			maybe_answered = false;
			ret = send_opcode(mo, MTXORB_POLL_KEY);
			if (ret)
				return ret;
		}
		ret = mtxorb_read(mo, &byte, 1);
		if (ret == -ENODATA && maybe_answered) {
			poll = true;
			unasked = false;
			continue;
		}
		if (ret || !byte)
			return ret;

		if (mo->link.in_step)
			mtxorb_keypad_report(mo, byte);
		maybe_answered = true;
		poll = !unasked;
	}
	return -EBADMSG;
}

int mtxorb_collect_keys(struct mtxorb *mo)
{
	return poll_until_empty(mo, false);
}

/* Makes what arrives next a reply, until mtxorb_listen(). */
int mtxorb_hush(struct mtxorb *mo)
{
	int ret = mtxorb_expect_reply(mo);

	if (ret || !(mo->features & MTXORB_KEYPAD))
		return ret;
	if (mtxorb_is_polled(mo) && mo->link.in_step)
		return 0;
	return send_opcode(mo, MTXORB_BUFFER_KEYS) ?:
	       poll_until_empty(mo, !mtxorb_is_polled(mo));
}

int mtxorb_listen(struct mtxorb *mo)
{
	struct mtxorb_batch *batch;
	u8 byte;
	int ret;

	if (mtxorb_is_polled(mo) || !(mo->features & MTXORB_KEYPAD)) {
		mtxorb_expect(mo, MTXORB_EXPECT_NOTHING);
		return 0;
	}

	ret = mtxorb_collect_keys(mo);
	if (ret)
		return ret;

	/* A last poll, so that no key is left behind. Its answer precedes any sent key. */
	batch = mtxorb_begin(mo);
	mtxorb_put(batch, MTXORB_POLL_KEY);
	mtxorb_put(batch, MTXORB_SEND_KEYS);
	ret = mtxorb_send(mo) ?: mtxorb_read(mo, &byte, 1);
	if (ret)
		return ret;
	if (mo->link.in_step)
		mtxorb_keypad_report(mo, byte);
	/* The module may not have buffered a release meanwhile. */
	mtxorb_keypad_release_all(mo);

	spin_lock_irq(&mo->link.rx_lock);
	while (kfifo_get(&mo->link.replies, &byte))
		mtxorb_keypad_report(mo, byte);
	mo->link.expect = MTXORB_EXPECT_KEYS;
	spin_unlock_irq(&mo->link.rx_lock);
	return 0;
}

/* Asks for a reply of a fixed length, between mtxorb_hush() and mtxorb_listen(). */
int mtxorb_query(struct mtxorb *mo, u8 opcode, u8 *reply, size_t length)
{
	return send_opcode(mo, opcode) ?: mtxorb_read(mo, reply, length);
}

/* For queries outside the worker. If this succeeds, mtxorb_end_exchange() must follow. */
int mtxorb_begin_exchange(struct mtxorb *mo)
{
	int ret;

	lockdep_assert_held(&mo->link.lock);

	if (!mo->identity.type)
		return -ENODATA;
	if (!mo->link.in_step)
		return -EIO;
	ret = mtxorb_hush(mo);
	if (ret)
		mtxorb_fail(mo);
	return ret;
}

/* After a bad @result, the rest of a reply may yet come, and must not pass for keys. */
int mtxorb_end_exchange(struct mtxorb *mo, int result)
{
	if (!result) {
		mtxorb_expect(mo, MTXORB_EXPECT_REPLY);
		result = mtxorb_listen(mo);
	}
	if (result)
		mtxorb_fail(mo);
	return result;
}
