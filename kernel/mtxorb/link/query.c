// SPDX-License-Identifier: GPL-2.0
/*
 * Asking the module something, and telling its reply from keys. Both arrive as
 * bare bytes on one line, in the order in which they were sent.
 *
 * A "fence" is MTXORB_READ_TYPE (FE 37), whose answer is known in advance. Once
 * that answer has come, so has everything that the module sent before it. If a
 * key has the same code, it does not matter which of the two is taken for the
 * answer.
 *
 * For any other reply the keypad must be paused. The module is told to buffer
 * its keys, and is polled until it answers 00, which is no key's code. What
 * comes next is the reply.
 *
 * Where a function has @keep, the keys that it meets are reported if @keep is
 * set, and dropped otherwise.
 */

#include <linux/string.h>

#include <pace.h>

#include "query.h"

#define ASK_ATTEMPTS		3
/* Bounds a run of key codes: the ten buffered, and what a hand can add while they are fetched. */
#define MAX_KEY_BYTES		64
/* Bounds the bytes skipped before an answer. A 1-Wire search with 32 devices sends the most. */
#define MAX_STRAY_BYTES		512
/*
 * How many bytes to fetch from I2C at a time: a key, the fence's answer, and an
 * earlier fence's answer that is left over if a key was taken for it.
 */
#define POLL_LENGTH		3
#define BROKEN_POLL_MS		30
/* The most pairs of type and version that fit the module's I2C buffer. */
#define MAX_ECHO_PAIRS		8U

static int write_string(struct mtxorb_link *link, const char *bytes)
{
	return mtxorb_wire_write(link, bytes, strlen(bytes));
}

/* Returns -ENODATA for silence, and -EBADMSG for anything but the answer. */
static int ask(struct mtxorb_link *link, struct mtxorb_identity *identity)
{
	u8 window[MTXORB_IDENTITY_LENGTH] = { };
	unsigned int count;
	ktime_t deadline;
	int ret;

	ret = write_string(link, MTXORB_IDENTITY_QUERY);
	if (ret)
		return ret;

	/* One deadline for all the bytes, or noise on a loose wire would keep extending it. */
	deadline = mtxorb_wire_deadline(link, sizeof(window));
	for (count = 0; count < MAX_STRAY_BYTES; count++) {
		ret = mtxorb_wire_next(link, MTXORB_I2C_BUFFER, deadline);
		if (ret < 0)
			break;
		memmove(window, window + 1, sizeof(window) - 1);
		window[sizeof(window) - 1] = ret;
		if (mtxorb_parse_identity(window, identity))
			return 0;
	}
	link->late_replies = true;
	if (ret < 0 && ret != -ENODATA)
		return ret;
	return count ? -EBADMSG : -ENODATA;
}

/*
 * The identity just read may have answered an earlier query, with more answers
 * still to come. To get past those, ask for an "echo" that none of them
 * contains: type and version alternately, in more pairs at each new attempt.
 */
static int skip_late_replies(struct mtxorb_link *link, struct mtxorb_identity identity)
{
	unsigned int pairs = min(2 * ++link->echoes, MAX_ECHO_PAIRS), matched = 0, i;
	ktime_t deadline;
	int ret;

	/* If type and version are equal, every echo looks alike, so just wait the replies out. */
	if (identity.type == identity.firmware) {
		sleep_until(mtxorb_wire_deadline(link, MTXORB_IDENTITY_LENGTH));
		sleep_until(mtxorb_wire_deadline(link, MTXORB_IDENTITY_LENGTH));
		return mtxorb_wire_discard(link);
	}

	for (i = 0; i < pairs; i++) {
		ret = write_string(link, "\xfe\x37\xfe\x36");
		if (ret)
			return ret;
	}
	deadline = mtxorb_wire_deadline(link, 2 * MTXORB_I2C_BUFFER);
	for (i = 0; i < MAX_STRAY_BYTES && matched < 2 * pairs; i++) {
		ret = mtxorb_wire_next(link, MTXORB_I2C_BUFFER, deadline);
		if (ret < 0)
			return ret;
		if (ret == (matched % 2 ? identity.firmware : identity.type))
			matched++;
		else
			matched = ret == identity.type;
	}
	return matched == 2 * pairs ? 0 : -EBADMSG;
}

/*
 * Asks for type and version, and drops all that the module sent before, keys
 * included. The query has no arguments, so it is safe with any firmware, and it
 * works out of step.
 *
 * Returns 0 on success, or 1 if this query succeeded but an earlier one had
 * gone unanswered. Returns -ENODATA for no answer, or the bus's error.
 */
int mtxorb_query_identity(struct mtxorb_link *link, struct mtxorb_identity *identity)
{
	unsigned int attempts = ASK_ATTEMPTS;
	int ret;

	do {
		ret = mtxorb_wire_discard(link);
		if (!ret)
			ret = ask(link, identity);
		if (!ret && link->late_replies)
			ret = skip_late_replies(link, *identity);
	} while (ret == -EBADMSG && --attempts);

	if (ret)
		return ret == -EBADMSG ? -ENODATA : ret;
	ret = link->late_replies;
	link->late_replies = false;
	link->echoes = 0;
	return ret;
}

/* Waits for the fence's answer, and returns how many bytes came before it. */
static int await_fence(struct mtxorb_link *link, bool keep, ktime_t deadline)
{
	int count, byte;

	for (count = 0; count < MAX_KEY_BYTES; count++) {
		byte = mtxorb_wire_next(link, POLL_LENGTH, deadline);
		if (byte < 0)
			return byte;
		if (byte == link->identity.type)
			return count;
		if (keep)
			mtxorb_wire_report_key(link, byte);
	}
	return -EBADMSG;
}

/* Sends a fence and returns how many bytes came before its answer. An error loses step. */
static int send_fence(struct mtxorb_link *link, bool keep)
{
	int ret;

	mtxorb_wire_capture(link);
	ret = mtxorb_send(link, MTXORB_READ_TYPE);
	if (ret)
		return ret;
	ret = await_fence(link, keep, mtxorb_wire_deadline(link, MTXORB_KEY_BUFFER));
	return ret < 0 ? mtxorb_wire_fail(link, ret) : ret;
}

/*
 * A "ping" is a fence on its own. It shows that the module is there and between
 * commands, and loses no key.
 */
int mtxorb_query_ping(struct mtxorb_link *link)
{
	int ret = send_fence(link, true);

	if (ret < 0)
		return ret;
	mtxorb_wire_pass_keys(link);
	return 0;
}

/* Polls once for a key. Returns 1 if there was one, 0 if not, or an error. */
static int poll_i2c(struct mtxorb_link *link, bool keep)
{
	int ret;

	/* Legacy firmware answers on RS-232 alone, but gives a key to a bare read. */
	if (!mtxorb_has_answered(link)) {
		ret = mtxorb_wire_next(link, 1, 0);
		if (ret > 0 && keep)
			mtxorb_wire_report_key(link, ret);
		return ret == -ENODATA ? 0 : min(ret, 1);
	}

	/* MTXORB_POLL_KEY, then a fence. */
	ret = write_string(link, "\xfe\x26\xfe\x37");
	if (ret) {
		/* The poll may have got through and taken a key from the buffer, so fetch that. */
		await_fence(link, keep, ktime_add_ms(ktime_get(), BROKEN_POLL_MS));
		return ret;
	}
	ret = await_fence(link, keep, mtxorb_wire_deadline(link, POLL_LENGTH));
	if (ret < 0)
		return mtxorb_wire_fail(link, ret);
	if (!kfifo_is_empty(&link->received))
		ret = 1;
	if (keep)
		mtxorb_wire_pass_keys(link);
	else
		mtxorb_wire_discard(link);
	return min(ret, 1);
}

/* Empties the key buffer on I2C, and returns how many codes it held. */
int mtxorb_query_keys(struct mtxorb_link *link, bool keep)
{
	int count, ret;

	for (count = 0; count < MAX_KEY_BYTES; count++) {
		ret = poll_i2c(link, keep);
		if (ret <= 0)
			return ret < 0 ? ret : count;
	}
	return count;
}

/*
 * Empties the key buffer on a serial line, by polling until the answer is 00.
 * With @unasked, keys that the module sent before it began to buffer may still
 * arrive, and they look like the answer to a poll. So the next poll waits until
 * the line has gone silent.
 */
static int drain_serial(struct mtxorb_link *link, bool keep, bool unasked)
{
	bool poll = true, maybe_answered = false;
	unsigned int count;
	int ret;
	u8 byte;

	for (count = 0; count < MAX_KEY_BYTES; count++) {
		if (poll) {
			maybe_answered = false;
			ret = mtxorb_send(link, MTXORB_POLL_KEY);
			if (ret)
				return ret;
		}
		ret = mtxorb_wire_read(link, &byte, 1);
		if (ret == -ENODATA && maybe_answered) {
			poll = true;
			unasked = false;
			continue;
		}
		if (ret)
			return mtxorb_wire_fail(link, ret);
		if (!byte)
			return 0;

		if (keep)
			mtxorb_wire_report_key(link, byte);
		maybe_answered = true;
		poll = !unasked;
	}
	return mtxorb_wire_fail(link, -EBADMSG);
}

static bool sends_keys(const struct mtxorb_link *link)
{
	return link->features & MTXORB_KEYPAD && !mtxorb_is_polled(link);
}

/* Pauses the keypad, so that all that arrives is a reply until mtxorb_query_listen(). */
int mtxorb_query_pause_keys(struct mtxorb_link *link, bool keep)
{
	int ret;

	mtxorb_wire_capture(link);
	if (!sends_keys(link))
		return 0;
	ret = mtxorb_send(link, MTXORB_BUFFER_KEYS);
	if (ret)
		return ret;
	return drain_serial(link, keep, true);
}

/* Reads the reply to @opcode, which has just been sent. */
int mtxorb_query_reply(struct mtxorb_link *link, u8 opcode, u8 *reply)
{
	size_t length = mtxorb_reply_length(opcode);
	int ret;

	/* On I2C a reply that is not ready reads as 00, which is valid data, so wait in full. */
	if (mtxorb_is_polled(link))
		sleep_until(mtxorb_wire_deadline(link, length));
	ret = mtxorb_wire_read(link, reply, length);
	return ret ? mtxorb_wire_fail(link, ret) : 0;
}

static int read_packet(struct mtxorb_link *link, struct mtxorb_packet *packet)
{
	int ret = mtxorb_wire_next(link, 1, mtxorb_wire_deadline(link, 1));

	if (ret < 0)
		return ret;
	packet->header[0] = ret;
	ret = mtxorb_wire_read(link, packet->header + 1, MTXORB_PACKET_HEADER - 1);
	if (ret)
		return ret;
	ret = mtxorb_packet_length(packet);
	if (ret < 0)
		return ret;
	return mtxorb_wire_read(link, packet->payload, ret);
}

/* Reads one packet from the 1-Wire bridge. */
int mtxorb_query_packet(struct mtxorb_link *link, struct mtxorb_packet *packet)
{
	int ret = read_packet(link, packet);

	return ret ? mtxorb_wire_fail(link, ret) : 0;
}

/* Waits out a reply that is not wanted, however long the module takes over it. */
int mtxorb_query_skip_rest(struct mtxorb_link *link)
{
	struct mtxorb_identity identity;
	int ret = mtxorb_query_identity(link, &identity);

	return ret < 0 ? mtxorb_wire_fail(link, ret) : 0;
}

/*
 * Ends a pause: sends MTXORB_POLL_KEY, MTXORB_SEND_KEYS, another poll and a
 * fence. The second poll fetches a key that was buffered just before
 * MTXORB_SEND_KEYS took effect.
 *
 * That poll's 00 must be read here, or it would end the next pause too early.
 * What looks like the fence's answer may be a key, so if no 00 has come before
 * it, read on until one comes or the line goes silent.
 */
static int resume_sending(struct mtxorb_link *link)
{
	bool empty = false, fenced = false;
	unsigned int count;
	int ret;
	u8 byte;

	ret = write_string(link, "\xfe\x26\xfe\x41\xfe\x26\xfe\x37");
	if (ret)
		return ret;
	for (count = 0; count < MAX_KEY_BYTES && !(empty && fenced); count++) {
		if (mtxorb_wire_read(link, &byte, 1))
			break;
		if (count && !byte)
			empty = true;
		else if (count && byte == link->identity.type && !fenced)
			fenced = true;
		else
			mtxorb_wire_report_key(link, byte);
	}
	if (!fenced)
		return mtxorb_wire_fail(link, -ENODATA);
	mtxorb_wire_pass_keys(link);
	return 0;
}

/* Makes sure that the reply is over, and lets keys through again. */
int mtxorb_query_listen(struct mtxorb_link *link)
{
	int ret = send_fence(link, false);

	if (ret > 0)
		ret = mtxorb_query_skip_rest(link);
	if (ret)
		return ret;
	if (!sends_keys(link)) {
		mtxorb_wire_pass_keys(link);
		return 0;
	}

	ret = drain_serial(link, true, false);
	if (ret)
		return ret;
	return resume_sending(link);
}
