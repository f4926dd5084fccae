// SPDX-License-Identifier: GPL-2.0
/* Sending batches, and receiving: where each byte goes, and waiting for a reply. */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/module.h>

#include "mtxorb.h"

#define BITS_PER_FRAME		10
#define WRITE_MARGIN_MS		400
#define HAIL_INTERVAL		(5 * HZ)
#define I2C_REPLY_BUFFER	16
#define PACKET_POLL_MS		10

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

static bool take_reply(struct mtxorb_link *link, u8 *bytes, size_t length)
{
	bool complete;

	spin_lock_irq(&link->rx_lock);
	complete = kfifo_len(&link->replies) >= length &&
		   kfifo_out(&link->replies, bytes, length);
	spin_unlock_irq(&link->rx_lock);
	return complete;
}

/* In jiffies: how long a reply of that many bytes may take. */
unsigned long mtxorb_reply_time(const struct mtxorb *mo, size_t length)
{
	return msecs_to_jiffies(READ_ONCE(reply_timeout_ms) +
				(mtxorb_is_polled(mo) ? 0 : wire_time_ms(mo, length)));
}

/* Returns -ENODATA if a serial module has not sent that many bytes by @deadline. */
int mtxorb_read_by(struct mtxorb *mo, u8 *bytes, size_t length, unsigned long deadline)
{
	long left = deadline - jiffies;

	lockdep_assert_held(&mo->link.lock);

	if (mtxorb_is_polled(mo))
		return mo->bus->read(mo, bytes, length);
	return wait_event_timeout(mo->link.replied, take_reply(&mo->link, bytes, length),
				  max(left, 0L)) ? 0 : -ENODATA;
}

int mtxorb_read(struct mtxorb *mo, u8 *bytes, size_t length)
{
	return mtxorb_read_by(mo, bytes, length, jiffies + mtxorb_reply_time(mo, length));
}

/* Drops what the module has sent so far, and takes what follows for a reply. */
int mtxorb_expect_reply(struct mtxorb *mo)
{
	u8 stale[I2C_REPLY_BUFFER];

	mtxorb_expect(mo, MTXORB_EXPECT_REPLY);
	return mtxorb_is_polled(mo) ? mtxorb_read(mo, stale, sizeof(stale)) : 0;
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
