/* SPDX-License-Identifier: GPL-2.0 */
/* A file that becomes readable when a device, a link to one, or its permissions may have come. */
#ifndef ARRIVALS_H
#define ARRIVALS_H

#include <stdbool.h>

/* The caller closes it. */
int arrivals_open(void);
/* Returns whether there was any news since the last call. */
bool arrivals_take(int fd);
/* Until the next news, it also counts when a program closes an input device. */
void arrivals_watch_closes(int fd);

#endif
