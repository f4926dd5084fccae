// SPDX-License-Identifier: GPL-2.0

#include "input/buttons.h"
#include "input/loop.h"
#include "lcdctl/command.h"
#include "lcdctl/draw.h"
#include "lcdctl/listen.h"

/* Returns whether we run in a script's window. That then gets the keys, and stays open. */
static bool find_script(const struct arguments *arguments, struct surface *surface)
{
	struct error error;

	if (!getenv("AUXLCD_KEYS")) {
		if (!find_display(arguments, TEXT | PIXELS, &surface->display, &error) &&
		    !option(arguments, "keypad"))
			fail_with(&error);
		return false;
	}
	open_surface(surface, arguments, TEXT | PIXELS);
	if (surface->handover < 0) {
		surface_close(surface);
		return false;
	}
	ride_out_trouble(surface);
	surface_claim_keys(surface);
	surface_appear(surface);
	return true;
}

static int print_keys(const struct arguments *arguments)
{
	static const char *const motions[] = {
		[KEY_RELEASED] = " up", [KEY_PRESSED] = " down", [KEY_REPEATED] = " repeat"
	};
	long left = number_option(arguments, "count", 1, INT_MAX, -1);
	int64_t patience = time_option(arguments, "timeout", 0);
	bool all = option(arguments, "all");
	struct surface surface = { 0 };
	bool in_script = find_script(arguments, &surface);
	struct keypad keypad;
	struct loop loop = { .surface = in_script ? &surface : NULL, .keypad = &keypad };
	struct error error;

	open_keypad(&keypad, arguments, &surface.display, in_script, true);
	for (int64_t since = clock_ns(); left;) {
		enum happening happening =
			loop_wait(&loop, patience ? since + patience : NEVER, &error);

		if (happening == LOOP_FAILED)
			fail_with(&error);
		if (happening == LOOP_DEADLINE)
			return EXIT_NO_CHOICE;
		if (happening == LOOP_KEY)
			since = clock_ns();
		if (happening != LOOP_KEY || (loop.key.motion != KEY_PRESSED && !all))
			continue;
		printf("%s%s\n", key_name(loop.key).text, all ? motions[loop.key.motion] : "");
		if (fflush(stdout))
			fail("standard output");
		left -= left > 0;
	}
	return EXIT_SUCCESS;
}

static int run(const struct arguments *arguments)
{
	const char *folder = option(arguments, "is-control");

	if (folder)
		return is_control(folder) ? EXIT_SUCCESS : EXIT_FAILURE;
	return print_keys(arguments);
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print the name of each key pressed",
	.usage = "[OPTION]...",
	.options = "display= all count= timeout= keypad= is-control=",
	.details =
		"A script that runs it again and again loses no key under lcdctl window.\n"
		"  --all                  also releases and repeats: \"A down\", \"A repeat\", \"A up\"\n"
		"  --count N              stop after N lines\n"
		"  --timeout S            give up after S seconds with no key\n" KEYPAD_HELP
		"  --is-control FOLDER    for udev: only tell by the status whether this event\n"
		"                         device in sysfs is a button or a knob for lcdctl\n",
	.run = run,
};
