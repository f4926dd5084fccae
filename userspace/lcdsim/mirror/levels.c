// SPDX-License-Identifier: GPL-2.0
/* The brightness and the outputs. What no program has asked for is left as it is. */

#include <err.h>
#include <errno.h>
#include <string.h>

#include "base/files.h"
#include "chip.h"
#include "display/gpo.h"
#include "glass.h"
#include "parts.h"

static struct requests passed;

void levels_forget(void)
{
	passed = (struct requests){ 0 };
}

static bool is_news(const struct request *request, struct request *last)
{
	bool news = request->made && (!last->made || last->value != request->value);

	*last = *request;
	return news;
}

/*
 * Level 0 is not written. The frame's backlight escape handles it, which only dims an OLED,
 * so that it stays legible like an unlit LCD.
 */
static void set_brightness(const char *name, int level)
{
	struct string path = string_of("/sys/class/backlight/%s/brightness", name);
	struct string text = string_of("%d", level);

	if (level && !write_text(path.text, text.text))
		warn("%s", path.text);
}

static void set_output(const char *name, unsigned int line, bool on)
{
	struct string chip = first_match(DISPLAY_FOLDER "/device/gpiochip*", name);
	const char *lack = NULL;

	if (!*chip.text)
		lack = "the display has no outputs";
	else if (!strcmp(read_line(DISPLAY_FOLDER "/header_mode", name).text, "keypad"))
		lack = "its pin belongs to the keypad: set header_mode to gpo";
	else if (!HAVE_LIBGPIOD)
		lack = BUILT_WITHOUT("libgpiod", "it");

	if (!lack && gpo_set(string_of("/dev%s", strrchr(chip.text, '/')).text, line, on) < 0)
		lack = errno == EINVAL ? "there is no such output" : strerror(errno);
	if (lack)
		warnx("cannot switch output %u of %s %s: %s", line + 1, name, on ? "on" : "off",
		      lack);
}

void levels_pass_brightness(const char *name)
{
	if (is_news(&requests.brightness, &passed.brightness))
		set_brightness(name, requests.brightness.value);
}

void levels_pass_outputs(const char *name)
{
	for (unsigned int line = 0; line < ARRAY_SIZE(requests.outputs); line++)
		if (is_news(&requests.outputs[line], &passed.outputs[line]))
			set_output(name, line, requests.outputs[line].value);
}
