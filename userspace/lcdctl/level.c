// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <unistd.h>

#include "apply.h"
#include "fail.h"
#include "level.h"

static bool is_late(const struct display *display, const char *what)
{
	if (!display_never_answered(display))
		return false;
	display_flush(display);
	return display_lists(display, "late_levels", what);
}

int level(const struct arguments *arguments, const char *what, unsigned int kinds)
{
	struct display chosen = choose_display(arguments, kinds), *display = &chosen;
	struct string path = setting_path(display, what);
	const char *word = *arguments->words;
	struct error error;
	long wanted;

	if (!*path.text)
		errx(EXIT_FAILURE, "%s has no %s setting", display->name, what);
	if (!word) {
		puts(display_lists(display, "unknown_levels", what) ?
			     "unknown" :
			     read_line("%s", path.text).text);
		return EXIT_SUCCESS;
	}
	if (!parse_level(word, &wanted))
		errx(EXIT_USAGE, "%s must be 0 to 255, or a percentage from 0 to 100, not \"%s\"",
		     what, word);
	if (!apply_setting(display, (struct setting){ what, word }, &error))
		fail_with(&error);
	if (!display_is_online(display))
		warnx("%s is offline: it gets this %s when it answers again", display->name, what);
	else if (is_late(display, what))
		warnx("%s gets this %s later, to spare its EEPROM", display->name, what);
	return EXIT_SUCCESS;
}
