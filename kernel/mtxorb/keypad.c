// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. */

#include <linux/input.h>
#include <linux/module.h>
#include <linux/property.h>

#include "mtxorb.h"

#define DEFAULT_POLL_MS	50
#define MIN_POLL_MS	10
#define MAX_POLL_MS	1000
#define WATCHDOG_PERIOD	(HZ / 2)

static unsigned short key_hold_seconds = 10;
module_param(key_hold_seconds, ushort, 0644);
MODULE_PARM_DESC(key_hold_seconds, "Release a key whose release never arrives after this (10)");

static void report(struct mtxorb *mo, unsigned int key, bool down)
{
	struct mtxorb_keypad *keypad = &mo->keypad;
	const u16 *keymap = keypad->input->keycode;
	unsigned int scan = mtxorb_scan_code(mo, key);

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

static void press(struct mtxorb *mo, unsigned int key)
{
	/* If it is down already, its release was lost. */
	report(mo, key, false);
	report(mo, key, true);
	auxlcd_wake(mo->lcd);

	if (!READ_ONCE(mo->keypad.releases)) {
		report(mo, key, false);
		return;
	}
	mo->keypad.held_since[key] = jiffies;
	schedule_delayed_work(&mo->keypad.watchdog, WATCHDOG_PERIOD);
}

/* Takes a byte that is known not to be a reply; ignores it if it is no key. */
void mtxorb_keypad_report(struct mtxorb *mo, u8 byte)
{
	unsigned int keys = mtxorb_key_count(mo);
	const u8 *codes = mo->keypad.codes, *found;
	unsigned long flags;

	spin_lock_irqsave(&mo->keypad.lock, flags);
	found = memchr(codes, byte & ~MTXORB_MORE_KEYS, 2 * keys);
	if (found && found < codes + keys)
		press(mo, found - codes);
	else if (found)
		report(mo, found - codes - keys, false);
	spin_unlock_irqrestore(&mo->keypad.lock, flags);
}

void mtxorb_keypad_set_codes(struct mtxorb *mo, const u8 *codes)
{
	spin_lock_irq(&mo->keypad.lock);
	memcpy(mo->keypad.codes, codes, 2 * mtxorb_key_count(mo));
	spin_unlock_irq(&mo->keypad.lock);
}

void mtxorb_keypad_expect_releases(struct mtxorb *mo, bool releases)
{
	WRITE_ONCE(mo->keypad.releases, releases && mtxorb_can_hold_keys(mo));
	if (!releases)
		mtxorb_keypad_release_all(mo);
}

void mtxorb_keypad_release_all(struct mtxorb *mo)
{
	unsigned int key;

	if (!mo->keypad.input)
		return;

	spin_lock_irq(&mo->keypad.lock);
	for_each_set_bit(key, mo->keypad.held, MTXORB_MAX_KEYS)
		report(mo, key, false);
	spin_unlock_irq(&mo->keypad.lock);
}

static void mtxorb_keypad_watchdog(struct work_struct *work)
{
	struct mtxorb *mo = container_of(work, struct mtxorb, keypad.watchdog.work);
	unsigned long longest = READ_ONCE(key_hold_seconds) * HZ;
	struct mtxorb_keypad *keypad = &mo->keypad;
	unsigned int key;

	spin_lock_irq(&keypad->lock);
	for_each_set_bit(key, keypad->held, MTXORB_MAX_KEYS) {
		if (time_before(jiffies, keypad->held_since[key] + longest)) {
			schedule_delayed_work(&keypad->watchdog, WATCHDOG_PERIOD);
			continue;
		}
		report(mo, key, false);
		/* A module that has restarted sends no releases until it is told to. */
		auxlcd_forget(mo->lcd);
	}
	spin_unlock_irq(&keypad->lock);
}

static bool keys_connected(const struct mtxorb *mo)
{
	return !(mo->features & MTXORB_SHARED_HEADER) || !READ_ONCE(mo->header.outputs);
}

static void mtxorb_keypad_poll(struct input_dev *input)
{
	struct mtxorb *mo = input_get_drvdata(input);

	mutex_lock(&mo->link.lock);
	if (mo->link.in_step && mo->identity.type && keys_connected(mo) &&
	    mtxorb_collect_keys(mo))
		mtxorb_fail(mo);
	mutex_unlock(&mo->link.lock);
}

/* Nobody polled while the device was closed. Getting back in step drops the old keys. */
static int mtxorb_keypad_open(struct input_dev *input)
{
	struct mtxorb *mo = input_get_drvdata(input);

	mutex_lock(&mo->link.lock);
	if (mo->link.in_step)
		mtxorb_fail(mo);
	mutex_unlock(&mo->link.lock);
	return 0;
}

static int set_up_polling(struct mtxorb *mo, struct input_dev *input)
{
	u32 interval = DEFAULT_POLL_MS;
	int ret;

	device_property_read_u32(mo->dev, "poll-interval", &interval);
	if (interval < MIN_POLL_MS || interval > MAX_POLL_MS)
		return dev_err_probe(mo->dev, -EINVAL, "poll-interval must be %d to %d ms\n",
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

/* A serial port keeps receiving until it is closed, which comes later. */
static void stop_listening(void *data)
{
	struct mtxorb *mo = data;

	mtxorb_expect(mo, MTXORB_EXPECT_NOTHING);
	if (mo->keypad.input)
		cancel_delayed_work_sync(&mo->keypad.watchdog);
}

static int register_input(struct mtxorb *mo)
{
	struct input_dev *input = devm_input_allocate_device(mo->dev);
	int ret;

	if (!input)
		return -ENOMEM;
	input->name = devm_kasprintf(mo->dev, GFP_KERNEL, "Matrix Orbital %s keypad",
				     mo->model->name);
	input->phys = devm_kasprintf(mo->dev, GFP_KERNEL, "%s/input0", auxlcd_name(mo->lcd));
	if (!input->name || !input->phys)
		return -ENOMEM;
	input->id.bustype = mo->bus->type;
	input->id.product = mo->model->type;
	input_set_drvdata(input, mo);
	input_set_capability(input, EV_MSC, MSC_SCAN);

	ret = mtxorb_key_codes_init(mo) ?: mtxorb_keymap_init(mo, input);
	if (!ret && mtxorb_is_polled(mo))
		ret = set_up_polling(mo, input);
	if (ret)
		return ret;
	if (mtxorb_can_hold_keys(mo))
		__set_bit(EV_REP, input->evbit);

	spin_lock_init(&mo->keypad.lock);
	INIT_DELAYED_WORK(&mo->keypad.watchdog, mtxorb_keypad_watchdog);
	mo->keypad.input = input;
	return input_register_device(input);
}

int devm_mtxorb_keypad_register(struct mtxorb *mo)
{
	int ret = mo->features & MTXORB_KEYPAD ? register_input(mo) : 0;

	return ret ?: devm_add_action_or_reset(mo->dev, stop_listening, mo);
}
