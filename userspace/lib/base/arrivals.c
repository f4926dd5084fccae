// SPDX-License-Identifier: GPL-2.0

#include <sys/inotify.h>
#include <unistd.h>

#include "arrivals.h"
#include "machine.h"

/* A folder that is missing is tried again when the one above it changes. */
static void watch(int fd)
{
	static const char *const folders[] = { "",	 "/auxlcd",	 "/auxlcd/by-serial",
					       "/input", "/input/by-id", "/input/by-path" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		inotify_add_watch(fd, machine_path("/dev%s", folders[i]).text,
				  IN_CREATE | IN_MOVED_TO | IN_ATTRIB);
}

int arrivals_open(void)
{
	int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	watch(fd);
	return fd;
}

bool arrivals_take(int fd)
{
	char events[4096];

	if (read(fd, events, sizeof(events)) <= 0)
		return false;
	watch(fd);
	return true;
}

void arrivals_watch_closes(int fd)
{
	inotify_add_watch(fd, machine_path("/dev/input").text, IN_MASK_ADD | IN_CLOSE);
}
