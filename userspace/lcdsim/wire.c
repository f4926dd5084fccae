// SPDX-License-Identifier: GPL-2.0
/* The cable between host and module: its power, its counts and its faults. */

#include <stdlib.h>

#include "pins.h"

#define BAUD_TOLERANCE_PERCENT 3
#define UNLIMITED (-1)

struct noise {
	long drop;
	long corrupt;
	long inject;
};

struct wire wire;
struct bus bus;

static struct noise inward, outward;
static long seed = 1, nak, stall, boot_ms, no_tx, reply_delay_ms, reply_limit = UNLIMITED;
static long nak_after = UNLIMITED;
static int64_t awake_at;

static uint8_t outgoing[4096];
static size_t outgoing_length;
static int64_t outgoing_due;

const struct setting wire_options[] = {
	{ "boot-ms", &boot_ms, 0, 60000, "deaf for this long after power comes", NULL },
	{ "no-tx", &no_tx, 0, 1, "the module's transmit line is not connected", NULL },
	{ "reply-delay-ms", &reply_delay_ms, 0, 60000, "serial replies come this late", NULL },
	{ "reply-limit", &reply_limit, -1, 9999, "lose all replies after this many bytes", NULL },
	{ "stall", &stall, 0, 1, "the test board's UART stops sending", NULL },
	{ "nak", &nak, 0, 1000, "I2C messages in 1000 that break off with a NAK", NULL },
	{ "nak-after", &nak_after, -1, 9999, "one NAK, after this many more bytes", NULL },
	{ "drop-in", &inward.drop, 0, 1000, "bytes in 1000 lost on the way in", NULL },
	{ "corrupt-in", &inward.corrupt, 0, 1000, "bytes in 1000 changed on the way in", NULL },
	{ "inject-in", &inward.inject, 0, 1000, "bytes in 1000 added on the way in", NULL },
	{ "drop-out", &outward.drop, 0, 1000, "bytes in 1000 lost on the way out", NULL },
	{ "corrupt-out", &outward.corrupt, 0, 1000, "bytes in 1000 changed on the way out", NULL },
	{ "inject-out", &outward.inject, 0, 1000, "bytes in 1000 added on the way out", NULL },
	{ "seed", &seed, 1, 0x7ffffffe, "decides which bytes the faults hit", NULL },
	{ 0 },
};

/* A Lehmer generator, so that a seed means the same with every C library. */
static long draw_below(long limit)
{
	seed = (long)(seed * 48271LL % 0x7fffffff);
	return (seed >> 8) % limit;
}

static bool strikes(long per_thousand)
{
	if (!per_thousand || draw_below(1000) >= per_thousand)
		return false;
	wire.faults++;
	return true;
}

/* Returns how many bytes, up to two, arrive for one that was sent. */
static size_t disturb(const struct noise *noise, uint8_t byte, uint8_t *to)
{
	size_t count = 0;

	if (strikes(noise->inject))
		to[count++] = draw_below(256);
	if (strikes(noise->corrupt))
		byte ^= 1 + draw_below(255);
	if (!strikes(noise->drop))
		to[count++] = byte;
	return count;
}

static const uint8_t *disturb_all(const uint8_t *bytes, size_t *length)
{
	static uint8_t heard[8192];
	size_t count = 0;

	for (size_t i = 0; i < *length && count + 2 <= sizeof(heard); i++)
		count += disturb(&inward, bytes[i], heard + count);
	*length = count;
	return heard;
}

void wire_power(bool on)
{
	if (on == wire.powered)
		return;
	wire.powered = on;
	outgoing_length = 0;
	if (!on) {
		glass_light(false);
		return;
	}
	awake_at = now + boot_ms * MILLISECOND;
	chip->power_on();
	chip->draw();
}

bool wire_is_stalled(void)
{
	return stall;
}

bool wire_hear(size_t length)
{
	wire.bytes_in += length;
	if (length) {
		wire.last_heard = now;
		if (!wire.first_heard)
			wire.first_heard = now;
	}
	return wire.powered && now >= awake_at;
}

void wire_tick(void)
{
	if (wire.powered && chip->tick)
		chip->tick();
	if (!outgoing_length)
		return;
	if (now < outgoing_due) {
		wake_at(outgoing_due);
		return;
	}
	if (bus.send)
		bus.send(outgoing, outgoing_length);
	outgoing_length = 0;
}

void wire_serial_in(const uint8_t *bytes, size_t length, long baud)
{
	if (!wire_hear(length))
		return;
	bytes = disturb_all(bytes, &length);
	for (size_t i = 0; i < length; i++) {
		if (baud && labs(baud - chip->baud()) * 100 > chip->baud() * BAUD_TOLERANCE_PERCENT)
			wire.framing_errors++;
		else
			chip->serial(bytes[i]);
	}
}

static bool may_reply(void)
{
	if (!reply_limit)
		return false;
	if (reply_limit != UNLIMITED)
		reply_limit--;
	return true;
}

void wire_serial_out(uint8_t byte)
{
	if (no_tx || outgoing_length + 2 > sizeof(outgoing) || !may_reply())
		return;
	if (!outgoing_length)
		outgoing_due = now + reply_delay_ms * MILLISECOND;
	outgoing_length += disturb(&outward, byte, outgoing + outgoing_length);
	wire.bytes_out++;
}

/* How much of an I2C message gets through. */
static size_t before_nak(size_t length)
{
	size_t taken = length;

	if (nak_after >= (long)length) {
		nak_after -= (long)length;
	} else if (nak_after != UNLIMITED) {
		taken = nak_after;
		nak_after = UNLIMITED;
		wire.faults++;
	} else if (length && strikes(nak)) {
		taken = draw_below((long)length);
	}
	return taken;
}

bool wire_i2c_write(const uint8_t *bytes, size_t length)
{
	size_t taken;
	bool whole;

	if (!wire_hear(length + 1))
		return false;
	taken = before_nak(length);
	whole = taken == length;
	bytes = disturb_all(bytes, &taken);
	return chip->i2c_write(bytes, taken) && whole;
}

bool wire_i2c_read(uint8_t *bytes, size_t length)
{
	if (!wire_hear(1) || strikes(nak))
		return false;
	for (size_t i = 0; i < length; i++) {
		uint8_t byte = chip->i2c_read(), heard[2] = { 0 };

		if (may_reply())
			disturb(&outward, byte, heard);
		bytes[i] = heard[0];
	}
	wire.bytes_out += length;
	return true;
}

void wire_spi(const uint8_t *bytes, size_t length, long hz, int mode)
{
	if (!wire_hear(chip->counts_itself ? 0 : length))
		return;
	bytes = disturb_all(bytes, &length);
	chip->spi(bytes, length, hz, mode);
}

void wire_parallel(bool select, uint8_t byte)
{
	uint8_t heard[2];
	size_t count = wire_hear(!chip->counts_itself) ? disturb(&inward, byte, heard) : 0;

	for (size_t i = 0; i < count; i++)
		chip->pins->write(select, heard[i]);
}

bool wire_key(int index, bool down)
{
	wire.last_key = now;
	return chip->key && chip->key(index, down);
}
