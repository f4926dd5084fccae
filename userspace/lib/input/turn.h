/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Taking turns where the kernel has no windows: the newest process that has joined on a file
 * has the turn. Its place is a lock, so it leaves when it closes the file, however it ends.
 */
#ifndef TURN_H
#define TURN_H

#include "base/util.h"

/* Joins the queue on @fd, and returns the caller's place in it. */
int64_t turn_join(int fd);
bool turn_is_mine(int fd, int64_t place);
/* For a child: takes over @place, and waits until all who joined after it have left. */
bool turn_await(int fd, int64_t place);

#endif
