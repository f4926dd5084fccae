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
#define MTXORB_MIN_BAUD		977
#define MTXORB_MAX_BAUD		153800

struct mtxorb;

/**
 * struct mtxorb_bus - what a bus file provides
 * @write: sends all the bytes, and returns once they are on the wire
 * @read: for I2C, where the host fetches replies. A serial bus leaves it NULL
 *	and calls mtxorb_receive().
 * @set_baud: serial only; fails if the port cannot come close
 * @set_address: I2C only; returns the address before, or -EBUSY
 * @type: for the input device
 */
struct mtxorb_bus {
	int (*write)(struct mtxorb *mo, const u8 *bytes, size_t length);
	int (*read)(struct mtxorb *mo, u8 *bytes, size_t length);
	int (*set_baud)(struct mtxorb *mo, unsigned int baud);
	int (*set_address)(struct mtxorb *mo, u8 address);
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
 * @remember_cut: that write broke off, and may still be waiting for its argument
 * @data_lock: the level last sent
 * @raw_reply: the replies to root's last commands
 * @raw_length: how much of @raw_reply is in use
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
	bool remember_cut;
	u8 data_lock;
	u8 raw_reply[512];
	unsigned int raw_length;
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
 * @fresh: those of them that their user has not yet set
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
	unsigned long fresh;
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
 * @codes: what the module sends for each press, then for each release
 * @releases: the module sends those
 * @held: the keys that have been reported down
 * @held_as: the code that each was reported with, as the map may change
 * @held_since: in jiffies
 * @watchdog: releases a key if the module never does
 */
struct mtxorb_keypad {
	struct input_dev *input;
	spinlock_t lock; /* see above */
	u8 codes[2 * MTXORB_MAX_KEYS];
	bool releases;
	DECLARE_BITMAP(held, MTXORB_MAX_KEYS);
	u16 held_as[MTXORB_MAX_KEYS];
	unsigned long held_since[MTXORB_MAX_KEYS];
	struct delayed_work watchdog;
};

/**
 * struct mtxorb - one module; devres of @dev frees it at unbind
 * @dev: the bus's device
 * @bus: how to reach it
 * @bus_data: the bus file's own
 * @baud: 0 on I2C; changes under the link's lock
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

static inline bool mtxorb_baud_is_near(unsigned int baud, unsigned int wanted)
{
	/* The manuals allow 3%. */
	return abs((int)(baud - wanted)) * 100 < wanted * 3;
}

/* Each bus module needs the table itself, to be autoloaded. */
#define MTXORB_OF_MATCHES { \
	{ .compatible = "matrixorbital,lcd0821", .data = "LCD0821" }, \
	{ .compatible = "matrixorbital,oled0821", .data = "OLED0821" }, \
	{ .compatible = "matrixorbital,ok162-12", .data = "OK162-12" }, \
	{ .compatible = "matrixorbital,lcd" }, \
	{ } \
}

/* For the bus files */
struct mtxorb *devm_mtxorb_alloc(struct device *dev, const struct mtxorb_bus *bus,
				 void *bus_data);
int mtxorb_probe(struct mtxorb *mo, const char *named);
void mtxorb_receive(struct mtxorb *mo, const u8 *bytes, size_t length);
unsigned long mtxorb_write_timeout(const struct mtxorb *mo, size_t length);

/* link.c; all but the first three need the link's lock */
void mtxorb_link_init(struct mtxorb_link *link);
void mtxorb_expect(struct mtxorb *mo, enum mtxorb_expect expect);
unsigned long mtxorb_reply_time(const struct mtxorb *mo, size_t length);
struct mtxorb_batch *mtxorb_begin(struct mtxorb *mo);
int mtxorb_send(struct mtxorb *mo);
int mtxorb_read_by(struct mtxorb *mo, u8 *bytes, size_t length, unsigned long deadline);
int mtxorb_read(struct mtxorb *mo, u8 *bytes, size_t length);
int mtxorb_expect_reply(struct mtxorb *mo);
int mtxorb_read_packet(struct mtxorb *mo, struct mtxorb_packet *packet);

/* exchange.c; these need the link's lock */
int mtxorb_collect_keys(struct mtxorb *mo);
int mtxorb_hush(struct mtxorb *mo);
int mtxorb_query(struct mtxorb *mo, u8 opcode, u8 *reply, size_t length);
int mtxorb_listen(struct mtxorb *mo);
int mtxorb_begin_exchange(struct mtxorb *mo);
int mtxorb_end_exchange(struct mtxorb *mo, int result);

/* resync.c; all but the first need the link's lock */
void mtxorb_lock_in_step(struct mtxorb *mo);
void mtxorb_lose_step(struct mtxorb *mo);
void mtxorb_fail(struct mtxorb *mo);
int mtxorb_identify(struct mtxorb *mo, bool may_fill);
bool mtxorb_answers(struct mtxorb *mo);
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
void mtxorb_keypad_expect_releases(struct mtxorb *mo, bool releases);
void mtxorb_keypad_set_codes(struct mtxorb *mo, const u8 *codes);

/* keycodes.c */
unsigned int mtxorb_key_count(const struct mtxorb *mo);
bool mtxorb_can_hold_keys(const struct mtxorb *mo);
bool mtxorb_key_codes_are_usable(const u8 *codes, unsigned int count);
int mtxorb_key_codes_init(struct mtxorb *mo);
int mtxorb_keymap_init(struct mtxorb *mo, struct input_dev *input);
unsigned int mtxorb_scan_code(const struct mtxorb *mo, unsigned int key);

/* gpo.c */
#ifdef CONFIG_GPIOLIB
int devm_mtxorb_gpo_register(struct mtxorb *mo);
#else
static inline int devm_mtxorb_gpo_register(struct mtxorb *mo)
{
	return 0;
}
#endif

/* onewire.c; only with CONFIG_W1 */
int devm_mtxorb_w1_register(struct mtxorb *mo);

/* raw.c */
int mtxorb_send_raw(struct mtxorb *mo, const u8 *bytes, size_t length);

/* eeprom.c, move.c */
void mtxorb_await_save(void);
int mtxorb_save_command(struct mtxorb *mo, const u8 *command, size_t length);
int mtxorb_save_remembered(struct mtxorb *mo, const u8 *command, size_t length);
int mtxorb_save_screen(struct mtxorb *mo, const u8 *codes);
int mtxorb_save_key_codes(struct mtxorb *mo, const u8 *codes);
int mtxorb_read_customer(struct mtxorb *mo, u8 data[MTXORB_CUSTOMER_BYTES]);
int mtxorb_save_customer(struct mtxorb *mo, unsigned int offset, const u8 *bytes, size_t length);
int mtxorb_save_baud(struct mtxorb *mo, unsigned int baud);
int mtxorb_save_address(struct mtxorb *mo, u8 address);

/* mtxorb_save(mo, opcode, arguments...) */
#define mtxorb_save(mo, ...) \
	mtxorb_save_command(mo, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

/* saved.c */
extern const struct attribute_group mtxorb_saved_group;

/* nvmem.c */
int devm_mtxorb_nvmem_register(struct mtxorb *mo);

/* sysfs.c */
extern const struct attribute_group *mtxorb_groups[];

#endif
