// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/kernel-shim.h"
#include "key-source.h"
#include "mtxorb/pads.h"

static unsigned int pad_of(int fd)
{
	char name[sizeof(MTXORB_PAD_NAME) - 1] = "";
	struct input_id id = { 0 };

	ioctl(fd, EVIOCGNAME(sizeof(name)), name);
	ioctl(fd, EVIOCGID, &id);
	return memcmp(name, MTXORB_PAD_NAME, sizeof(name)) ? 0 : id.version;
}

/* A knob is a wheel, a dial, or a device's only axis. A gamepad's sticks are none of these. */
static void find_axis(int fd, struct key_decoder *decoder)
{
	uint64_t relative = 0, absolute = 0, wheels;

	ioctl(fd, EVIOCGBIT(EV_REL, sizeof(relative)), &relative);
	ioctl(fd, EVIOCGBIT(EV_ABS, sizeof(absolute)), &absolute);
	wheels = relative & (BIT(REL_DIAL) | BIT(REL_WHEEL));
	decoder->axis_type = EV_KEY;
	if (wheels || __builtin_popcountll(relative) + __builtin_popcountll(absolute) == 1) {
		decoder->axis_type = relative ? EV_REL : EV_ABS;
		decoder->axis = __builtin_ctzll(wheels ? wheels : relative | absolute);
	}
}

void source_catch_up(struct key_source *source)
{
	struct key_decoder *decoder = &source->decoder;
	struct input_absinfo axis;

	if (decoder->axis_type != EV_ABS || ioctl(source->fd, EVIOCGABS(decoder->axis), &axis))
		return;
	decoder->has_angle = true;
	decoder->angle = axis.value;
	decoder->revolution = (int64_t)axis.maximum - axis.minimum;
}

bool source_open(struct key_source *source, struct error *error)
{
	struct stat file;
	bool is_pipe = !stat(source->path, &file) && S_ISFIFO(file.st_mode);
	char real[PATH_MAX];
	bool is_named = is_pipe && realpath(source->path, real);

	source->kind = is_pipe ? SOURCE_PIPE : SOURCE_DEVICE;
	source->decoder = (struct key_decoder){ 0 };
	/* Open a named pipe for writing too, so that it does not end when its last writer leaves. */
	source->fd = open(source->path, (is_named ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_CLOEXEC);
	if (source->fd < 0)
		return errno_failure(error, source->path);
	if (is_pipe)
		return true;
	if (ioctl(source->fd, EVIOCSCLOCKID, &(int){ CLOCK_MONOTONIC })) {
		source_close(source);
		return failure(error, ERROR_FAILED, "%s is not an input device", source->path);
	}
	source->decoder.key.pad = pad_of(source->fd);
	find_axis(source->fd, &source->decoder);
	source_catch_up(source);
	return true;
}

void source_close(struct key_source *source)
{
	close_file(&source->fd);
	source->grabbed = false;
}

bool source_is_alive(const struct key_source *source)
{
	return !ioctl(source->fd, EVIOCGVERSION, &(int){ 0 });
}

/* Returns as source_read() does. */
static int read_record(struct key_source *source, void *record, size_t size, struct error *error)
{
	ssize_t length = read(source->fd, record, size);

	if (length == (ssize_t)size)
		return 1;
	if (length < 0 && errno == EAGAIN)
		return 0;
	if (source->kind == SOURCE_DEVICE) {
		source_close(source);
		return 0;
	}
	error_set(error, ERROR_FAILED,
		  "the pipe of keys has ended, or does not hold a whole struct input_event");
	return -1;
}

static void decode(struct key_source *source, struct input_event event)
{
	struct key_decoder *decoder = &source->decoder;

	/* The writer of a named pipe need not fill in the time, so its keys are stamped here. */
	if (source->kind == SOURCE_PIPE) {
		event.input_event_sec = event.input_event_usec = 0;
		key_decode(decoder, &event);
		decoder->key.time = clock_ns();
		decoder->key.is_piped = true;
		return;
	}
	key_decode(decoder, &event);
	/*
	 * An encoder reports every position. After a jump, events were dropped or went to another
	 * program, and even the direction of the last click is unknown.
	 */
	if (event.type == EV_ABS && decoder->pending > 1)
		decoder->pending = 0;
	if (event.type == EV_SYN && event.code == SYN_DROPPED)
		source_catch_up(source);
}

int source_read(struct key_source *source, struct key *key, struct error *error)
{
	if (source->kind == SOURCE_RELAY)
		return read_record(source, key, sizeof(*key), error);
	while (!source->decoder.pending) {
		struct input_event event;
		int result = read_record(source, &event, sizeof(event), error);

		if (result <= 0)
			return result;
		decode(source, event);
	}
	source->decoder.pending--;
	*key = source->decoder.key;
	return 1;
}
