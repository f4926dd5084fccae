// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/module.h>
#include <linux/property.h>

#include "mtxorb.h"

#define DEFAULT_POLL_MS	50
#define MIN_POLL_MS	10
#define MAX_POLL_MS	1000

static unsigned short key_hold_seconds = 10;
module_param(key_hold_seconds, ushort, 0644);
MODULE_PARM_DESC(key_hold_seconds, "Release a key whose release never arrives after this (10)");

static const u16 letters[] = {
	KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F, KEY_G, KEY_H, KEY_I,
	KEY_J, KEY_K, KEY_L, KEY_M, KEY_N, KEY_O, KEY_P, KEY_Q, KEY_R,
	KEY_S, KEY_T, KEY_U, KEY_V, KEY_W, KEY_X, KEY_Y,
};

static unsigned int key_count(const struct mtxorb_model *model)
{
	return model->key_rows * model->key_columns;
}

static unsigned int scan_code(const struct mtxorb_model *model, unsigned int key)
{
	return MATRIX_SCAN_CODE(key / model->key_columns, key % model->key_columns,
				get_count_order(model->key_columns));
}

static void report(struct mtxorb *mo, unsigned int key, bool down)
{
	struct mtxorb_keypad *keypad = &mo->keypad;
	const u16 *keymap = keypad->input->keycode;
	unsigned int scan = scan_code(mo->model, key);

	lockdep_assert_held(&keypad->lock);

	if (down == test_bit(key, &keypad->held))
		return;
	assign_bit(key, &keypad->held, down);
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

	if (mtxorb_is_polled(mo)) {
		report(mo, key, false);
		return;
	}
	cancel_delayed_work(&mo->keypad.watchdog);
	schedule_delayed_work(&mo->keypad.watchdog, READ_ONCE(key_hold_seconds) * HZ);
}

/* Takes a byte that is known not to be a reply; ignores it if it is no key. */
void mtxorb_keypad_report(struct mtxorb *mo, u8 byte)
{
	unsigned int code = byte & ~MTXORB_MORE_KEYS;
	unsigned long flags;

	spin_lock_irqsave(&mo->keypad.lock, flags);
	if (code - 'A' < key_count(mo->model))
		press(mo, code - 'A');
	else if (code - 'a' < key_count(mo->model))
		report(mo, code - 'a', false);
	spin_unlock_irqrestore(&mo->keypad.lock, flags);
}

void mtxorb_keypad_release_all(struct mtxorb *mo)
{
	unsigned int key;

	if (!mo->keypad.input)
		return;

	spin_lock_irq(&mo->keypad.lock);
	for_each_set_bit(key, &mo->keypad.held, MTXORB_MAX_KEYS)
		report(mo, key, false);
	spin_unlock_irq(&mo->keypad.lock);
}

static void mtxorb_keypad_watchdog(struct work_struct *work)
{
	mtxorb_keypad_release_all(container_of(work, struct mtxorb, keypad.watchdog.work));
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
	    mtxorb_collect_keys(mo)) {
		mtxorb_lose_step(mo);
		auxlcd_forget(mo->lcd);
	}
	mutex_unlock(&mo->link.lock);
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
	input_set_poll_interval(input, interval);
	input_set_min_poll_interval(input, MIN_POLL_MS);
	input_set_max_poll_interval(input, MAX_POLL_MS);
	return 0;
}

static int set_up_keymap(struct mtxorb *mo, struct input_dev *input)
{
	const struct mtxorb_model *model = mo->model;
	unsigned int size = model->key_rows << get_count_order(model->key_columns);
	u16 *keymap = devm_kcalloc(mo->dev, size, sizeof(*keymap), GFP_KERNEL);
	unsigned int key;

	if (!keymap)
		return -ENOMEM;

	if (device_property_present(mo->dev, "linux,keymap")) {
		if (IS_ENABLED(CONFIG_INPUT_MATRIXKMAP))
			return matrix_keypad_build_keymap(NULL, NULL, model->key_rows,
							  model->key_columns, keymap, input);
		dev_warn(mo->dev, "linux,keymap needs a kernel with CONFIG_INPUT_MATRIXKMAP\n");
	}

	input->keycode = keymap;
	input->keycodesize = sizeof(*keymap);
	input->keycodemax = size;
	for (key = 0; key < key_count(model); key++) {
		keymap[scan_code(model, key)] = letters[key];
		input_set_capability(input, EV_KEY, letters[key]);
	}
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

	ret = set_up_keymap(mo, input);
	if (!ret && mtxorb_is_polled(mo))
		ret = set_up_polling(mo, input);
	if (ret)
		return ret;
	if (!mtxorb_is_polled(mo))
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
