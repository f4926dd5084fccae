/* SPDX-License-Identifier: GPL-2.0 */
/* Reads the names of a compiled overlay's parameters. */
#ifndef DTBO_H
#define DTBO_H

#include "base/files.h"

/*
 * Lists them in @names, with a space before and after each. Returns false if @path is not a
 * complete overlay.
 */
bool dtbo_parameters(const char *path, struct string *names);

#endif
