// SPDX-License-Identifier: GPL-2.0
/* Bytes in and out: where each received one goes, and how long to wait for it. */

#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include <pace.h>
#include <tracepoints.h>

#include "wire.h"

#define BITS_PER_FRAME		10
#define WRITE_MARGIN_MS		400
#define LONGEST_COMMAND		16

static unsigned short reply_timeout_ms = 200;
module_param(reply_timeout_ms, ushort, 0644);
MODULE_PARM_DESC(reply_timeout_ms, "How long a module may take to answer (200)");

static void give_to_listener(struct mtxorb_link *link, u8 code)
{
	lockdep_assert_held(&link->rx_lock);

	if (link->on_key && code)
		link->on_key(link->key_data, code & ~MTXORB_MORE_KEYS);
}

static void deliver(struct mtxorb_link *link, const u8 *bytes, size_t length)
{
	unsigned long flags;

	spin_lock_irqsave(&link->rx_lock, flags);
	if (link->capturing) {
		kfifo_in(&link->received, bytes, length);
		wake_up(&link->arrived);
	} else {
		while (length--)
			give_to_listener(link, *bytes++);
	}
	spin_unlock_irqrestore(&link->rx_lock, flags);
}

/* Takes bytes from a serial module, for the holder or for the keypad. May run in any context. */
void mtxorb_wire_receive(struct mtxorb_link *link, const u8 *bytes, size_t length)
{
	trace_auxlcd_transfer(link->dev, "read", bytes, length, 0);
	deliver(link, bytes, length);
}

/* Sets who gets the keys. Once this returns, the old listener is not running and will not run. */
void mtxorb_wire_set_listener(struct mtxorb_link *link, void (*on_key)(void *, u8), void *data)
{
	spin_lock_irq(&link->rx_lock);
	link->on_key = on_key;
	link->key_data = data;
	spin_unlock_irq(&link->rx_lock);
}

/* Keeps what arrives from now on for the holder to read. */
void mtxorb_wire_capture(struct mtxorb_link *link)
{
	spin_lock_irq(&link->rx_lock);
	link->capturing = true;
	spin_unlock_irq(&link->rx_lock);
}

/* Ends capturing. The bytes that the holder has not read, and all that follow, are keys. */
void mtxorb_wire_pass_keys(struct mtxorb_link *link)
{
	u8 code;

	spin_lock_irq(&link->rx_lock);
	while (kfifo_get(&link->received, &code))
		give_to_listener(link, code);
	link->capturing = false;
	spin_unlock_irq(&link->rx_lock);
}

void mtxorb_wire_report_key(struct mtxorb_link *link, u8 code)
{
	spin_lock_irq(&link->rx_lock);
	give_to_listener(link, code);
	spin_unlock_irq(&link->rx_lock);
}

/* Puts the link out of step, and stops taking received bytes for keys. Returns @error. */
int mtxorb_wire_fail(struct mtxorb_link *link, int error)
{
	lockdep_assert_held(&link->lock);

	mtxorb_step_change(link, MTXORB_FAILED);
	mtxorb_wire_capture(link);
	return error;
}

int mtxorb_wire_move(struct mtxorb_link *link, unsigned int channel)
{
	int ret = link->bus->move(link->context, channel);

	lockdep_assert_held(&link->lock);

	if (ret && mtxorb_is_polled(link))
		return ret;
	WRITE_ONCE(link->channel, channel);
	return 0;
}

/*
 * Returns 0 if the host could follow the module to @channel. An I2C address must
 * also be vacant, so nothing may answer a read there. The host stays at its
 * present channel.
 */
int mtxorb_wire_check_channel(struct mtxorb_link *link, unsigned int channel)
{
	int ret = link->bus->move(link->context, channel);
	u8 byte;

	if (!ret && mtxorb_is_polled(link) && !link->bus->read(link->context, &byte, 1))
		ret = -EBUSY;
	link->bus->move(link->context, link->channel);
	return ret;
}

/*
 * How long @length bytes take on a serial line. It is 0 on I2C, where a
 * transfer returns only when it is done.
 */
unsigned int mtxorb_wire_time_us(const struct mtxorb_link *link, size_t length)
{
	if (mtxorb_is_polled(link))
		return 0;
	return length * DIV_ROUND_UP(BITS_PER_FRAME * USEC_PER_SEC, link->channel);
}

/* The time by which a reply of @length bytes must have come. */
ktime_t mtxorb_wire_deadline(const struct mtxorb_link *link, size_t length)
{
	return ktime_add_us(ktime_get(), READ_ONCE(reply_timeout_ms) * USEC_PER_MSEC +
					 mtxorb_wire_time_us(link, length));
}

/* Never retries, as the module may have taken any part of the bytes. An error loses step. */
int mtxorb_wire_write(struct mtxorb_link *link, const u8 *bytes, size_t length)
{
	unsigned int wire_us = mtxorb_wire_time_us(link, length);
	unsigned long timeout = usecs_to_jiffies(2 * wire_us + WRITE_MARGIN_MS * USEC_PER_MSEC);
	ktime_t sent_at = ktime_add_us(ktime_get(), wire_us);
	int ret;

	lockdep_assert_held(&link->lock);

	ret = link->bus->write(link->context, bytes, length, timeout);
	trace_auxlcd_transfer(link->dev, "write", bytes, length, ret);
	if (ret)
		return mtxorb_wire_fail(link, ret);
	/*
	 * A signal ends the port's wait early, but callers time their pauses
	 * and deadlines from our return. So wait until the bytes must have
	 * left.
	 */
	if (signal_pending(current))
		sleep_until(sent_at);
	return 0;
}

/* Leaves out a command that the module lacks, as the module would print its arguments. */
int mtxorb_wire_command(struct mtxorb_link *link, const u8 *command, size_t length)
{
	u8 bytes[1 + LONGEST_COMMAND] = { MTXORB_PREFIX };

	if (WARN_ON_ONCE(length > LONGEST_COMMAND))
		return -EINVAL;
	if (!mtxorb_link_has(link, command[0]))
		return 0;
	memcpy(bytes + 1, command, length);
	return mtxorb_wire_write(link, bytes, 1 + length);
}

static bool take(struct mtxorb_link *link, u8 *bytes, size_t length)
{
	bool complete;

	spin_lock_irq(&link->rx_lock);
	complete = kfifo_len(&link->received) >= length &&
		   kfifo_out(&link->received, bytes, length);
	spin_unlock_irq(&link->rx_lock);
	return complete;
}

/* A busy module refuses a read, which can safely be tried again. */
static int read_i2c(struct mtxorb_link *link, u8 *bytes, size_t length, ktime_t deadline)
{
	bool late;
	int ret;

	do {
		late = ktime_after(ktime_get(), deadline);
		ret = link->bus->read(link->context, bytes, length);
	} while (ret && !late);
	trace_auxlcd_transfer(link->dev, "read", bytes, ret ? 0 : length, ret);
	return ret ? mtxorb_wire_fail(link, ret) : 0;
}

static int read_serial(struct mtxorb_link *link, u8 *bytes, size_t length, ktime_t deadline)
{
	s64 left_us = ktime_us_delta(deadline, ktime_get());
	unsigned long timeout = left_us > 0 ? usecs_to_jiffies(left_us) : 0;

	if (!wait_event_timeout(link->arrived, take(link, bytes, length), timeout))
		return -ENODATA;
	return 0;
}

/*
 * Reads exactly @length bytes, or returns -ENODATA if they do not come in time.
 * On I2C the module must have them ready, or they read as 00.
 */
int mtxorb_wire_read(struct mtxorb_link *link, u8 *bytes, size_t length)
{
	ktime_t deadline = mtxorb_wire_deadline(link, length);

	lockdep_assert_held(&link->lock);

	if (mtxorb_is_polled(link))
		return read_i2c(link, bytes, length, deadline);
	return read_serial(link, bytes, length, deadline);
}

/* Drops what the module has sent so far, and captures what follows. */
int mtxorb_wire_discard(struct mtxorb_link *link)
{
	u8 stale[MTXORB_I2C_BUFFER];

	spin_lock_irq(&link->rx_lock);
	link->capturing = true;
	kfifo_reset(&link->received);
	spin_unlock_irq(&link->rx_lock);
	if (!mtxorb_is_polled(link))
		return 0;
	return read_i2c(link, stale, sizeof(stale), ktime_get());
}

static int fetch(struct mtxorb_link *link, size_t count, ktime_t deadline)
{
	u8 bytes[MTXORB_I2C_BUFFER];
	size_t i;
	int ret;

	ret = read_i2c(link, bytes, count, deadline);
	if (ret)
		return ret;
	for (i = 0; i < count; i++)
		if (bytes[i])
			deliver(link, bytes + i, 1);
	return 0;
}

/*
 * Returns the next byte that is not 00, or -ENODATA. On I2C, 00 also means
 * "nothing yet", and bytes are fetched @ahead at a time. The last read starts
 * after @deadline, so that waiting for a busy bus cannot cause a timeout.
 */
int mtxorb_wire_next(struct mtxorb_link *link, size_t ahead, ktime_t deadline)
{
	bool late = false;
	u8 byte = 0;
	int ret;

	lockdep_assert_held(&link->lock);

	mtxorb_wire_capture(link);
	while (!byte) {
		if (take(link, &byte, 1))
			continue;
		if (late)
			return -ENODATA;
		late = ktime_after(ktime_get(), deadline);
		if (mtxorb_is_polled(link))
			ret = fetch(link, ahead, deadline);
		else
			ret = read_serial(link, &byte, 1, deadline);
		if (ret)
			return ret;
	}
	return byte;
}
