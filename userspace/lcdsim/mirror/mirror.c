// SPDX-License-Identifier: GPL-2.0
/*
 * The real display. The pty stays open when the display is unplugged, as LCDd would not
 * reopen it.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/files.h"
#include "chip.h"
#include "events.h"
#include "glass.h"
#include "mirror.h"
#include "options.h"
#include "parts.h"
#include "uapi/auxlcd.h"
#include "wire.h"

#define RETRY_PERIOD SECOND
#define USUAL_KEYS 25

/*
 * A type for each size, because lcd4linux takes the size from the module's type. The types
 * with keypads also have outputs.
 */
static const struct {
	unsigned int columns, rows, type;
} types[] = {
	{ 8, 2, 0x01 },	 { 16, 2, 0x34 }, { 16, 4, 0x04 }, { 20, 2, 0x08 },
	{ 20, 4, 0x09 }, { 40, 2, 0x33 }, { 40, 4, 0x0a },
};

static const char *path;
static char name[16];
static int display = -1;
static int64_t retry_at;

struct frame {
	char bytes[2048];
	size_t length;
	int64_t heard_at;
};

static struct frame sent;

/* The display's file never has input, so it becomes ready only when the display has gone. */
static bool lose_display(int fd __attribute__((unused)))
{
	warnx("%s has gone; waiting for it", path);
	display = -1;
	return false;
}

/* Returns false with errno set. */
static bool open_display(struct auxlcd_status *status)
{
	int fd = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return false;
	if (ioctl(fd, AUXLCD_IOC_STATUS, status)) {
		close(fd);
		errno = ENOTTY;
		return false;
	}
	snprintf(name, sizeof(name), "lcd%u", status->display);
	display = fd;
	watch(fd, lose_display);
	levels_forget();
	sent.length = 0;
	return true;
}

static void set_number(const char *option, unsigned int value)
{
	if (option_set(string_of("%s=%u", option, value).text) || !chip->serial)
		errx(EXIT_USAGE, "only a Matrix Orbital model can be mirrored");
}

static void suit_model(unsigned int columns, unsigned int rows)
{
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (types[i].columns == columns && types[i].rows == rows)
			set_number("type", types[i].type);
	set_number("keys", MAX(keys_count(), USUAL_KEYS));
	set_number("gpos", MAX_OUTPUTS);
	/* LCDd sends an output's number, but lcd4linux omits it for a type that has only one. */
	set_number("gpo-optional", 1);
}

void mirror_open(const char *device, const char *const *keypads, bool any_model)
{
	struct auxlcd_status status;

	path = device;
	if (!open_display(&status)) {
		if (errno != ENOTTY)
			err(EXIT_FAILURE, "%s", path);
		errx(EXIT_FAILURE, "%s is not a character display of auxlcd: see lcdctl list",
		     path);
	}
	if (status.window.encoding != AUXLCD_ENCODING_UTF_8)
		errx(EXIT_FAILURE, "%s: its encoding must be utf-8", path);
	keys_open(name, keypads);

	set_number("columns", status.window.width);
	set_number("rows", status.window.height);
	option_set("rom=latin1");
	option_set("clone-commands");
	if (any_model)
		suit_model(status.window.width, status.window.height);
}

static void reconnect(void)
{
	struct auxlcd_status status;

	if (display >= 0)
		return;
	if (now >= retry_at) {
		if (open_display(&status))
			return;
		retry_at = now + RETRY_PERIOD;
	}
	wake_at(retry_at);
}

/*
 * Writes the whole frame, of which the driver sends only what changed. It writes nothing
 * while our program is silent, so that others can use the screen.
 */
static void draw(void)
{
	struct frame frame = { .heard_at = wire.last_heard };
	FILE *file = fmemopen(frame.bytes, sizeof(frame.bytes), "w");

	if (!file)
		err(EXIT_FAILURE, "cannot draw");
	frame_print(file);
	frame.length = ftell(file);
	fclose(file);

	if (frame.heard_at == sent.heard_at && frame.length == sent.length &&
	    !memcmp(frame.bytes, sent.bytes, frame.length))
		return;
	sent = frame;
	if (write(display, frame.bytes, frame.length) < 0 && errno != ENODEV)
		err(EXIT_FAILURE, "%s", path);
}

void mirror_update(bool with_brightness, bool with_outputs)
{
	if (!path)
		return;
	reconnect();
	keys_pass_on(display, (unsigned int)option_get("keys"));
	/* The start-up screen stays until a program speaks. */
	if (display < 0 || !wire.last_heard)
		return;
	if (with_brightness)
		levels_pass_brightness(name);
	if (with_outputs)
		levels_pass_outputs(name);
	draw();
}
