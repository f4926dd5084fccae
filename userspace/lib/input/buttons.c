// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "buttons.h"
#include "key.h"

struct string find_keypad(const char *display_folder)
{
	return first_match("%s/device/input/input*/event*", display_folder);
}

static bool has_driver(const char *event_folder, const char *name)
{
	char real[PATH_MAX];

	return realpath(string_of("%s/device/device/driver", event_folder).text, real) &&
	       !strcmp(last_part(real), name);
}

/* The attribute is a bitmap: hexadecimal longs, with the highest codes first. */
static bool has_only_control_keys(const char *event_folder)
{
	struct string bitmap = read_line("%s/device/capabilities/key", event_folder);
	bool has_any = false;

	for (unsigned int first = 0; *bitmap.text; first += LONG_BIT) {
		char *word = strrchr(bitmap.text, ' ') ?: bitmap.text;
		unsigned long bits = strtoul(word, NULL, 16);

		has_any |= bits != 0;
		for (unsigned int code = first; bits; code++, bits >>= 1)
			if (bits & 1 && !key_is_for_controls(code))
				return false;
		*word = 0;
	}
	return has_any;
}

bool is_control(const char *event_folder)
{
	if (has_driver(event_folder, "gpio-keys") || has_driver(event_folder, "gpio-keys-polled"))
		return has_only_control_keys(event_folder);
	return has_driver(event_folder, "rotary-encoder");
}

void find_controls(glob_t *found)
{
	glob_t all = { 0 };

	add_matches(machine_path("/sys/class/input/event*").text, &all);
	for (size_t i = 0; i < all.gl_pathc; i++)
		if (is_control(all.gl_pathv[i]))
			add_matches(all.gl_pathv[i], found);
	globfree(&all);
}

struct string event_node(const char *event_folder)
{
	return machine_path("/dev/input/%s", last_part(event_folder));
}
