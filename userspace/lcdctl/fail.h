/* SPDX-License-Identifier: GPL-2.0 */
/* How a command ends when it cannot go on. */
#ifndef FAIL_H
#define FAIL_H

#include <err.h>
#include <stdlib.h>

#include "base/error.h"

#define EXIT_NO_DISPLAY 3
#define EXIT_NO_CHOICE 4

/* Prints the library's error, and exits with the status for its kind. */
_Noreturn void fail_with(const struct error *error);
/* The same for errno. */
_Noreturn void fail(const char *path);

#endif
