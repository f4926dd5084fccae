// SPDX-License-Identifier: GPL-2.0
/* What the module is, and its settings: the state that all its parts share. */

#include "orbital.h"

struct hardware hardware;
struct settings live, saved;

bool is_legacy(void)
{
	return hardware.firmware < 0x50;
}

bool has_shared_header(void)
{
	return hardware.keys == 12;
}

/* The seven keys of a rack module lie in the 5x5 matrix. */
long key_positions(void)
{
	return hardware.keys == 7 ? 25 : hardware.keys;
}

bool has_extras(void)
{
	return !is_legacy() || hardware.keys == 24 || hardware.keys == 25;
}
