// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>

#include "turn.h"

/* A place is a read lock on one byte of the file, whose offset is the time of joining. */
int64_t turn_join(int fd)
{
	struct flock lock = { .l_type = F_RDLCK, .l_start = clock_ns(), .l_len = 1 };

	/* This can block only briefly, on the lock of a turn_await() that has just succeeded. */
	fcntl(fd, F_SETLKW, &lock);
	return lock.l_start;
}

bool turn_is_mine(int fd, int64_t place)
{
	struct flock later = { .l_type = F_WRLCK, .l_start = place + 1 };

	return fcntl(fd, F_GETLK, &later) || later.l_type == F_UNLCK;
}

bool turn_await(int fd, int64_t place)
{
	struct flock own = { .l_type = F_RDLCK, .l_start = place, .l_len = 1 };
	struct flock later = { .l_type = F_WRLCK, .l_start = place + 1 };

	return !fcntl(fd, F_SETLK, &own) && !fcntl(fd, F_SETLKW, &later);
}
