/* SPDX-License-Identifier: GPL-2.0 */
/* Rewriting a file so that a signal, a full disk or a power cut leaves the old one or the new. */
#ifndef REPLACE_H
#define REPLACE_H

#include "error.h"

/* It keeps the file's mode and owner, and follows a symbolic link. */
bool replace_file(const char *path, struct bytes bytes, struct error *error);
/*
 * Waits until no other program of ours is changing the machine's settings. Returns a file that
 * holds the lock until it is closed, or -1.
 */
int lock_settings(struct error *error);

#endif
