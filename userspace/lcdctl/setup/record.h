/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Writing a display's lines to the file that makes them last. These show the change, and ask
 * unless @agreed. They return whether the file has the lines afterwards, and exit on an error.
 */
#ifndef RECORD_H
#define RECORD_H

#include "base/util.h"

/* @lines end with NULL. */
bool record_in_config(const char *const *lines, bool agreed);
/* It takes the place of any line that @port has. @options start with a space. */
bool record_in_ports(const char *port, const char *options, bool agreed);

#endif
