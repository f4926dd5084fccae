// SPDX-License-Identifier: GPL-2.0
/* Root's own commands, passed on if they are whole and this module has them. */

#include <linux/sched/signal.h>
#include <linux/string.h>

#include "mtxorb.h"

#define MAX_TEXT_RUN 64

static int read_packets(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;
	struct mtxorb_packet packet;
	size_t length;
	int ret;

	do {
		ret = mtxorb_read_packet(mo, &packet);
		if (ret)
			return ret;
		length = MTXORB_PACKET_HEADER + mtxorb_packet_length(&packet);
		if (link->raw_length + length > sizeof(link->raw_reply))
			return -E2BIG;
		memcpy(link->raw_reply + link->raw_length, &packet, length);
		link->raw_length += length;
	} while (mtxorb_packet_has_more(&packet) && !mtxorb_is_polled(mo));
	return 0;
}

static int read_reply(struct mtxorb *mo, u8 opcode)
{
	size_t length = mtxorb_reply_length(opcode);
	struct mtxorb_link *link = &mo->link;
	int ret;

	if (opcode == MTXORB_ONE_WIRE)
		return read_packets(mo);
	if (link->raw_length + length > sizeof(link->raw_reply))
		return -E2BIG;
	ret = mtxorb_read(mo, link->raw_reply + link->raw_length, length);
	if (!ret)
		link->raw_length += length;
	return ret;
}

static int pass_on(struct mtxorb *mo, const u8 *bytes, size_t length)
{
	u8 opcode = bytes[0] == MTXORB_PREFIX ? bytes[1] : 0;
	int ret;

	if (opcode == MTXORB_ONE_WIRE || mtxorb_reply_length(opcode))
		return mtxorb_begin_exchange(mo) ?:
		       mtxorb_end_exchange(mo, mo->bus->write(mo, bytes, length) ?:
					       read_reply(mo, opcode));

	ret = mo->bus->write(mo, bytes, length);
	if (ret)
		mtxorb_fail(mo);
	else if (opcode == MTXORB_REPEAT_OFF || opcode == MTXORB_REPEAT_MODE)
		mtxorb_keypad_expect_releases(mo, opcode == MTXORB_REPEAT_MODE && bytes[2]);
	else if (opcode == MTXORB_LOCK)
		mo->link.data_lock = bytes[4];
	return ret;
}

/* Sends nothing unless all of it is good. The replies are left in the link's raw_reply. */
int mtxorb_send_raw(struct mtxorb *mo, const u8 *bytes, size_t length)
{
	int ret = 0, part;
	size_t at;

	for (at = 0; at < length; at += part) {
		part = mtxorb_measure(mo->features, bytes + at, length - at);
		if (part < 0)
			return part;
	}

	auxlcd_lend(mo->lcd);
	mutex_lock(&mo->link.lock);
	mo->link.raw_length = 0;
	for (at = 0; at < length && !ret; at += part) {
		part = mtxorb_measure(mo->features, bytes + at, length - at);
		while (bytes[at] != MTXORB_PREFIX && part < MAX_TEXT_RUN && at + part < length &&
		       bytes[at + part] != MTXORB_PREFIX)
			part++;
		ret = signal_pending(current) ? -EINTR : pass_on(mo, bytes + at, part);
	}
	mutex_unlock(&mo->link.lock);
	return ret;
}
