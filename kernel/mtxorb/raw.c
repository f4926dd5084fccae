// SPDX-License-Identifier: GPL-2.0
/*
 * Raw commands from the attribute "command". They are passed on only if they
 * are whole, this module has them, and they do not save.
 */

#include <linux/sched/signal.h>
#include <linux/string.h>

#include <compat/hex.h>

#include "raw.h"

#define MAX_TEXT_RUN 64

/**
 * struct mtxorb_raw - devres of the bus's device
 * @client: of the link, whose lock guards the rest
 * @replies: what the module answered to the commands last written
 * @length: how much of @replies is in use
 */
struct mtxorb_raw {
	struct mtxorb_client client;
	u8 replies[512];
	unsigned int length;
};

static int keep(struct mtxorb_raw *raw, const void *reply, size_t length)
{
	if (raw->length + length > sizeof(raw->replies))
		return -E2BIG;
	memcpy(raw->replies + raw->length, reply, length);
	raw->length += length;
	return 0;
}

static int read_packets(struct mtxorb_raw *raw)
{
	struct mtxorb_link *link = raw->client.link;
	struct mtxorb_packet packet;
	int ret;

	do {
		ret = mtxorb_query_packet(link, &packet);
		if (ret)
			return ret;
		ret = keep(raw, &packet, MTXORB_PACKET_HEADER + mtxorb_packet_length(&packet));
		if (ret || !mtxorb_packet_has_more(&packet))
			return ret;
	} while (!mtxorb_is_polled(link));

	/* On I2C a second packet overflows the module's reply buffer, so drop the rest. */
	return mtxorb_query_skip_rest(link);
}

static int read_reply(struct mtxorb_raw *raw, u8 opcode)
{
	u8 reply[MTXORB_CUSTOMER_BYTES];
	int ret;

	if (opcode == MTXORB_ONE_WIRE)
		return read_packets(raw);
	ret = mtxorb_query_reply(raw->client.link, opcode, reply);
	if (ret)
		return ret;
	return keep(raw, reply, mtxorb_reply_length(opcode));
}

static int ask(struct mtxorb_raw *raw, const u8 *bytes, size_t length)
{
	struct mtxorb_link *link = raw->client.link;
	int ret;

	ret = mtxorb_link_begin_exchange(link);
	if (ret)
		return ret;
	ret = mtxorb_wire_write(link, bytes, length);
	if (!ret)
		ret = read_reply(raw, bytes[1]);
	return mtxorb_link_end_exchange(link, ret);
}

static u8 opcode_of(const u8 *bytes)
{
	return bytes[0] == MTXORB_PREFIX ? bytes[1] : 0;
}

static int pass_on(struct mtxorb_raw *raw, const u8 *bytes, size_t length)
{
	struct mtxorb_link *link = raw->client.link;
	u8 opcode = opcode_of(bytes);
	int ret;

	if (opcode == MTXORB_ONE_WIRE || mtxorb_reply_length(opcode))
		return ask(raw, bytes, length);

	ret = mtxorb_wire_write(link, bytes, length);
	/*
	 * Only MTXORB_LOCK is sent while out of step. It may have unlocked the
	 * module's commands, so look for the module again.
	 */
	if (!ret && !mtxorb_is_in_step(link))
		ret = mtxorb_link_recover(link);
	if (!ret)
		mtxorb_link_announce(link, bytes);
	return ret;
}

/* The length of the command or run of text at the start of @bytes, which have been checked. */
static size_t next_part(unsigned int features, const u8 *bytes, size_t length)
{
	size_t run = 0;

	while (run < length && run < MAX_TEXT_RUN && bytes[run] != MTXORB_PREFIX)
		run++;
	return run ?: mtxorb_measure(features, bytes, length);
}

/* Returns the error of mtxorb_measure() for the first bad command. */
int mtxorb_raw_check(unsigned int features, const u8 *bytes, size_t length)
{
	size_t at;
	int part;

	for (at = 0; at < length; at += part) {
		part = mtxorb_measure(features, bytes + at, length - at);
		if (part < 0)
			return part;
	}
	return 0;
}

/* Sends nothing unless all of @bytes pass mtxorb_raw_check(). */
int mtxorb_raw_send(struct mtxorb_raw *raw, const u8 *bytes, size_t length)
{
	struct mtxorb_link *link = raw->client.link;
	unsigned int flags = MTXORB_CHECK, features;
	size_t at, part;
	int ret;

	if (length > 1 && opcode_of(bytes) == MTXORB_LOCK)
		flags |= MTXORB_EVEN_IF_SILENT;
	ret = mtxorb_link_acquire(&raw->client, flags);
	if (ret)
		return ret;

	raw->length = 0;
	/* Check again, as the module may have given its firmware version only just now. */
	features = link->features;
	ret = mtxorb_raw_check(features, bytes, length);
	for (at = 0; at < length && !ret; at += part) {
		part = next_part(features, bytes + at, length - at);
		ret = signal_pending(current) ? -EINTR : pass_on(raw, bytes + at, part);
	}
	return mtxorb_link_release(&raw->client, ret);
}

/* Writes the replies to the last commands in hexadecimal, and returns that length. */
size_t mtxorb_raw_replies(struct mtxorb_raw *raw, char *hex)
{
	size_t length;

	mtxorb_link_acquire(&raw->client, MTXORB_LOCK_ONLY);
	length = bin2hex(hex, raw->replies, raw->length) - hex;
	mtxorb_link_release(&raw->client, 0);
	return length;
}

/* Returns NULL if memory is short. */
struct mtxorb_raw *devm_mtxorb_raw_add(struct mtxorb_link *link)
{
	struct mtxorb_raw *raw = devm_kzalloc(link->dev, sizeof(*raw), GFP_KERNEL);

	if (!raw || devm_mtxorb_link_join(link, &raw->client))
		return NULL;
	return raw;
}
