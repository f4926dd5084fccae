/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_H
#define MTXORB_H

#include <linux/device.h>
#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "protocol.h"

#define MTXORB_DEFAULT_BAUD	19200
#define MTXORB_MAX_GPOS		7
#define MTXORB_MAX_KEYS		32

struct mtxorb;

/**
 * struct mtxorb_bus - what a bus file provides
 * @write: sends all the bytes, and returns once they are on the wire
 * @read: for I2C, where the host fetches replies. A serial bus leaves it NULL
 *	and calls mtxorb_receive().
 * @type: for the input device
 */
struct mtxorb_bus {
	int (*write)(struct mtxorb *mo, const u8 *bytes, size_t length);
	int (*read)(struct mtxorb *mo, u8 *bytes, size_t length);
	u16 type;
};

/* What an arriving serial byte is. */
enum mtxorb_expect {
	MTXORB_EXPECT_NOTHING,
	MTXORB_EXPECT_LIFE,	/* a first sign from a module that never answered */
	MTXORB_EXPECT_REPLY,
	MTXORB_EXPECT_KEYS,
};

/**
 * struct mtxorb_link - the conversation with the module
 * @lock: held for a whole exchange, so that commands never mix and each reply
 *	has one asker. Guards the members down to @batch.
 * @in_step: the module is known to be between commands
 * @filled: filler has been sent since the module last answered
 * @remember_off: the one EEPROM write of an attach has been made
 * @batch: what is about to be sent
 * @rx_lock: guards the members below; taken by the serial receive path
 * @expect: where received bytes go
 * @heard: a byte arrived under MTXORB_EXPECT_LIFE
 * @next_hail: noise on an unconnected line may not start a query before this
 * @replies: bytes received under MTXORB_EXPECT_REPLY
 * @replied: woken when @replies grows
 */
struct mtxorb_link {
	struct mutex lock; /* see above */
	bool in_step;
	bool filled;
	bool remember_off;
	struct mtxorb_batch batch;

	spinlock_t rx_lock; /* see above */
	enum mtxorb_expect expect;
	bool heard;
	unsigned long next_hail;
	DECLARE_KFIFO(replies, u8, 512);
	wait_queue_head_t replied;
};

/**
 * struct mtxorb_header - the pins that are outputs, or on some models a keypad
 * @lock: guards the members down to @levels; taken inside the link's lock
 * @outputs: the pins are outputs
 * @requested: the lines that have a user
 * @chosen: the lines that have been set; the rest keep their start-up level
 * @levels: what they were set to
 * @sent_outputs: @outputs as last sent; these three are under the link's lock
 * @sent_chosen: @chosen as last sent
 * @sent_levels: @levels as last sent
 */
struct mtxorb_header {
	struct mutex lock; /* see above */
	bool outputs;
	unsigned long requested;
	unsigned long chosen;
	unsigned long levels;
	bool sent_outputs;
	unsigned long sent_chosen;
	unsigned long sent_levels;
};

/**
 * struct mtxorb_keypad - the keys
 * @input: NULL with no keypad
 * @lock: guards the members below; taken inside the link's rx_lock
 * @held: the keys that have been reported down
 * @held_as: the code that each was reported with, as the map may change
 * @watchdog: releases @held if the module never does
 */
struct mtxorb_keypad {
	struct input_dev *input;
	spinlock_t lock; /* see above */
	unsigned long held;
	u16 held_as[MTXORB_MAX_KEYS];
	struct delayed_work watchdog;
};

/**
 * struct mtxorb - one module; devres of @dev frees it at unbind
 * @dev: the bus's device
 * @bus: how to reach it
 * @bus_data: the bus file's own
 * @baud: 0 on I2C
 * @identity: what the module last answered; written under the link's lock
 * @model: what it is driven as. This and the next four are fixed at probe.
 * @features: of @model
 * @columns: in use
 * @rows: in use
 * @lcd: the text core's side
 * @link: see there
 * @header: see there
 * @keypad: see there
 */
struct mtxorb {
	struct device *dev;
	const struct mtxorb_bus *bus;
	void *bus_data;
	unsigned int baud;
	struct mtxorb_identity identity;
	const struct mtxorb_model *model;
	unsigned int features;
	unsigned int columns;
	unsigned int rows;
	struct auxlcd *lcd;
	struct mtxorb_link link;
	struct mtxorb_header header;
	struct mtxorb_keypad keypad;
};

static inline bool mtxorb_is_polled(const struct mtxorb *mo)
{
	return mo->bus->read;
}

/* Each bus module needs the table itself, to be autoloaded. */
#define MTXORB_OF_MATCHES { \
	{ .compatible = "matrixorbital,lcd0821", .data = (void *)MTXORB_LCD0821 }, \
	{ .compatible = "matrixorbital,oled0821", .data = (void *)MTXORB_OLED0821 }, \
	{ .compatible = "matrixorbital,ok162-12", .data = (void *)MTXORB_OK162_12 }, \
	{ .compatible = "matrixorbital,lcd" }, \
	{ } \
}

/* For the bus files */
struct mtxorb *devm_mtxorb_alloc(struct device *dev, const struct mtxorb_bus *bus,
				 void *bus_data);
int mtxorb_probe(struct mtxorb *mo, u8 named_type);
void mtxorb_receive(struct mtxorb *mo, const u8 *bytes, size_t length);
unsigned long mtxorb_write_timeout(const struct mtxorb *mo, size_t length);

/* link.c; all but the first two need the link's lock */
void mtxorb_link_init(struct mtxorb_link *link);
void mtxorb_expect(struct mtxorb *mo, enum mtxorb_expect expect);
struct mtxorb_batch *mtxorb_begin(struct mtxorb *mo);
int mtxorb_send(struct mtxorb *mo);
int mtxorb_read(struct mtxorb *mo, u8 *bytes, size_t length);
int mtxorb_expect_reply(struct mtxorb *mo);
int mtxorb_hush(struct mtxorb *mo);
int mtxorb_listen(struct mtxorb *mo);
int mtxorb_query(struct mtxorb *mo, u8 opcode, u8 *reply, size_t length);
int mtxorb_collect_keys(struct mtxorb *mo);
void mtxorb_lose_step(struct mtxorb *mo);

/* resync.c; these need the link's lock */
int mtxorb_identify(struct mtxorb *mo, bool may_fill);
int mtxorb_check_link(struct mtxorb *mo, bool cold);

/* display.c */
int mtxorb_update(void *driver, const struct auxlcd_update *update);

/* header.c */
extern const char *const mtxorb_header_modes[2];
int mtxorb_header_init(struct mtxorb *mo);
int mtxorb_header_set_mode(struct mtxorb *mo, bool outputs);
bool mtxorb_header_put(struct mtxorb *mo, struct mtxorb_batch *batch, bool everything);

/* keypad.c */
int devm_mtxorb_keypad_register(struct mtxorb *mo);
void mtxorb_keypad_report(struct mtxorb *mo, u8 byte);
void mtxorb_keypad_release_all(struct mtxorb *mo);

/* gpo.c */
#ifdef CONFIG_GPIOLIB
int devm_mtxorb_gpo_register(struct mtxorb *mo);
#else
static inline int devm_mtxorb_gpo_register(struct mtxorb *mo)
{
	return 0;
}
#endif

/* sysfs.c */
extern const struct attribute_group *mtxorb_groups[];

#endif
