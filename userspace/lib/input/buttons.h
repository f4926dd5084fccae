/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the input devices that belong to a front panel. It reads only sysfs. */
#ifndef BUTTONS_H
#define BUTTONS_H

#include "base/files.h"

/* The sysfs folder of a display's event device, or empty. @display_folder may be a pattern. */
struct string find_keypad(const char *display_folder);
/*
 * Whether the event device with this sysfs folder is a knob on GPIOs, or buttons on GPIOs that
 * all have a front panel's codes. So a keyboard or a power button never is.
 */
bool is_control(const char *event_folder);
/* Adds the sysfs folder of each such device to @found. */
void find_controls(glob_t *found);
struct string event_node(const char *event_folder);

#endif
