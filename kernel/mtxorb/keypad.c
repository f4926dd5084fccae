// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. */

#include <linux/input.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "keymap.h"
#include "keypad.h"
#include "pads.h"

#define DEFAULT_POLL_MS	50
#define MIN_POLL_MS	10
#define MAX_POLL_MS	1000
#define IDLE_POLL_PERIOD (HZ / 5)
#define WATCHDOG_PERIOD	(HZ / 2)
/*
 * After this many presses with no release, conclude that the module sends no
 * releases. Fewer could be a hand that presses the next key before it lets go
 * of the last.
 */
#define PRESSES_UNTIL_SURE 3

static unsigned short key_hold_seconds = 10;
module_param(key_hold_seconds, ushort, 0644);
MODULE_PARM_DESC(key_hold_seconds, "Release a key whose release never arrives after this (10)");

/**
 * struct mtxorb_keypad - devres of the bus's device
 * @client: of the link, whose lock guards the members down to @disconnected
 * @lcd: woken by a key
 * @input: as registered
 * @disconnected: the keypad's pins are in use as outputs
 * @watchdog: releases a key if the module never does
 * @idle_poll: looks for the keys that put off idling, for which no program may be polling
 * @lock: guards the members below; taken inside the link's rx_lock
 * @codes: what the module sends for each press, then for each release
 * @hold_mode: the module has been told to send releases, and not to repeat
 * @releases_come: releases are known to reach us. The manuals differ on whether a
 *	module buffers them, so on I2C each press is reported as a tap, down and at
 *	once up, until the first release arrives.
 * @taps: how many presses have been reported as taps while we waited for a release
 * @held: the keys that have been reported down
 * @held_as: the code that each was reported with, as the map may change
 * @held_since: when each key went down, in jiffies
 */
struct mtxorb_keypad {
	struct mtxorb_client client;
	struct auxlcd *lcd;
	struct input_dev *input;
	bool disconnected;
	struct delayed_work watchdog;
	struct delayed_work idle_poll;

	spinlock_t lock; /* the keys' state */
	u8 codes[2 * MTXORB_MAX_KEYS];
	bool hold_mode;
	bool releases_come;
	unsigned int taps;
	DECLARE_BITMAP(held, MTXORB_MAX_KEYS);
	u16 held_as[MTXORB_MAX_KEYS];
	unsigned long held_since[MTXORB_MAX_KEYS];
};

static const struct mtxorb_model *model_of(const struct mtxorb_keypad *keypad)
{
	return keypad->client.link->model;
}

static void report(struct mtxorb_keypad *keypad, unsigned int key, bool down)
{
	unsigned int scan = mtxorb_scan_code(model_of(keypad), key);
	const u16 *keymap = keypad->input->keycode;

	lockdep_assert_held(&keypad->lock);

	if (down == test_bit(key, keypad->held))
		return;
	assign_bit(key, keypad->held, down);
	if (down)
		keypad->held_as[key] = READ_ONCE(keymap[scan]);
	input_event(keypad->input, EV_MSC, MSC_SCAN, scan);
	input_report_key(keypad->input, keypad->held_as[key], down);
	input_sync(keypad->input);
}

static void press(struct mtxorb_keypad *keypad, unsigned int key)
{
	/* If it is down already, its release was lost. */
	report(keypad, key, false);
	report(keypad, key, true);
	auxlcd_wake(keypad->lcd);

	if (keypad->hold_mode && keypad->releases_come) {
		keypad->held_since[key] = jiffies;
		queue_delayed_work(system_freezable_wq, &keypad->watchdog, WATCHDOG_PERIOD);
		return;
	}
	report(keypad, key, false);
	if (keypad->hold_mode)
		keypad->taps++;
}

/* Ignores a code that is no key's. */
static void mtxorb_keypad_receive(void *data, u8 code)
{
	struct mtxorb_keypad *keypad = data;
	unsigned int keys = mtxorb_key_count(model_of(keypad));
	const u8 *codes = keypad->codes, *found;

	spin_lock(&keypad->lock);
	found = memchr(codes, code, 2 * keys);
	if (found && found < codes + keys) {
		press(keypad, found - codes);
	} else if (found) {
		keypad->releases_come = true;
		report(keypad, found - codes - keys, false);
	}
	spin_unlock(&keypad->lock);
}

static void release_all(struct mtxorb_keypad *keypad)
{
	unsigned int key;

	spin_lock_irq(&keypad->lock);
	for_each_set_bit(key, keypad->held, MTXORB_MAX_KEYS)
		report(keypad, key, false);
	spin_unlock_irq(&keypad->lock);
}

static void note_mode(struct mtxorb_keypad *keypad, bool hold_mode)
{
	spin_lock_irq(&keypad->lock);
	keypad->hold_mode = hold_mode && mtxorb_can_hold_keys(model_of(keypad));
	spin_unlock_irq(&keypad->lock);
	if (!hold_mode)
		release_all(keypad);
}

/*
 * In hold mode the module sends releases, and the kernel repeats a held key. If
 * no releases come, the module has to do the repeating.
 */
static bool wants_hold_mode(struct mtxorb_keypad *keypad)
{
	bool useless;

	spin_lock_irq(&keypad->lock);
	useless = !keypad->releases_come && keypad->taps >= PRESSES_UNTIL_SURE;
	spin_unlock_irq(&keypad->lock);
	return !useless && mtxorb_can_hold_keys(model_of(keypad));
}

static int restore(struct mtxorb_keypad *keypad)
{
	struct mtxorb_link *link = keypad->client.link;
	bool hold_mode = wants_hold_mode(keypad);
	int ret;

	/*
	 * A serial module that has never answered cannot send keys either. Its
	 * Remember mode may still be on, so do not send it modes that it would
	 * save.
	 */
	if (!mtxorb_is_polled(link) && !mtxorb_has_answered(link))
		return 0;
	note_mode(keypad, hold_mode);
	ret = mtxorb_send(link, MTXORB_REPEAT_MODE, hold_mode);
	if (ret)
		return ret;
	return mtxorb_send(link, mtxorb_is_polled(link) ? MTXORB_BUFFER_KEYS : MTXORB_SEND_KEYS);
}

static int mtxorb_keypad_notify(struct mtxorb_client *client, enum mtxorb_event event)
{
	struct mtxorb_keypad *keypad = container_of(client, struct mtxorb_keypad, client);

	switch (event) {
	case MTXORB_RESET:
		return restore(keypad);
	case MTXORB_REFRESH:
		return mtxorb_link_is_overridden(client->link) ? 0 : restore(keypad);
	case MTXORB_PINS_TAKEN:
		keypad->disconnected = true;
		fallthrough;
	case MTXORB_LOST:
	case MTXORB_KEYS_PAUSED:
		release_all(keypad);
		return 0;
	case MTXORB_PINS_RETURNED:
		keypad->disconnected = false;
		return 0;
	case MTXORB_CAN_IDLE:
		if (mtxorb_is_polled(client->link))
			queue_delayed_work(system_freezable_wq, &keypad->idle_poll,
					   IDLE_POLL_PERIOD);
		return 0;
	default:
		return 0;
	}
}

static void mtxorb_keypad_overhear(struct mtxorb_client *client, const u8 *bytes)
{
	struct mtxorb_keypad *keypad = container_of(client, struct mtxorb_keypad, client);

	if (bytes[0] != MTXORB_PREFIX)
		return;
	if (bytes[1] == MTXORB_REPEAT_OFF || bytes[1] == MTXORB_REPEAT_MODE)
		note_mode(keypad, bytes[1] == MTXORB_REPEAT_MODE && bytes[2]);
	if (bytes[1] == MTXORB_SAVE_KEY_CODES) {
		spin_lock_irq(&keypad->lock);
		memcpy(keypad->codes, bytes + 2, 2 * mtxorb_key_count(model_of(keypad)));
		spin_unlock_irq(&keypad->lock);
	}
}

static void mtxorb_keypad_watchdog(struct work_struct *work)
{
	struct mtxorb_keypad *keypad = container_of(work, struct mtxorb_keypad, watchdog.work);
	unsigned long longest = READ_ONCE(key_hold_seconds) * HZ;
	bool released = false;
	unsigned int key;

	spin_lock_irq(&keypad->lock);
	for_each_set_bit(key, keypad->held, MTXORB_MAX_KEYS) {
		if (time_before(jiffies, keypad->held_since[key] + longest)) {
			queue_delayed_work(system_freezable_wq, &keypad->watchdog, WATCHDOG_PERIOD);
			continue;
		}
		report(keypad, key, false);
		released = true;
	}
	spin_unlock_irq(&keypad->lock);

	/* The release may be missing because the module restarted and forgot hold mode. */
	if (released && !mtxorb_link_acquire(&keypad->client, MTXORB_RESET_ALL))
		mtxorb_link_release(&keypad->client, 0);
}

static void fetch_keys(struct mtxorb_keypad *keypad)
{
	struct mtxorb_link *link = keypad->client.link;

	/* If the module's key buffer was full, it may have dropped a release. */
	if (mtxorb_query_keys(link, true) >= MTXORB_KEY_BUFFER)
		release_all(keypad);
	if (mtxorb_is_in_step(link) && keypad->hold_mode && !wants_hold_mode(keypad))
		restore(keypad);
}

/* Never starts a recovery. That is left to the display's retries, which back off. */
static void mtxorb_keypad_poll(struct input_dev *input)
{
	struct mtxorb_keypad *keypad = input_get_drvdata(input);

	if (mtxorb_link_acquire(&keypad->client, MTXORB_IF_IN_STEP))
		return;
	if (!keypad->disconnected)
		fetch_keys(keypad);
	mtxorb_link_release(&keypad->client, 0);
}

static void mtxorb_keypad_idle_poll(struct work_struct *work)
{
	struct mtxorb_keypad *keypad = container_of(work, struct mtxorb_keypad, idle_poll.work);

	if (!auxlcd_can_idle(keypad->lcd))
		return;
	mtxorb_keypad_poll(keypad->input);
	queue_delayed_work(system_freezable_wq, &keypad->idle_poll, IDLE_POLL_PERIOD);
}

/* Nobody polled while the device was closed, so what waits in the module is stale. */
static int mtxorb_keypad_open(struct input_dev *input)
{
	struct mtxorb_keypad *keypad = input_get_drvdata(input);

	if (mtxorb_link_acquire(&keypad->client, MTXORB_IF_IN_STEP))
		return 0;
	mtxorb_query_keys(keypad->client.link, false);
	release_all(keypad);
	mtxorb_link_release(&keypad->client, 0);
	return 0;
}

static int set_up_polling(struct device *dev, struct input_dev *input)
{
	u32 interval = DEFAULT_POLL_MS;
	int ret;

	device_property_read_u32(dev, "poll-interval", &interval);
	if (interval < MIN_POLL_MS || interval > MAX_POLL_MS)
		return dev_err_probe(dev, -EINVAL, "poll-interval must be %d to %d ms\n",
				     MIN_POLL_MS, MAX_POLL_MS);

	ret = input_setup_polling(input, mtxorb_keypad_poll);
	if (ret)
		return ret;
	input->open = mtxorb_keypad_open;
	input_set_poll_interval(input, interval);
	input_set_min_poll_interval(input, MIN_POLL_MS);
	input_set_max_poll_interval(input, MAX_POLL_MS);
	return 0;
}

static int describe_input(struct mtxorb_keypad *keypad, struct mtxorb_link *link)
{
	struct input_dev *input = keypad->input;
	struct device *dev = link->dev;
	int ret;

	input->name = devm_kasprintf(dev, GFP_KERNEL, MTXORB_PAD_NAME "%s keypad",
				     link->model->name);
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", auxlcd_name(keypad->lcd));
	if (!input->name || !input->phys)
		return -ENOMEM;
	input->id.bustype = mtxorb_link_bus_type(link);
	input->id.product = link->model->type;
	input->id.version = link->model->keys;
	input_set_drvdata(input, keypad);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (mtxorb_can_hold_keys(link->model))
		__set_bit(EV_REP, input->evbit);

	ret = mtxorb_keymap_init(dev, link->model, input);
	if (ret || !mtxorb_is_polled(link))
		return ret;
	return set_up_polling(dev, input);
}

/* The serial port is closed only after the keypad is freed, so stop its bytes from coming here. */
static void stop_listening(void *data)
{
	struct mtxorb_keypad *keypad = data;

	mtxorb_wire_set_listener(keypad->client.link, NULL, NULL);
	cancel_delayed_work_sync(&keypad->watchdog);
	cancel_delayed_work_sync(&keypad->idle_poll);
}

int devm_mtxorb_keypad_register(struct mtxorb_link *link, struct auxlcd *lcd)
{
	struct mtxorb_keypad *keypad = devm_kzalloc(link->dev, sizeof(*keypad), GFP_KERNEL);
	int ret;

	if (!keypad)
		return -ENOMEM;
	keypad->input = devm_input_allocate_device(link->dev);
	if (!keypad->input)
		return -ENOMEM;
	keypad->lcd = lcd;
	keypad->releases_come = !mtxorb_is_polled(link);
	keypad->client.notify = mtxorb_keypad_notify;
	keypad->client.overhear = mtxorb_keypad_overhear;
	spin_lock_init(&keypad->lock);
	INIT_DELAYED_WORK(&keypad->watchdog, mtxorb_keypad_watchdog);
	INIT_DELAYED_WORK(&keypad->idle_poll, mtxorb_keypad_idle_poll);

	ret = mtxorb_key_codes_init(link->dev, link->model, mtxorb_seems_legacy(link),
				    keypad->codes);
	if (ret)
		return ret;
	ret = describe_input(keypad, link);
	if (ret)
		return ret;
	ret = devm_mtxorb_link_join(link, &keypad->client);
	if (ret)
		return ret;
	ret = input_register_device(keypad->input);
	if (ret)
		return ret;
	mtxorb_wire_set_listener(link, mtxorb_keypad_receive, keypad);
	return devm_add_action_or_reset(link->dev, stop_listening, keypad);
}
