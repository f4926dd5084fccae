/* SPDX-License-Identifier: GPL-2.0 */
/* The keypads, and what their keys mean. lcdctl and the bridge go by this too. */
#ifndef MTXORB_PADS_H
#define MTXORB_PADS_H

#include <linux/input.h>
#include <linux/types.h>

/* A keypad's input device has a name that starts so, and the number of its keys as its version. */
#define MTXORB_PAD_NAME	"Matrix Orbital "
/* The keys that have a letter, from A to Y. */
#define MTXORB_LETTERS	25

/* What a key does in a menu. */
enum mtxorb_role {
	MTXORB_UP,
	MTXORB_DOWN,
	MTXORB_LEFT,
	MTXORB_RIGHT,
	MTXORB_ENTER,
	MTXORB_ESC,
	MTXORB_NO_ROLE
};

enum mtxorb_keymap {
	MTXORB_QUIET_KEYS,	/* codes above 255, which no console or desktop types */
	MTXORB_LETTER_KEYS,
	MTXORB_NAVIGATION_KEYS,	/* a keyboard's arrows, Enter and Esc, and letters for the rest */
};

/**
 * struct mtxorb_pad - one kind of keypad, whose keys are numbered along the rows from 0
 * @keys: how many it has
 * @rows: of its matrix
 * @columns: of its matrix
 * @labelled: the roles are printed on the keys
 * @roles: the letter of the key that has each role. Key 0 is A.
 */
struct mtxorb_pad {
	u8 keys;
	u8 rows;
	u8 columns;
	bool labelled;
	char roles[MTXORB_NO_ROLE + 1];
};

/* Never returns NULL. A pad that is not listed is taken for a part of the 5x5 matrix. */
static inline const struct mtxorb_pad *mtxorb_pad(unsigned int keys)
{
	static const struct mtxorb_pad pads[] = {
		{ 7, 5, 5, true, "BHDCEA" },
		{ 12, 3, 4, false, "BJEGFA" },
		{ 24, 4, 6, false, "BJEGFA" },
		{ 55, 5, 11, false, "BJEGFA" },
		{ 25, 5, 5, false, "BJEGFA" },
	};
	const struct mtxorb_pad *pad = pads;

	while (pad->keys != keys && pad->keys != 25)
		pad++;
	return pad;
}

/* A scan code has the column in this many bits, and the row above them. */
static inline unsigned int mtxorb_column_bits(const struct mtxorb_pad *pad)
{
	unsigned int bits = 0;

	while (1U << bits < pad->columns)
		bits++;
	return bits;
}

static inline enum mtxorb_role mtxorb_role_of(const struct mtxorb_pad *pad, unsigned int key)
{
	enum mtxorb_role role = MTXORB_UP;

	while (role < MTXORB_NO_ROLE && (unsigned int)pad->roles[role] != 'A' + key)
		role++;
	return role;
}

/* The evdev code of @key. */
static inline unsigned int mtxorb_key_code(const struct mtxorb_pad *pad, unsigned int key,
					   enum mtxorb_keymap keymap)
{
	static const u16 letters[MTXORB_LETTERS] = {
		KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F, KEY_G, KEY_H, KEY_I,
		KEY_J, KEY_K, KEY_L, KEY_M, KEY_N, KEY_O, KEY_P, KEY_Q, KEY_R,
		KEY_S, KEY_T, KEY_U, KEY_V, KEY_W, KEY_X, KEY_Y,
	};
	static const u16 arrows[] = { KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_ESC };
	static const u16 quiet_arrows[] = {
		BTN_DPAD_UP, BTN_DPAD_DOWN, BTN_DPAD_LEFT, BTN_DPAD_RIGHT, KEY_OK, BTN_EAST
	};
	const unsigned int macros = KEY_MACRO30 - KEY_MACRO1 + 1;
	enum mtxorb_role role = mtxorb_role_of(pad, key);

	if (keymap == MTXORB_NAVIGATION_KEYS && role != MTXORB_NO_ROLE)
		return arrows[role];
	if (keymap != MTXORB_QUIET_KEYS)
		return key < MTXORB_LETTERS ? letters[key] : KEY_MACRO1 + key - MTXORB_LETTERS;
	if (pad->labelled && role != MTXORB_NO_ROLE)
		return quiet_arrows[role];
	/* The codes right after KEY_MACRO30 have meanings that a desktop may act on. */
	return key < macros ? KEY_MACRO1 + key : BTN_TRIGGER_HAPPY1 + key - macros;
}

#endif
