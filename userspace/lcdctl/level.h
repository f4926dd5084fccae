/* SPDX-License-Identifier: GPL-2.0 */
/* What brightness and contrast share. */
#ifndef LEVEL_H
#define LEVEL_H

#include "arguments.h"

#define LEVEL_HELP                                                                           \
	"LEVEL is 0 to 255, or a percentage such as 50%. A level that nobody has set, and\n" \
	"that the module cannot tell, is printed as unknown.\n"

/* Prints that level of a display of those @kinds, or sets it. Returns the exit status. */
int level(const struct arguments *arguments, const char *what, unsigned int kinds);

#endif
