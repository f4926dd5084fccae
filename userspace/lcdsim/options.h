/* SPDX-License-Identifier: GPL-2.0 */
/* The values that -o and the "set" command change. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "base/util.h"

/* Takes NAME=VALUE, or NAME for NAME=1. Returns NULL, or what is wrong. */
const char *option_set(const char *assignment);
/* The value of an option that the chip has. */
long option_get(const char *name);
void options_help(void);

#endif
