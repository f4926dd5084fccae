// SPDX-License-Identifier: GPL-2.0
/* The time, and what the simulator is waiting for. */

#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "events.h"

#define MAX_WATCHED 32

int64_t now;
int64_t deadline;
bool quitting;

static struct pollfd watched[MAX_WATCHED];
static bool (*handlers[MAX_WATCHED])(int fd);
static size_t watched_count;
static struct pollfd wakers[MAX_WATCHED];
static size_t waker_count;

void wake_at(int64_t time)
{
	if (!deadline || time < deadline)
		deadline = time;
}

void wake_on(int fd)
{
	if (waker_count < MAX_WATCHED)
		wakers[waker_count++] = (struct pollfd){ .fd = fd, .events = POLLIN };
}

void watch(int fd, bool (*ready)(int fd))
{
	if (watched_count == MAX_WATCHED) {
		close(fd);
		return;
	}
	watched[watched_count] = (struct pollfd){ .fd = fd, .events = POLLIN };
	handlers[watched_count++] = ready;
}

static void serve_ready_files(void)
{
	for (size_t i = watched_count; i--;) {
		if (!watched[i].revents || handlers[i](watched[i].fd))
			continue;
		close(watched[i].fd);
		watched[i] = watched[--watched_count];
		handlers[i] = handlers[watched_count];
	}
}

void await_event(const sigset_t *signals)
{
	int64_t left = MAX(deadline - now, 0);
	struct timespec wait = { left / SECOND, left % SECOND };
	struct pollfd all[2 * MAX_WATCHED];
	int ready;

	memcpy(all, watched, watched_count * sizeof(*all));
	memcpy(all + watched_count, wakers, waker_count * sizeof(*all));
	ready = ppoll(all, watched_count + waker_count, deadline ? &wait : NULL, signals);
	memcpy(watched, all, watched_count * sizeof(*all));
	waker_count = 0;
	now = clock_ns();
	if (ready > 0)
		serve_ready_files();
}
