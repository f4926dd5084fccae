// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats.h"
#include "frames.h"

/* All that a pipe holds, so that one read brings us up to date. */
#define BATCH 65536

static bool make_room(struct frames *frames, struct error *error)
{
	uint8_t *larger;

	frames->filled -= frames->next;
	if (frames->next)
		memmove(frames->buffer, frames->buffer + frames->next, frames->filled);
	frames->next = 0;
	if (frames->filled > MAX_IMAGE_BYTES)
		return failure(error, ERROR_INPUT, "too large: the limit for a frame is %d MiB",
			       MAX_IMAGE_BYTES >> 20);
	if (frames->filled + BATCH <= frames->capacity)
		return true;
	larger = realloc(frames->buffer, 2 * frames->filled + BATCH);
	if (!larger)
		return out_of_memory(error);
	frames->buffer = larger;
	frames->capacity = 2 * frames->filled + BATCH;
	return true;
}

bool frames_read(struct frames *frames, int fd, struct error *error)
{
	ssize_t length;

	if (!make_room(frames, error))
		return false;
	length = read(fd, frames->buffer + frames->filled, BATCH);
	if (length < 0)
		return errno == EAGAIN || errno == EINTR ||
		       failure(error, ERROR_INPUT, "%s", strerror(errno));
	frames->filled += length;
	frames->ended = !length;
	return true;
}

bool frames_next(struct frames *frames, struct bytes *frame, struct error *error)
{
	struct bytes rest;

	*frame = (struct bytes){ 0 };
	while (frames->next < frames->filled && isspace(frames->buffer[frames->next]))
		frames->next++;
	if (frames->next == frames->filled)
		return true;
	rest = (struct bytes){ frames->buffer + frames->next, frames->filled - frames->next };
	frame->data = rest.data;
	if (!measure_pnm(rest, &frame->length, error))
		return false;
	/*
	 * At the end of the input, pass on what is left. The decoder reports it if it is cut
	 * short.
	 */
	if (!frame->length && frames->ended)
		*frame = rest;
	frames->next += frame->length;
	return true;
}
