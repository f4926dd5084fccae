// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <unistd.h>

#include "arguments.h"
#include "display/settings.h"
#include "fail.h"
#include "level.h"

static bool is_late(const struct display *display, const char *what)
{
	if (!display_never_answered(display))
		return false;
	display_flush(display);
	return display_lists(display, "late_levels", what);
}

int level(const struct display *display, const char *what, const char *path, const char *word)
{
	struct string value;
	long wanted;

	if (access(path, F_OK))
		errx(EXIT_FAILURE, "%s has no %s setting", display->name, what);
	if (!word) {
		puts(display_lists(display, "unknown_levels", what) ? "unknown" :
								      read_line("%s", path).text);
		return EXIT_SUCCESS;
	}
	if (!parse_level(word, &wanted))
		errx(EXIT_USAGE, "%s must be 0 to 255, or a percentage from 0 to 100, not \"%s\"",
		     what, word);
	value = string_of("%ld", wanted);
	if (!write_file(path, value.text, strlen(value.text)))
		fail(path);
	if (!display_is_online(display))
		warnx("%s is offline: it gets this %s when it answers again", display->name, what);
	else if (is_late(display, what))
		warnx("%s gets this %s later, to spare its EEPROM", display->name, what);
	return EXIT_SUCCESS;
}
