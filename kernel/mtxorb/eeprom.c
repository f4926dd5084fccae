// SPDX-License-Identifier: GPL-2.0
/*
 * Saving settings. Few can be read back, but each can be saved twice without
 * harm. So if a save may have failed, it is simply sent again.
 */

#include <linux/property.h>
#include <linux/string.h>

#include "eeprom.h"

/* The least time that a module takes to restart, as far as is known. */
#define RESTART_US	250000
#define KEEP_CODE	0xff
/* How many press codes, and how many release codes, MTXORB_SAVE_KEY_CODES takes on most keypads. */
#define LONG_KEY_TABLE	25U

static bool moves_module(u8 opcode)
{
	return opcode == MTXORB_SAVE_BAUD || opcode == MTXORB_SAVE_DIVISOR ||
	       opcode == MTXORB_SAVE_ADDRESS;
}

static void note_lock(struct mtxorb_eeprom *eeprom, u8 level)
{
	WRITE_ONCE(eeprom->data_lock, level);
	eeprom->lock_if_heard = level & ~MTXORB_LOCK_COMMANDS;
}

/* Acquires the link, if the module is there and would obey @opcode. */
int mtxorb_eeprom_begin(struct mtxorb_eeprom *eeprom, u8 opcode)
{
	u8 locks = moves_module(opcode) ? MTXORB_LOCK_ADDRESS : MTXORB_LOCK_SETTINGS;

	if (READ_ONCE(eeprom->data_lock) & (locks | MTXORB_LOCK_COMMANDS))
		return -EACCES;
	if (mtxorb_link_acquire(&eeprom->client, MTXORB_CHECK))
		return -EIO;
	/* Check again, as the module may have given its firmware version only after the probe. */
	if (!mtxorb_link_has(eeprom->client.link, opcode))
		return mtxorb_link_release(&eeprom->client, -EOPNOTSUPP);
	return 0;
}

/* Releases the link, but only once the EEPROM is written, so that the power can then be cut. */
int mtxorb_eeprom_end(struct mtxorb_eeprom *eeprom, int result)
{
	mtxorb_save_await(eeprom->client.link);
	mtxorb_link_release(&eeprom->client, result);
	return result;
}

/* Clears a spare byte or part of a command off the glass, and has the display repaint. */
void mtxorb_eeprom_tidy_glass(struct mtxorb_link *link)
{
	if (mtxorb_is_in_step(link) && !mtxorb_send(link, MTXORB_CLEAR))
		mtxorb_link_notify(link, MTXORB_SMUDGED);
}

/* Gets ready to send a save again. The module is left with the old value or the new. */
static int start_over(struct mtxorb_link *link)
{
	if (mtxorb_link_recover(link))
		return -ECOMM;
	mtxorb_eeprom_tidy_glass(link);
	if (!mtxorb_is_in_step(link) && mtxorb_link_recover(link))
		return -ECOMM;
	return 0;
}

static int persist(struct mtxorb_link *link, const u8 *command, size_t length,
		   int (*send)(struct mtxorb_link *link, const u8 *command, size_t length))
{
	unsigned int failures = 0, passes = 1;

	/*
	 * On a serial line, a module could restart during a long command and
	 * still answer the ping after it. So send such a command twice.
	 */
	if (!mtxorb_is_polled(link) && mtxorb_save_time_us(link, command[0], length) > RESTART_US)
		passes = 2;

	while (passes) {
		if (!send(link, command, length))
			passes--;
		else if (start_over(link) || ++failures == MTXORB_SAVE_ATTEMPTS)
			return -ECOMM;
	}
	return 0;
}

/* @command starts with its opcode. */
int mtxorb_eeprom_save(struct mtxorb_eeprom *eeprom, const u8 *command, size_t length)
{
	struct mtxorb_link *link = eeprom->client.link;
	int ret;

	ret = mtxorb_eeprom_begin(eeprom, command[0]);
	if (ret)
		return ret;
	ret = persist(link, command, length, mtxorb_save_once);
	if (moves_module(command[0]))
		mtxorb_eeprom_tidy_glass(link);
	if (!ret)
		mtxorb_link_announce(link, MTXORB_BYTES(MTXORB_PREFIX, command[0]));
	return mtxorb_eeprom_end(eeprom, ret);
}

/*
 * Saves @command by sending it with Remember on. However this ends, the link
 * switches Remember off before it sends anything else.
 */
static int send_remembered(struct mtxorb_link *link, const u8 *command, size_t length)
{
	const u8 start[] = { MTXORB_PREFIX, command[0] };
	int ret = mtxorb_remember_switch_on(link);

	if (ret)
		return ret;
	/* After this command the replies may go to the other bus, so recover instead of pinging. */
	if (command[0] == MTXORB_ROUTE_REPLIES) {
		ret = mtxorb_save_send(link, command, length);
		if (ret)
			return ret;
		return mtxorb_link_recover(link);
	}

	ret = mtxorb_save_once(link, command, length);
	if (ret)
		return ret;
	ret = mtxorb_remember_switch_off(link);
	/*
	 * The command has also taken effect. If it changed a mode that keys or
	 * replies need, restore the driver's modes now. The display's can wait
	 * for a repaint.
	 */
	if (ret || mtxorb_effect(link->features, start) != MTXORB_SETS_MODE)
		return ret;
	return mtxorb_link_reset(link);
}

/* For a setting that has no saving command of its own. */
int mtxorb_eeprom_save_remembered(struct mtxorb_eeprom *eeprom, const u8 *command, size_t length)
{
	int ret = mtxorb_eeprom_begin(eeprom, MTXORB_REMEMBER);

	if (ret)
		return ret;
	ret = persist(eeprom->client.link, command, length, send_remembered);
	return mtxorb_eeprom_end(eeprom, ret);
}

/*
 * Saves the data lock; F5 A0 is a fixed password. If one of those two bytes is
 * lost, the spare byte completes the command with a wrong password, and the
 * ping shows nothing amiss. So the command is always sent twice. No ping
 * follows a level that locks the commands, as the module could not answer.
 */
static int send_lock(struct mtxorb_link *link, u8 level)
{
	const u8 command[] = { MTXORB_SAVE_LOCK, MTXORB_PASSWORD_1, MTXORB_PASSWORD_2, level };
	unsigned int sent = 0, attempt;
	int ret;

	for (attempt = 0; sent < 2; attempt++) {
		if (attempt > MTXORB_SAVE_ATTEMPTS)
			return -ECOMM;
		if (level & MTXORB_LOCK_COMMANDS)
			ret = mtxorb_save_send(link, command, sizeof(command));
		else
			ret = mtxorb_save_once(link, command, sizeof(command));
		if (!ret)
			sent++;
		else if (mtxorb_link_recover(link) && mtxorb_save_is_unfinished(link))
			return -ECOMM;
	}
	mtxorb_save_await(link);
	if (level & MTXORB_LOCK_COMMANDS)
		return mtxorb_link_notify(link, MTXORB_SMUDGED);

	/* An earlier lock on the settings may have kept "Remember off" from being saved. */
	if (!(level & MTXORB_LOCK_SETTINGS))
		mtxorb_remember_doubt(link);
	if (mtxorb_is_in_step(link) && mtxorb_has_answered(link) &&
	    !mtxorb_remember_switch_off(link) && !mtxorb_link_reset(link)) {
		mtxorb_eeprom_tidy_glass(link);
		return 0;
	}
	/* An earlier lock may be why the module has never answered, so repeat first contact. */
	mtxorb_link_meet_again(link);
	return start_over(link);
}

int mtxorb_eeprom_save_lock(struct mtxorb_eeprom *eeprom, u8 level)
{
	struct mtxorb_link *link = eeprom->client.link;
	int ret;

	/*
	 * A module whose commands are locked does not answer, but it must be
	 * possible to unlock it.
	 */
	if (mtxorb_link_acquire(&eeprom->client, MTXORB_CHECK | MTXORB_EVEN_IF_SILENT))
		return -EIO;
	/*
	 * Do not lock the commands of a module that is already silent. It would
	 * stay silent, and nothing would show whether it even had power.
	 */
	if (!mtxorb_is_in_step(link) && level & ~eeprom->data_lock & MTXORB_LOCK_COMMANDS)
		return mtxorb_eeprom_end(eeprom, -EIO);

	ret = send_lock(link, level);
	if (ret)
		return mtxorb_eeprom_end(eeprom, ret);
	/* If the module answers after all, it has missed the whole level and kept the old one. */
	if (level & MTXORB_LOCK_COMMANDS)
		WRITE_ONCE(eeprom->data_lock, level);
	else
		note_lock(eeprom, level);
	return mtxorb_eeprom_end(eeprom, 0);
}

void mtxorb_eeprom_declare_lock(struct mtxorb_eeprom *eeprom, u8 level)
{
	mtxorb_link_acquire(&eeprom->client, MTXORB_LOCK_ONLY);
	note_lock(eeprom, level);
	mtxorb_link_release(&eeprom->client, 0);
}

/* Returns the length of the command. */
static size_t put_key_table(u8 *command, const u8 *codes, unsigned int keys, unsigned int half)
{
	command[0] = MTXORB_SAVE_KEY_CODES;
	memset(command + 1, KEEP_CODE, 2 * half);
	memcpy(command + 1, codes, keys);
	memcpy(command + 1 + half, codes + keys, keys);
	return 1 + 2 * half;
}

/*
 * The OK162-12's manual says both that MTXORB_SAVE_KEY_CODES takes 12 + 12
 * codes and that it takes 25 + 25. Try the short form. A module that wants the
 * long form takes the ping for more codes and does not answer, so complete the
 * command with KEEP_CODE. One such silence may be a lost byte; after two,
 * return -EMSGSIZE.
 */
static int send_short_key_table(struct mtxorb_link *link, const u8 *command, size_t length)
{
	u8 filler[2 * LONG_KEY_TABLE];
	unsigned int attempt, swallowed = 0;
	int ret;

	memset(filler, KEEP_CODE, sizeof(filler));
	for (attempt = 0; attempt < MTXORB_SAVE_ATTEMPTS && swallowed < 2; attempt++) {
		ret = mtxorb_save_once(link, command, length);
		if (!ret)
			return 0;
		if (ret == -ENODATA) {
			swallowed++;
			/*
			 * The module already has the short form's codes and the ping's two
			 * bytes.
			 */
			mtxorb_wire_write(link, filler, sizeof(filler) - (length - 1) - 2);
			mtxorb_save_began(link);
		}
		if (start_over(link))
			return -ECOMM;
	}
	return swallowed == 2 ? -EMSGSIZE : -ECOMM;
}

static int send_key_codes(struct mtxorb_eeprom *eeprom, const u8 *codes, unsigned int keys)
{
	struct mtxorb_link *link = eeprom->client.link;
	u8 bytes[2 + 2 * MTXORB_MAX_KEYS] = { MTXORB_PREFIX }, *command = bytes + 1;
	size_t length = put_key_table(command, codes, keys, keys);
	int ret = -EMSGSIZE;

	if (!mtxorb_has_answered(link))
		return -ENODATA;
	if (keys < LONG_KEY_TABLE && !eeprom->long_key_table)
		ret = send_short_key_table(link, command, length);
	if (ret == -EMSGSIZE) {
		eeprom->long_key_table = true;
		length = put_key_table(command, codes, keys, max(keys, LONG_KEY_TABLE));
		ret = persist(link, command, length, mtxorb_save_once);
	}
	if (ret)
		return ret;

	put_key_table(command, codes, keys, keys);
	mtxorb_link_announce(link, bytes);
	return 0;
}

/* @codes are those of the presses, then those of the releases. */
int mtxorb_eeprom_save_key_codes(struct mtxorb_eeprom *eeprom, const u8 *codes, unsigned int keys)
{
	int ret = mtxorb_eeprom_begin(eeprom, MTXORB_SAVE_KEY_CODES);

	if (ret)
		return ret;
	return mtxorb_eeprom_end(eeprom, send_key_codes(eeprom, codes, keys));
}

static int ask_customer_once(struct mtxorb_link *link, u8 data[MTXORB_CUSTOMER_BYTES])
{
	int ret = mtxorb_link_begin_exchange(link);

	if (ret)
		return ret;
	ret = mtxorb_send(link, MTXORB_READ_CUSTOMER);
	if (!ret)
		ret = mtxorb_query_reply(link, MTXORB_READ_CUSTOMER, data);
	return mtxorb_link_end_exchange(link, ret);
}

/* An I2C module that missed the query reads as all zeros, so believe those only the second time. */
static int ask_customer(struct mtxorb_link *link, u8 data[MTXORB_CUSTOMER_BYTES])
{
	bool believe_zeros = !mtxorb_is_polled(link);
	unsigned int attempt;

	if (!mtxorb_link_has(link, MTXORB_READ_CUSTOMER))
		return -EOPNOTSUPP;
	if (!mtxorb_has_answered(link))
		return -ENODATA;

	for (attempt = 0; attempt < MTXORB_SAVE_ATTEMPTS; attempt++) {
		if (ask_customer_once(link, data)) {
			if (mtxorb_link_recover(link))
				break;
			continue;
		}
		if (believe_zeros || memchr_inv(data, 0, MTXORB_CUSTOMER_BYTES))
			return 0;
		believe_zeros = true;
	}
	return -EIO;
}

int mtxorb_eeprom_read_customer(struct mtxorb_eeprom *eeprom, u8 data[MTXORB_CUSTOMER_BYTES])
{
	if (mtxorb_link_acquire(&eeprom->client, 0))
		return -EIO;
	return mtxorb_link_release(&eeprom->client, ask_customer(eeprom->client.link, data));
}

/*
 * Changes part of the customer data, and reads it back to confirm. The first
 * read also refuses a module that has never answered. Its firmware might be
 * legacy, on which this command sets a serial number for good.
 */
static int change_customer(struct mtxorb_link *link, unsigned int offset, const u8 *bytes,
			   size_t length)
{
	u8 command[1 + MTXORB_CUSTOMER_BYTES] = { MTXORB_SAVE_CUSTOMER };
	u8 found[MTXORB_CUSTOMER_BYTES];
	unsigned int attempt;
	int ret;

	ret = ask_customer(link, found);
	if (ret)
		return ret;
	memcpy(command + 1, found, sizeof(found));
	memcpy(command + 1 + offset, bytes, length);

	for (attempt = 0; memcmp(command + 1, found, sizeof(found)); attempt++) {
		if (attempt == MTXORB_SAVE_ATTEMPTS)
			return -EACCES;
		ret = persist(link, command, sizeof(command), mtxorb_save_once);
		if (ret)
			return ret;
		mtxorb_save_await(link);
		if (ask_customer(link, found))
			return -ECOMM;
	}
	return 0;
}

int mtxorb_eeprom_save_customer(struct mtxorb_eeprom *eeprom, unsigned int offset,
				const u8 *bytes, size_t length)
{
	int ret = mtxorb_eeprom_begin(eeprom, MTXORB_SAVE_CUSTOMER);

	if (ret)
		return ret;
	ret = change_customer(eeprom->client.link, offset, bytes, length);
	return mtxorb_eeprom_end(eeprom, ret);
}

/* A module that has just answered has no lock on its commands. */
static int mtxorb_eeprom_notify(struct mtxorb_client *client, enum mtxorb_event event)
{
	struct mtxorb_eeprom *eeprom = container_of(client, struct mtxorb_eeprom, client);

	if (event == MTXORB_RESET && mtxorb_is_in_step(client->link) &&
	    mtxorb_has_answered(client->link))
		note_lock(eeprom, eeprom->lock_if_heard);
	return 0;
}

static void mtxorb_eeprom_overhear(struct mtxorb_client *client, const u8 *bytes)
{
	struct mtxorb_eeprom *eeprom = container_of(client, struct mtxorb_eeprom, client);

	if (bytes[0] != MTXORB_PREFIX || bytes[1] != MTXORB_LOCK)
		return;
	if (bytes[2] == MTXORB_PASSWORD_1 && bytes[3] == MTXORB_PASSWORD_2)
		note_lock(eeprom, bytes[4] & MTXORB_LOCK_BITS);
}

struct mtxorb_eeprom *devm_mtxorb_eeprom_add(struct mtxorb_link *link)
{
	struct mtxorb_eeprom *eeprom;
	u32 level = 0;
	int ret;

	device_property_read_u32(link->dev, "matrixorbital,data-lock", &level);
	if (level & ~MTXORB_LOCK_BITS) {
		dev_err(link->dev, "matrixorbital,data-lock must be a sum of 0x08, 0x10, 0x40 and 0x80\n");
		return ERR_PTR(-EINVAL);
	}

	eeprom = devm_kzalloc(link->dev, sizeof(*eeprom), GFP_KERNEL);
	if (!eeprom)
		return ERR_PTR(-ENOMEM);
	note_lock(eeprom, level);
	eeprom->client.notify = mtxorb_eeprom_notify;
	eeprom->client.overhear = mtxorb_eeprom_overhear;
	ret = devm_mtxorb_link_join(link, &eeprom->client);
	return ret ? ERR_PTR(ret) : eeprom;
}
