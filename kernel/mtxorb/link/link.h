/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link owns the wire to the module, and shares it among its clients. A
 * client acquires the link, and is then its "holder". The holder sends what it
 * likes through wire.h, query.h and save.h, and then releases the link.
 *
 * The link is "in step" while it knows that the module is between commands and
 * owes no reply. Any failure to send or receive puts it out of step. The next
 * client to acquire the link then makes it recover: it finds the module again,
 * and has every client restore its state.
 */
#ifndef MTXORB_LINK_H
#define MTXORB_LINK_H

#include "recover.h"

/* What the link tells its clients. */
enum mtxorb_event {
	MTXORB_LOST,		/* the link is out of step */
	MTXORB_RESET,		/* the module may have restarted: send your state again */
	MTXORB_REFRESH,		/* send your state again, but keep raw commands' modes */
	MTXORB_SMUDGED,		/* stray bytes or a clear have spoiled the glass */
	MTXORB_KEYS_PAUSED,	/* keys were buffered, so a release may be missing */
	MTXORB_PINS_TAKEN,	/* the keypad's pins are outputs */
	MTXORB_PINS_RETURNED,
	MTXORB_CAN_IDLE,	/* idle_seconds is set, and every key starts it again */
};

/**
 * struct mtxorb_client - embedded in each user of the link
 * @link: the link that the client has joined
 * @node: in the link's list
 * @notify: optional; tells of an event. It runs with the link held, and may send.
 * @overhear: optional; runs with the link held, after raw text or one raw command
 *	has been sent. It also runs after mtxorb_eeprom_save(), with only the
 *	prefix and the opcode, and after a save of key codes, with the codes too.
 */
struct mtxorb_client {
	struct mtxorb_link *link;
	struct list_head node;
	int (*notify)(struct mtxorb_client *client, enum mtxorb_event event);
	void (*overhear)(struct mtxorb_client *client, const u8 *bytes);
};

/* What mtxorb_link_acquire() is to do, beyond getting in step. */
enum mtxorb_acquire_flag {
	MTXORB_CHECK		= BIT(0),	/* ask whether the module is there */
	MTXORB_REFRESH_ALL	= BIT(1),	/* check, and send MTXORB_REFRESH */
	MTXORB_RESET_ALL	= BIT(2),	/* check, and send MTXORB_RESET */
	MTXORB_RECLAIM		= BIT(3),	/* undo the modes that raw commands have set */
	MTXORB_EVEN_IF_SILENT	= BIT(4),	/* go on even if it has stopped answering */
	MTXORB_IF_IN_STEP	= BIT(5),	/* fail rather than recover */
	MTXORB_LOCK_ONLY	= BIT(6),	/* only take the lock; cannot fail */
	MTXORB_MAY_SMUDGE	= BIT(7),	/* the check may spoil the first cell */
};

void mtxorb_link_init(struct mtxorb_link *link, struct device *dev, const struct mtxorb_bus *bus,
		      void *context, unsigned int channel);
int mtxorb_link_meet(struct mtxorb_link *link, const struct mtxorb_model *named, bool must_answer);
int devm_mtxorb_link_open(struct mtxorb_link *link, const struct mtxorb_model *model,
			  unsigned int cells);
int devm_mtxorb_link_join(struct mtxorb_link *link, struct mtxorb_client *client);

int mtxorb_link_acquire(struct mtxorb_client *client, unsigned int flags);
int mtxorb_link_release(struct mtxorb_client *client, int result);

/*
 * Might the module's Remember mode be on? If so, a client must acquire the link
 * with MTXORB_CHECK before it sends a command that Remember would save.
 */
static inline bool mtxorb_link_may_remember(const struct mtxorb_link *link)
{
	return !mtxorb_has_answered(link) || READ_ONCE(link->remember_recheck);
}

static inline void mtxorb_link_stop_asking(struct mtxorb_link *link)
{
	WRITE_ONCE(link->deaf, true);
}

static inline u16 mtxorb_link_bus_type(const struct mtxorb_link *link)
{
	return link->bus->type;
}

/* The functions below need the link to be held. */
static inline void mtxorb_link_assert_held(struct mtxorb_link *link)
{
	lockdep_assert_held(&link->lock);
}

static inline bool mtxorb_link_is_held_by(const struct mtxorb_client *client)
{
	return client->link->holder == client;
}

/* Whether a raw command has set a mode, which only MTXORB_RESET may undo. */
static inline bool mtxorb_link_is_overridden(const struct mtxorb_link *link)
{
	return link->overridden;
}

/* Has the next recovery repeat first contact, if the module has never answered. */
static inline void mtxorb_link_meet_again(struct mtxorb_link *link)
{
	link->met = mtxorb_has_answered(link);
}

void mtxorb_link_yield(struct mtxorb_client *client);
int mtxorb_link_recover(struct mtxorb_link *link);
int mtxorb_link_reset(struct mtxorb_link *link);
int mtxorb_link_notify(struct mtxorb_link *link, enum mtxorb_event event);
void mtxorb_link_announce(struct mtxorb_link *link, const u8 *bytes);
int mtxorb_link_begin_exchange(struct mtxorb_link *link);
int mtxorb_link_end_exchange(struct mtxorb_link *link, int result);
int mtxorb_link_relocate(struct mtxorb_link *link, const u8 *command, size_t length,
			 unsigned int channel);

#endif
