// SPDX-License-Identifier: GPL-2.0
/*
 * Sending a command that writes the EEPROM.
 *
 * The module's parser has no timeout, so whatever follows a broken command
 * becomes its argument, and is saved. These commands therefore go out a byte at
 * a time. If one breaks off, the link knows where, and sends the rest of it
 * before anything else.
 */

#include <linux/string.h>

#include <pace.h>

#include "save.h"

/* A save that follows another within 200 ms is lost. */
#define SAVE_MS		205
#define SCREEN_BYTE_MS	10

/* Notes that the module may have just begun a write. */
void mtxorb_save_began(struct mtxorb_link *link)
{
	link->saving.done_at = ktime_add_ms(ktime_get(), SAVE_MS);
}

void mtxorb_save_await(struct mtxorb_link *link)
{
	sleep_until(link->saving.done_at);
}

/* How long a command takes to send. @length counts the opcode and the arguments. */
unsigned int mtxorb_save_time_us(const struct mtxorb_link *link, u8 opcode, size_t length)
{
	unsigned int pauses = opcode == MTXORB_SAVE_SCREEN ? length : 0;

	return mtxorb_wire_time_us(link, 1 + length) + pauses * SCREEN_BYTE_MS * USEC_PER_MSEC;
}

/* A command is "perilous" if a wrong argument can put the module out of the host's reach. */
static bool is_perilous(u8 opcode)
{
	return opcode == MTXORB_SAVE_ADDRESS || opcode == MTXORB_SAVE_BAUD ||
	       opcode == MTXORB_SAVE_DIVISOR || opcode == MTXORB_SAVE_LOCK;
}

/*
 * The "spare byte" follows a perilous command and repeats its last argument. If
 * a byte is lost, the spare completes the command, where otherwise the prefix
 * of the next command would. If none is lost, the module prints the spare.
 *
 * After a divisor the spare is never 0, since as the upper half that could give
 * a rate beyond any port.
 */
u8 mtxorb_save_spare_byte(const u8 *command, size_t length)
{
	u8 last = command[length - 1];

	return command[0] == MTXORB_SAVE_DIVISOR && !last ? 1 : last;
}

/*
 * Should the byte whose write failed be skipped, and not sent again? It may
 * have arrived all the same, and a second copy would be saved as the next
 * argument. So a perilous command skips it, and relies on its spare byte.
 *
 * There are two exceptions. The last argument and the spare can safely arrive
 * twice. And if the opcode is missing, the module takes the first argument for
 * the opcode, so the opcode is sent again if that argument is a command.
 */
static bool is_better_skipped(const struct mtxorb_link *link)
{
	const struct mtxorb_saving *saving = &link->saving;

	if (!is_perilous(saving->bytes[1]) || saving->sent >= saving->length - 2)
		return false;
	return saving->sent > 1 || !mtxorb_link_has(link, saving->bytes[2]);
}

static void break_off(struct mtxorb_link *link)
{
	struct mtxorb_saving *saving = &link->saving;
	unsigned int i;

	/* The prefix itself failed, so the command has not begun and there is nothing to finish. */
	if (!saving->sent) {
		saving->length = 0;
		return;
	}
	if (is_better_skipped(link))
		saving->sent++;
	/* A module that has restarted takes the rest for text, so that must contain no prefix. */
	for (i = saving->sent; i < saving->length; i++)
		if (saving->bytes[i] == MTXORB_PREFIX)
			saving->bytes[i]++;
}

static int send_rest(struct mtxorb_link *link, bool resumed)
{
	struct mtxorb_saving *saving = &link->saving;
	int ret;

	lockdep_assert_held(&link->lock);

	for (; mtxorb_save_is_unfinished(link); saving->sent++) {
		/* The module writes each character of a start-up screen as it arrives. */
		if (saving->bytes[1] == MTXORB_SAVE_SCREEN && saving->sent > 1)
			fsleep(SCREEN_BYTE_MS * USEC_PER_MSEC);
		ret = mtxorb_wire_write(link, saving->bytes + saving->sent, 1);
		mtxorb_save_began(link);
		if (ret && !resumed)
			break_off(link);
		if (ret)
			return ret;
	}
	return 0;
}

/* Sends the rest of a command that broke off, if one did. */
int mtxorb_save_finish(struct mtxorb_link *link)
{
	return send_rest(link, true);
}

/* Waits for the last save to end, then sends @command, which starts with its opcode. */
int mtxorb_save_send(struct mtxorb_link *link, const u8 *command, size_t length)
{
	struct mtxorb_saving *saving = &link->saving;

	if (WARN_ON_ONCE(length + 2 > sizeof(saving->bytes) || mtxorb_save_is_unfinished(link)))
		return -EINVAL;

	mtxorb_save_await(link);
	saving->bytes[0] = MTXORB_PREFIX;
	memcpy(saving->bytes + 1, command, length);
	saving->length = 1 + length;
	saving->sent = 0;
	if (is_perilous(command[0]))
		saving->bytes[saving->length++] = mtxorb_save_spare_byte(command, length);
	return send_rest(link, false);
}

/*
 * Sends a saving command and then pings the module, unless it has never
 * answered. The ping fails if an argument was lost, as the module takes the
 * ping for that argument. It also fails if the power was cut, as the module
 * takes longer to restart than the ping waits.
 */
int mtxorb_save_once(struct mtxorb_link *link, const u8 *command, size_t length)
{
	int ret = mtxorb_save_send(link, command, length);

	if (ret || !mtxorb_has_answered(link))
		return ret;
	ret = mtxorb_query_ping(link);
	/* The ping may have supplied the missing argument, and so started the write. */
	if (ret) {
		mtxorb_save_began(link);
		return ret;
	}
	/* Fetch the keys now, as a run of saves can block the poller until the buffer overflows. */
	if (mtxorb_is_in_step(link) && mtxorb_is_polled(link) && link->features & MTXORB_KEYPAD)
		ret = mtxorb_query_keys(link, true);
	return min(ret, 0);
}
