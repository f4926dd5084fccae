/* SPDX-License-Identifier: GPL-2.0 */
/* What brightness and contrast share. */
#ifndef LEVEL_H
#define LEVEL_H

#include "display/display.h"

#define LEVEL_HELP                                                                           \
	"LEVEL is 0 to 255, or a percentage such as 50%. A level that nobody has set, and\n" \
	"that the module cannot tell, is printed as unknown.\n"

/* Prints the attribute at @path, or sets it to @word. Returns the exit status. */
int level(const struct display *display, const char *what, const char *path, const char *word);

#endif
