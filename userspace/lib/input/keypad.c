// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/arrivals.h"
#include "base/machine.h"
#include "buttons.h"
#include "keypad.h"

void keypad_init(struct keypad *keypad)
{
	*keypad = (struct keypad){ .arrivals = arrivals_open() };
}

/* The room for another source, which the caller counts once it is open. */
static struct key_source *prepare_source(struct keypad *keypad, const char *path,
					 struct error *error)
{
	struct key_source *source = &keypad->sources[keypad->count];

	if (keypad->count == MAX_KEY_SOURCES) {
		error_set(error, ERROR_INPUT, "too many keypads: the most is %d", MAX_KEY_SOURCES);
		return NULL;
	}
	if (strlen(path) >= sizeof(source->path)) {
		error_set(error, ERROR_INPUT, "the keypad's name is too long: %s", path);
		return NULL;
	}
	*source = (struct key_source){ .fd = -1 };
	snprintf(source->path, sizeof(source->path), "%s", path);
	return source;
}

static bool add_path(struct keypad *keypad, const char *path, bool is_named, struct error *error)
{
	struct key_source *source;

	/* A second file of the same device would double its keys. */
	for (int i = 0; i < keypad->count; i++)
		if (is_same_file(keypad->sources[i].path, path))
			return true;
	source = prepare_source(keypad, path, error);
	if (!source || !source_open(source, error))
		return false;
	source->is_named = is_named;
	keypad->count++;
	return true;
}

bool keypad_add_path(struct keypad *keypad, const char *path, struct error *error)
{
	return add_path(keypad, path, true, error);
}

static bool add_displays_pad(struct keypad *keypad, struct error *error)
{
	struct string event = { "" };
	int owner;

	/* It may be back under another number. */
	if (display_find_again(&keypad->display))
		event = find_keypad(keypad->display.sysfs);
	if (*event.text)
		keypad->may_borrow = false;
	else if (keypad->may_borrow)
		event = find_keypad(machine_path("/sys/class/auxlcd/*").text);
	if (!*event.text)
		return failure(error, ERROR_FAILED,
			       "no display has a keypad, and no button or knob is on a GPIO: "
			       "name another input device with --keypad");
	if (!add_path(keypad, event_node(event.text).text, false, error))
		return false;
	owner = (int)(strstr(event.text, "/device/") - event.text);
	if (!strcmp(read_line("%.*s/header_mode", owner, event.text).text, "gpo"))
		return failure(error, ERROR_FAILED,
			       "the keypad's pins are outputs: set header_mode to keypad");
	return true;
}

static bool search(struct keypad *keypad, struct error *error)
{
	bool found = add_displays_pad(keypad, error);
	glob_t controls = { 0 };

	find_controls(&controls);
	for (size_t i = 0; i < controls.gl_pathc; i++)
		found |= add_path(keypad, event_node(controls.gl_pathv[i]).text, false, error);
	globfree(&controls);
	return found;
}

bool keypad_search(struct keypad *keypad, const struct display *display, struct error *error)
{
	keypad->display = *display;
	keypad->searches = keypad->may_borrow = true;
	return search(keypad, error);
}

bool keypad_add_relay(struct keypad *keypad, int fd, struct error *error)
{
	struct key_source *source;
	struct stat file;

	if (fstat(fd, &file) || !S_ISFIFO(file.st_mode))
		return failure(error, ERROR_FAILED, "the keys in AUXLCD_KEYS were not passed on");
	source = prepare_source(keypad, "", error);
	if (!source)
		return false;
	source->kind = SOURCE_RELAY;
	source->fd = fd;
	keypad->count++;
	return true;
}

bool keypad_has_relay(const struct keypad *keypad)
{
	for (int i = 0; i < keypad->count; i++)
		if (keypad->sources[i].kind == SOURCE_RELAY)
			return true;
	return false;
}

void keypad_close(struct keypad *keypad)
{
	while (keypad->count)
		source_close(&keypad->sources[--keypad->count]);
	close(keypad->arrivals);
}

static int file_to_read(const struct keypad *keypad, const struct key_source *source)
{
	return keypad->lends_pipes && source->kind == SOURCE_PIPE ? -1 : source->fd;
}

int keypad_waits(const struct keypad *keypad, struct pollfd *waits)
{
	for (int i = 0; i < keypad->count; i++)
		waits[i] = (struct pollfd){ file_to_read(keypad, &keypad->sources[i]), POLLIN, 0 };
	waits[keypad->count] = (struct pollfd){ keypad->arrivals, POLLIN, 0 };
	return keypad->count + 1;
}

/* Failure is normal here: a new node refuses us until udev has set its permissions. */
static void take_arrivals(struct keypad *keypad)
{
	struct error ignored;
	int kept = 0;

	if (!arrivals_take(keypad->arrivals))
		return;
	for (int i = 0; i < keypad->count; i++) {
		struct key_source *source = &keypad->sources[i];

		if (source->kind == SOURCE_DEVICE && !source_is_alive(source)) {
			source_close(source);
			if (!source->is_named)
				continue;
			source_open(source, &ignored);
		}
		keypad->sources[kept++] = *source;
	}
	keypad->count = kept;
	if (keypad->searches)
		search(keypad, &ignored);
}

/* A knob that nobody has named to us may be another program's volume control. */
static bool is_shared(const struct keypad *keypad, const struct key_source *source)
{
	return source->kind == SOURCE_DEVICE && !source->is_named && !source->decoder.key.pad &&
	       !keypad->takes_controls;
}

int keypad_read(struct keypad *keypad, struct key *key, struct error *error)
{
	take_arrivals(keypad);
	for (int i = 0; i < keypad->count; i++) {
		struct key_source *source = &keypad->sources[i];
		int result = file_to_read(keypad, source) < 0 ? 0 : source_read(source, key, error);

		if (result > 0)
			key->is_shared |= is_shared(keypad, source);
		if (result)
			return result;
	}
	return 0;
}

bool keypad_grab(struct keypad *keypad, bool grab)
{
	bool done = true;

	for (int i = 0; i < keypad->count; i++) {
		struct key_source *source = &keypad->sources[i];

		if (source->fd < 0 || source->kind != SOURCE_DEVICE || source->grabbed == grab ||
		    is_shared(keypad, source))
			continue;
		if (ioctl(source->fd, EVIOCGRAB, (unsigned long)grab)) {
			done &= errno != EBUSY;
			continue;
		}
		source->grabbed = grab;
		/* Linux tells nobody that a grab has ended, but a close can be watched for. */
		if (!grab)
			close(open(source->path, O_RDONLY | O_CLOEXEC));
	}
	if (!done)
		arrivals_watch_closes(keypad->arrivals);
	return done;
}

void keypad_catch_up(struct keypad *keypad)
{
	for (int i = 0; i < keypad->count; i++)
		source_catch_up(&keypad->sources[i]);
}

bool keypad_is_down(const struct keypad *keypad, unsigned int code)
{
	for (int i = 0; i < keypad->count; i++) {
		uint8_t down[KEY_CNT / 8] = { 0 };

		ioctl(keypad->sources[i].fd, EVIOCGKEY(sizeof(down)), down);
		if (down[code / 8] & BIT(code % 8))
			return true;
	}
	return false;
}
