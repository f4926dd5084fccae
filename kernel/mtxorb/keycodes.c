// SPDX-License-Identifier: GPL-2.0
/* A key's three names: the module's codes, its place in the matrix, and its evdev code. */

#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>

#include "mtxorb.h"

#define RELEASE_OFFSET 0x20

static const u16 letters[] = {
	KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F, KEY_G, KEY_H, KEY_I,
	KEY_J, KEY_K, KEY_L, KEY_M, KEY_N, KEY_O, KEY_P, KEY_Q, KEY_R,
	KEY_S, KEY_T, KEY_U, KEY_V, KEY_W, KEY_X, KEY_Y,
};

unsigned int mtxorb_key_count(const struct mtxorb *mo)
{
	struct mtxorb_matrix matrix = mtxorb_matrix(mo->model);

	return matrix.rows * matrix.columns;
}

/* On the largest keypads, one key's release would be another's press. */
bool mtxorb_can_hold_keys(const struct mtxorb *mo)
{
	return !mtxorb_is_polled(mo) && mtxorb_key_count(mo) <= RELEASE_OFFSET;
}

unsigned int mtxorb_scan_code(const struct mtxorb *mo, unsigned int key)
{
	unsigned int columns = mtxorb_matrix(mo->model).columns;

	return MATRIX_SCAN_CODE(key / columns, key % columns, get_count_order(columns));
}

/* A poll answers 00 for no key, and uses the top bit as a flag. */
bool mtxorb_key_codes_are_usable(const u8 *codes, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (!codes[i] || codes[i] & MTXORB_MORE_KEYS || memchr(codes, codes[i], i))
			return false;
	return true;
}

/* The module cannot be asked for its codes. */
int mtxorb_key_codes_init(struct mtxorb *mo)
{
	static const char property[] = "matrixorbital,key-codes";
	unsigned int keys = mtxorb_key_count(mo), key;
	u8 *codes = mo->keypad.codes;

	for (key = 0; key < keys; key++) {
		/* An old 12-key board is a corner of the 5x5 matrix, turned. */
		bool turned = keys == 12 && !(mo->features & MTXORB_CURRENT);

		codes[key] = 'A' + (turned ? key % 4 * 5 + key / 4 : key);
		codes[keys + key] = codes[key] + RELEASE_OFFSET;
	}
	if (!device_property_present(mo->dev, property))
		return 0;
	if (device_property_count_u8(mo->dev, property) != 2 * keys ||
	    device_property_read_u8_array(mo->dev, property, codes, 2 * keys) ||
	    !mtxorb_key_codes_are_usable(codes, 2 * keys))
		return dev_err_probe(mo->dev, -EINVAL,
				     "%s must be %u different bytes from 1 to 127\n",
				     property, 2 * keys);
	return 0;
}

int mtxorb_keymap_init(struct mtxorb *mo, struct input_dev *input)
{
	struct mtxorb_matrix matrix = mtxorb_matrix(mo->model);
	unsigned int size = matrix.rows << get_count_order(matrix.columns), key;
	u16 *keymap = devm_kcalloc(mo->dev, size, sizeof(*keymap), GFP_KERNEL);

	if (!keymap)
		return -ENOMEM;

	if (device_property_present(mo->dev, "linux,keymap")) {
		if (IS_ENABLED(CONFIG_INPUT_MATRIXKMAP))
			return matrix_keypad_build_keymap(NULL, NULL, matrix.rows, matrix.columns,
							  keymap, input);
		dev_warn(mo->dev, "linux,keymap needs a kernel with CONFIG_INPUT_MATRIXKMAP\n");
	}

	input->keycode = keymap;
	input->keycodesize = sizeof(*keymap);
	input->keycodemax = size;
	for (key = 0; key < mtxorb_key_count(mo); key++) {
		u16 code = key < ARRAY_SIZE(letters) ? letters[key] :
						       KEY_MACRO1 + key - ARRAY_SIZE(letters);

		keymap[mtxorb_scan_code(mo, key)] = code;
		input_set_capability(input, EV_KEY, code);
	}
	return 0;
}
