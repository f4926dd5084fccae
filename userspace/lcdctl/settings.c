// SPDX-License-Identifier: GPL-2.0
/* list, brightness, contrast and gpo. */

#include <errno.h>
#include <unistd.h>

#include "lcdctl.h"

int do_list(char **words)
{
	struct display *displays;
	size_t count = find_displays(&displays);

	(void)words;
	for (size_t i = 0; i < count; i++) {
		const struct display *display = &displays[i];
		bool text = display->kind == TEXT;
		const char *model =
			text ? read_line(path_of("%s/model", display->sysfs)) : "SSD1305/9";
		bool online = is_online(display);
		int width = text ? display->columns : display->width;
		int height = text ? display->rows : display->height;

		if (option("json"))
			printf("%c{\"name\": \"%s\", \"device\": \"%s\", \"kind\": \"%s\", "
			       "\"model\": \"%s\", \"width\": %d, \"height\": %d, \"online\": %s}",
			       i ? ',' : '[', display->name, display->node,
			       text ? "text" : "pixels", model, width, height,
			       online ? "true" : "false");
		else
			printf("%-6s %-10s %-12s %dx%d %s%s\n", display->name, display->node, model,
			       width, height, text ? "characters" : "pixels",
			       online ? "" : ", offline");
	}
	if (option("json"))
		puts(count ? "]" : "[]");
	else if (!count)
		warnx("no display: lcdctl doctor looks for the reason");
	return count ? EXIT_SUCCESS : EXIT_NO_DISPLAY;
}

static int level(const struct display *display, const char *what, const char *path, char *word)
{
	size_t last = word && *word ? strlen(word) - 1 : 0;
	const char *value;

	if (access(path, F_OK))
		errx(EXIT_FAILURE, "%s has no %s setting", display->name, what);
	if (!word) {
		puts(read_line(path));
		return EXIT_SUCCESS;
	}
	if (word[last] == '%') {
		word[last] = 0;
		value = path_of("%ld", (number("a percentage", word, 0, 100) * 255 + 50) / 100);
	} else {
		value = path_of("%ld", number(what, word, 0, 255));
	}
	if (!write_file(path, value, strlen(value)))
		fail(path);
	if (!is_online(display))
		warnx("%s is offline: it gets this %s when it answers again", display->name, what);
	return EXIT_SUCCESS;
}

int do_brightness(char **words)
{
	const struct display *display = choose_display(TEXT | PIXELS);

	return level(display, "brightness",
		     path_of("/sys/class/backlight/%s/brightness", display->name), *words);
}

int do_contrast(char **words)
{
	const struct display *display = choose_display(TEXT);

	return level(display, "contrast", path_of("%s/contrast", display->sysfs), *words);
}

int do_gpo(char **words)
{
	const struct display *display = choose_display(TEXT);
	const char *chip = first_match(path_of("%s/device/gpiochip*", display->sysfs));
	long output = number("the output's number", words[0], 1, 7);
	int result;

	if (!chip)
		errx(EXIT_FAILURE, "%s has no outputs", display->name);
	chip = path_of("/dev%s", strrchr(chip, '/'));
	result = words[1] ? gpo_set(chip, output - 1, on_or_off(words[1])) :
			    gpo_get(chip, output - 1);
	if (result < 0 && errno == EINVAL)
		errx(EXIT_USAGE, "%s has no output %ld", display->name, output);
	if (result < 0 && errno == EBUSY) {
		if (!strcmp(read_line(path_of("%s/header_mode", display->sysfs)), "keypad"))
			errx(EXIT_FAILURE, "the pins are a keypad: write gpo to %s/header_mode",
			     display->sysfs);
		errx(EXIT_FAILURE, "output %ld is in use: gpioinfo shows by whom", output);
	}
	if (result < 0)
		fail(chip);
	if (!words[1])
		puts(result ? "on" : "off");
	return EXIT_SUCCESS;
}
