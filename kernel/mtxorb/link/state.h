/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link's state, which its files share. Each file calls only those after it:
 *
 *   link.c      the lock and the clients
 *   recover.c   getting back in step
 *   remember.c  keeping the module's Remember mode off
 *   save.c      sending a command that writes the EEPROM
 *   query.c     telling replies from keys
 *   wire.c      bytes in and out
 *   step.c      the states of being in step or not
 *
 * A client may read the members down to @cells, and @features, @identity and @channel. For all
 * else it asks through link.h.
 */
#ifndef MTXORB_STATE_H
#define MTXORB_STATE_H

#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "../bus.h"
#include "../protocol.h"

enum mtxorb_remember {
	MTXORB_REMEMBER_UNKNOWN,
	MTXORB_REMEMBER_TOLD,	/* told to go off, but the module may not have heard */
	MTXORB_REMEMBER_OFF,
};

/**
 * struct mtxorb_saving - the last command that writes the EEPROM
 * @bytes: the whole command. The longest is a start-up screen; the three more are
 *	for the prefix, the opcode and mtxorb_save_spare_byte().
 * @length: how many of @bytes are in use
 * @sent: how many have gone out. While that is less than @length, the module may
 *	be waiting for the rest.
 * @done_at: when the EEPROM can be written again
 */
struct mtxorb_saving {
	u8 bytes[AUXLCD_MAX_CELLS + 3];
	unsigned int length;
	unsigned int sent;
	ktime_t done_at;
};

/**
 * struct mtxorb_link - the conversation with one module
 * @dev: the bus's device. This and the next two are constant.
 * @bus: how to reach the module
 * @context: passed to the operations of @bus
 * @model: what the module is driven as; constant once probe has chosen it
 * @cells: how many character cells are in use; constant after probe
 * @deaf: the port can no longer receive; set once, without a lock
 * @lock: held from acquire to release, so that commands never mix and each
 *	reply has one asker. Guards the members down to @saving, and the state
 *	of every client. @features, @identity and @channel may be read without it.
 * @holder: the client that has @lock
 * @clients: all that are told of events
 * @features: those of @model, with the firmware version that the module last gave
 * @identity: what the module last answered
 * @channel: the baud rate or the I2C address in use
 * @new_channel: where the module was told to move; 0 once it has been found
 * @old_channel: where it was before that
 * @step: the state, whose values only step.c knows
 * @lost_at: when the link last lost step; 0 if it never has
 * @overridden: a raw command has set a mode, which only MTXORB_RESET may undo
 * @met: first contact has ended without an answer, so recovery need not wait for
 *	the module to start again
 * @next_query: the earliest time for the next brief query to a
 *	serial module that has never answered
 * @next_reroute: the earliest time for the next try at getting a silent serial
 *	module's replies back from I2C
 * @late_replies: an identity query has timed out, and its answer may yet come
 * @echoes: how often skip_late_replies() has run since an identity query last
 *	succeeded
 * @filled: "filler", which is spaces to complete a long command, has been sent
 *	since the module last answered
 * @remember: what is known of the module's Remember mode
 * @remember_writes: the attempts to switch Remember off since it was last in doubt
 * @remember_recheck: we switched Remember on, and have yet to switch it off for
 *	the second time
 * @saving: the last saving command, and how much of it has been sent
 * @rx_lock: guards the members below; taken by the serial receive path
 * @capturing: received bytes go to @received, and not to @on_key
 * @received: bytes that the holder has yet to read
 * @arrived: woken when @received grows
 * @on_key: takes each byte that is no reply, in atomic context; may be NULL
 * @key_data: for @on_key
 */
struct mtxorb_link {
	struct device *dev;
	const struct mtxorb_bus *bus;
	void *context;
	const struct mtxorb_model *model;
	unsigned int cells;
	bool deaf;

	struct mutex lock; /* the wire, and all that follows from what was sent */
	struct mtxorb_client *holder;
	struct list_head clients;
	unsigned int features;
	struct mtxorb_identity identity;
	unsigned int channel;
	unsigned int new_channel;
	unsigned int old_channel;
	u8 step;
	ktime_t lost_at;
	bool overridden;
	bool met;
	ktime_t next_query;
	ktime_t next_reroute;
	bool late_replies;
	unsigned int echoes;
	bool filled;
	enum mtxorb_remember remember;
	unsigned int remember_writes;
	bool remember_recheck;
	struct mtxorb_saving saving;

	spinlock_t rx_lock; /* where received bytes go */
	bool capturing;
	DECLARE_KFIFO(received, u8, 512);
	wait_queue_head_t arrived;
	void (*on_key)(void *data, u8 code);
	void *key_data;
};

/* True on I2C, where the host has to fetch whatever the module says. */
static inline bool mtxorb_is_polled(const struct mtxorb_link *link)
{
	return link->bus->read;
}

/*
 * A module that has never answered is not faulty. It may have no Tx wire, be a
 * clone, or be on I2C with legacy firmware. One that we can no longer hear is
 * treated in the same way.
 */
static inline bool mtxorb_has_answered(const struct mtxorb_link *link)
{
	return READ_ONCE(link->identity.type) && !READ_ONCE(link->deaf);
}

/*
 * Has the module legacy firmware? If it has not given its version, guess. On I2C
 * only legacy firmware stays silent, and no OLED model has legacy firmware.
 */
static inline bool mtxorb_seems_legacy(const struct mtxorb_link *link)
{
	if (mtxorb_has_answered(link))
		return !(link->features & MTXORB_CURRENT);
	return mtxorb_is_polled(link) && link->met && link->model->glass != MTXORB_OLED;
}

static inline bool mtxorb_link_has(const struct mtxorb_link *link, u8 opcode)
{
	return mtxorb_has_command(READ_ONCE(link->features), opcode);
}

#endif
