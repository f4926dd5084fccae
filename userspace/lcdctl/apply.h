/* SPDX-License-Identifier: GPL-2.0 */
/* Giving a display its settings, through sysfs. */
#ifndef APPLY_H
#define APPLY_H

#include "display/display.h"
#include "display/settings.h"

/* The attribute of either layer of @display; empty if it has none of that name. */
struct string setting_path(const struct display *display, const char *name);
bool apply_setting(const struct display *display, struct setting setting, struct error *error);
/* Applies the kept ones. It tells of each bad line, goes on, and then returns false. */
bool apply_kept(const struct display *displays, size_t count);

#endif
