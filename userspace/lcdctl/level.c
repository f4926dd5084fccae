// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <unistd.h>

#include "arguments.h"
#include "fail.h"
#include "level.h"

static bool is_late(const struct display *display, const char *what)
{
	if (!display_never_answered(display))
		return false;
	display_flush(display);
	return display_lists(display, "late_levels", what);
}

int level(const struct display *display, const char *what, const char *path, char *word)
{
	size_t last = word && *word ? strlen(word) - 1 : 0;
	struct string value;

	if (access(path, F_OK))
		errx(EXIT_FAILURE, "%s has no %s setting", display->name, what);
	if (!word) {
		puts(display_lists(display, "unknown_levels", what) ? "unknown" :
								      read_line("%s", path).text);
		return EXIT_SUCCESS;
	}
	if (word[last] == '%') {
		word[last] = 0;
		value = string_of("%ld", (number("a percentage", word, 0, 100) * 255 + 50) / 100);
	} else {
		value = string_of("%ld", number(what, word, 0, 255));
	}
	if (!write_file(path, value.text, strlen(value.text)))
		fail(path);
	if (!display_is_online(display))
		warnx("%s is offline: it gets this %s when it answers again", display->name, what);
	else if (is_late(display, what))
		warnx("%s gets this %s later, to spare its EEPROM", display->name, what);
	return EXIT_SUCCESS;
}
