// SPDX-License-Identifier: GPL-2.0
/*
 * Sending, and telling replies from keys.
 *
 * On a serial line both arrive as bare bytes. So before a query the module is
 * told to buffer its keys, and is polled until it answers 00, which no key is.
 * Whatever came before that 00 was a key, and whatever follows is a reply.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/module.h>

#include "mtxorb.h"

#define BITS_PER_FRAME		10
#define WRITE_MARGIN_MS		400
#define HAIL_INTERVAL		(5 * HZ)
#define I2C_REPLY_BUFFER	16
#define PACKET_POLL_MS		10
/* The module buffers ten keys; the rest is for what is still on its way. */
#define MAX_BYTES_BEFORE_QUIET	64

static unsigned short reply_timeout_ms = 200;
module_param(reply_timeout_ms, ushort, 0644);
MODULE_PARM_DESC(reply_timeout_ms, "How long a serial module may take to answer (200)");

void mtxorb_link_init(struct mtxorb_link *link)
{
	mutex_init(&link->lock);
	spin_lock_init(&link->rx_lock);
	INIT_KFIFO(link->replies);
	init_waitqueue_head(&link->replied);
	link->next_hail = jiffies;
}

static unsigned int wire_time_ms(const struct mtxorb *mo, size_t length)
{
	return DIV_ROUND_UP(length * BITS_PER_FRAME * MSEC_PER_SEC, mo->baud);
}

/* In jiffies. A serial port that takes longer than this has stalled. */
unsigned long mtxorb_write_timeout(const struct mtxorb *mo, size_t length)
{
	return msecs_to_jiffies(2 * wire_time_ms(mo, length) + WRITE_MARGIN_MS);
}
EXPORT_SYMBOL_GPL(mtxorb_write_timeout);

void mtxorb_receive(struct mtxorb *mo, const u8 *bytes, size_t length)
{
	struct mtxorb_link *link = &mo->link;
	unsigned long flags;

	spin_lock_irqsave(&link->rx_lock, flags);
	switch (link->expect) {
	case MTXORB_EXPECT_NOTHING:
		break;
	case MTXORB_EXPECT_LIFE:
		if (time_before(jiffies, link->next_hail))
			break;
		link->next_hail = jiffies + HAIL_INTERVAL;
		link->heard = true;
		auxlcd_forget(mo->lcd);
		break;
	case MTXORB_EXPECT_REPLY:
		kfifo_in(&link->replies, bytes, length);
		wake_up(&link->replied);
		break;
	case MTXORB_EXPECT_KEYS:
		while (length--)
			mtxorb_keypad_report(mo, *bytes++);
		break;
	}
	spin_unlock_irqrestore(&link->rx_lock, flags);
}
EXPORT_SYMBOL_GPL(mtxorb_receive);

/* Also drops any reply that has not been read. */
void mtxorb_expect(struct mtxorb *mo, enum mtxorb_expect expect)
{
	spin_lock_irq(&mo->link.rx_lock);
	mo->link.expect = expect;
	kfifo_reset(&mo->link.replies);
	spin_unlock_irq(&mo->link.rx_lock);
}

/* Takes the link's lock, once the worker has brought the link into step, if it can. */
void mtxorb_lock_in_step(struct mtxorb *mo)
{
	auxlcd_sync(mo->lcd);
	mutex_lock(&mo->link.lock);
}

/* Until the next check, nothing that the module sends can be trusted. */
void mtxorb_lose_step(struct mtxorb *mo)
{
	lockdep_assert_held(&mo->link.lock);

	mo->link.in_step = false;
	mtxorb_expect(mo, MTXORB_EXPECT_NOTHING);
	mtxorb_keypad_release_all(mo);
}

/* For a fault outside the worker, which then sets things right. */
void mtxorb_fail(struct mtxorb *mo)
{
	mtxorb_lose_step(mo);
	auxlcd_forget(mo->lcd);
}

struct mtxorb_batch *mtxorb_begin(struct mtxorb *mo)
{
	lockdep_assert_held(&mo->link.lock);

	mo->link.batch.features = mo->features;
	mo->link.batch.length = 0;
	return &mo->link.batch;
}

/* Never retries: the module may have taken any part of the batch. */
int mtxorb_send(struct mtxorb *mo)
{
	const struct mtxorb_batch *batch = &mo->link.batch;

	lockdep_assert_held(&mo->link.lock);

	return batch->length ? mo->bus->write(mo, batch->bytes, batch->length) : 0;
}

static int send_opcode(struct mtxorb *mo, u8 opcode)
{
	mtxorb_put(mtxorb_begin(mo), opcode);
	return mtxorb_send(mo);
}

static bool take_reply(struct mtxorb_link *link, u8 *bytes, size_t length)
{
	bool complete;

	spin_lock_irq(&link->rx_lock);
	complete = kfifo_len(&link->replies) >= length &&
		   kfifo_out(&link->replies, bytes, length);
	spin_unlock_irq(&link->rx_lock);
	return complete;
}

/* Returns -ENODATA if a serial module does not send that many bytes in time. */
int mtxorb_read(struct mtxorb *mo, u8 *bytes, size_t length)
{
	unsigned long timeout;

	lockdep_assert_held(&mo->link.lock);

	if (mtxorb_is_polled(mo))
		return mo->bus->read(mo, bytes, length);

	timeout = msecs_to_jiffies(READ_ONCE(reply_timeout_ms) + wire_time_ms(mo, length));
	return wait_event_timeout(mo->link.replied, take_reply(&mo->link, bytes, length),
				  timeout) ? 0 : -ENODATA;
}

/* Drops what the module has sent so far, and takes what follows for a reply. */
int mtxorb_expect_reply(struct mtxorb *mo)
{
	u8 stale[I2C_REPLY_BUFFER];

	mtxorb_expect(mo, MTXORB_EXPECT_REPLY);
	return mtxorb_is_polled(mo) ? mtxorb_read(mo, stale, sizeof(stale)) : 0;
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
	bool poll = true, maybe_answered = false;
	unsigned int i;
	int ret;
	u8 byte;

	for (i = 0; i < MAX_BYTES_BEFORE_QUIET; i++) {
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

/* The bridge takes its time, and until then an I2C module reads as 00. */
int mtxorb_read_packet(struct mtxorb *mo, struct mtxorb_packet *packet)
{
	unsigned int polls = READ_ONCE(reply_timeout_ms) / PACKET_POLL_MS;
	int ret;

	while (!(ret = mtxorb_read(mo, packet->header, 1)) && !packet->header[0]) {
		if (!mtxorb_is_polled(mo) || !polls--)
			return -ENODATA;
		msleep(PACKET_POLL_MS);
	}
	ret = ret ?: mtxorb_read(mo, packet->header + 1, MTXORB_PACKET_HEADER - 1) ?:
	      mtxorb_packet_length(packet);
	return ret < 0 ? ret : mtxorb_read(mo, packet->payload, ret);
}
