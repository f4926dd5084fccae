// SPDX-License-Identifier: GPL-2.0
/* The one device of each class, and the input core's polling. */

#include "classes.h"

const struct file_operations *lcd_fops;
struct file files[64];
struct backlight_device the_backlights[2];
struct input_dev *the_keypad;
struct gpio_chip *the_gpios;
struct w1_bus_master *the_w1;
FILE *key_events;

int anon_inode_getfd(const char *name, const struct file_operations *fops, void *data, int flags)
{
	static size_t next = ARRAY_SIZE(files) / 2;

	if (next == ARRAY_SIZE(files))
		return -EMFILE;
	files[next] = (struct file){ .f_op = fops, .private_data = data };
	return (int)next++;
}

static void poll_keypad(struct work_struct *work)
{
	the_keypad->poll(the_keypad);
	schedule_delayed_work(&the_keypad->poller, the_keypad->interval);
}

static void unregister_keypad(void *unused)
{
	cancel_delayed_work_sync(&the_keypad->poller);
	the_keypad = NULL;
}

int input_register_device(struct input_dev *input)
{
	the_keypad = input;
	INIT_DELAYED_WORK(&input->poller, poll_keypad);
	return devm_add_action_or_reset(NULL, unregister_keypad, NULL);
}

int input_open_device(struct input_dev *input)
{
	int ret = input->open ? input->open(input) : 0;

	if (!ret && input->poll)
		schedule_delayed_work(&input->poller, 0);
	return ret;
}

void input_report_key(struct input_dev *input, unsigned int code, int value)
{
	assert(input == the_keypad);
	fprintf(key_events, "%lld %u %d %d\n", (long long)ktime_get(), code, value, input->scan);
}

u8 w1_calc_crc8(const u8 *bytes, int length)
{
	u8 crc = 0;

	while (length--) {
		crc ^= *bytes++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1) * 0x8c;
	}
	return crc;
}
