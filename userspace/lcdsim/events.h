/* SPDX-License-Identifier: GPL-2.0 */
/* The time, and what the simulator is waiting for. */
#ifndef EVENTS_H
#define EVENTS_H

#include <signal.h>

#include "base/util.h"

/* When the event at hand happened. */
extern int64_t now;
/* The earliest time given to wake_at() since this was last set to 0. */
extern int64_t deadline;
extern bool quitting;

void wake_at(int64_t time);
/* Has the next await_event(), and no later one, end when @fd can be read. */
void wake_on(int fd);
/* Calls @ready whenever @fd can be read, until it returns false; then closes @fd. */
void watch(int fd, bool (*ready)(int fd));
/* Sleeps with the signal mask @signals until the deadline, a watched file or a signal. */
void await_event(const sigset_t *signals);

#endif
