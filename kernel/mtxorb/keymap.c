// SPDX-License-Identifier: GPL-2.0
/* Maps between the module's key codes, a key's position in the matrix, and its evdev code. */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/string.h>

#include "keymap.h"
#include "pads.h"

#define RELEASE_OFFSET 0x20

unsigned int mtxorb_key_count(const struct mtxorb_model *model)
{
	const struct mtxorb_pad *pad = mtxorb_pad(model->keys);

	return model->keys ? pad->rows * pad->columns : 0;
}

/*
 * Can the module report releases? A release code is the press code plus
 * RELEASE_OFFSET, so with more keys than that, one key's release would be
 * another's press.
 */
bool mtxorb_can_hold_keys(const struct mtxorb_model *model)
{
	return mtxorb_key_count(model) <= RELEASE_OFFSET;
}

unsigned int mtxorb_scan_code(const struct mtxorb_model *model, unsigned int key)
{
	const struct mtxorb_pad *pad = mtxorb_pad(model->keys);

	return MATRIX_SCAN_CODE(key / pad->columns, key % pad->columns, mtxorb_column_bits(pad));
}

/*
 * Checks @count codes: those of the presses, then those of the releases. A pad
 * of 24 keys may be given 25 each way, of which the last are dropped.
 */
bool mtxorb_take_key_codes(const struct mtxorb_model *model, u8 *codes, unsigned int count)
{
	unsigned int keys = mtxorb_key_count(model), i;

	if (keys == 24 && count == 2 * 25)
		memmove(codes + keys, codes + 25, keys);
	else if (count != 2 * keys)
		return false;

	/* A poll answers 00 for no key, and uses the top bit as a flag. */
	for (i = 0; i < 2 * keys; i++)
		if (!codes[i] || codes[i] & MTXORB_MORE_KEYS || memchr(codes, codes[i], i))
			return false;
	return true;
}

/* Reads @property after the @count that @codes has. Returns the new count, or an error. */
static int append_codes(struct device *dev, const char *property, u8 *codes, int count)
{
	int more = device_property_count_u8(dev, property);

	if (more <= 0 || count + more > 2 * MTXORB_MAX_KEYS ||
	    device_property_read_u8_array(dev, property, codes + count, more))
		return -EINVAL;
	return count + more;
}

/* The module cannot be asked for its key codes, so use the property, or else the factory's. */
int mtxorb_key_codes_init(struct device *dev, const struct mtxorb_model *model, bool legacy,
			  u8 codes[2 * MTXORB_MAX_KEYS])
{
	static const char property[] = "matrixorbital,key-codes";
	static const char releases[] = "matrixorbital,key-release-codes";
	unsigned int keys = mtxorb_key_count(model), key;
	/* A legacy 12-key pad is a corner of the 5x5 matrix, with rows and columns swapped. */
	bool transposed = keys == 12 && legacy;
	int count;

	for (key = 0; key < keys; key++) {
		codes[key] = 'A' + (transposed ? key % 4 * 5 + key / 4 : key);
		codes[keys + key] = codes[key] + RELEASE_OFFSET;
	}
	if (!device_property_present(dev, property))
		return 0;
	count = append_codes(dev, property, codes, 0);
	if (count > 0 && device_property_present(dev, releases))
		count = append_codes(dev, releases, codes, count);
	if (count < 0 || !mtxorb_take_key_codes(model, codes, count))
		return dev_err_probe(dev, -EINVAL, "%s must be %u different bytes from 1 to 127\n",
				     property, 2 * keys);
	return 0;
}

static enum mtxorb_keymap choose_keymap(struct device *dev)
{
	if (device_property_read_bool(dev, "matrixorbital,navigation-keys"))
		return MTXORB_NAVIGATION_KEYS;
	if (device_property_read_bool(dev, "matrixorbital,letter-keys"))
		return MTXORB_LETTER_KEYS;
	return MTXORB_QUIET_KEYS;
}

int mtxorb_keymap_init(struct device *dev, const struct mtxorb_model *model,
		       struct input_dev *input)
{
	const struct mtxorb_pad *pad = mtxorb_pad(model->keys);
	unsigned int size = pad->rows << mtxorb_column_bits(pad), key;
	u16 *keymap = devm_kcalloc(dev, size, sizeof(*keymap), GFP_KERNEL);
	enum mtxorb_keymap chosen = choose_keymap(dev);

	if (!keymap)
		return -ENOMEM;

	if (device_property_present(dev, "linux,keymap")) {
		if (IS_ENABLED(CONFIG_INPUT_MATRIXKMAP))
			return matrix_keypad_build_keymap(NULL, NULL, pad->rows, pad->columns,
							  keymap, input);
		dev_warn(dev, "linux,keymap needs a kernel with CONFIG_INPUT_MATRIXKMAP\n");
	}

	input->keycode = keymap;
	input->keycodesize = sizeof(*keymap);
	input->keycodemax = size;
	for (key = 0; key < mtxorb_key_count(model); key++) {
		u16 code = mtxorb_key_code(pad, key, chosen);

		keymap[mtxorb_scan_code(model, key)] = code;
		input_set_capability(input, EV_KEY, code);
	}
	return 0;
}
