/* SPDX-License-Identifier: GPL-2.0 */
/* Shows the simulated module on a real display, and passes that display's keys back. */
#ifndef MIRROR_H
#define MIRROR_H

#include <stdbool.h>

/*
 * Gives the module the size of @device; with @any_model also a type and keys to
 * match. @keypads are event devices and end with NULL; with none, it looks for the
 * display's own keys. It ends the program if it fails.
 */
void mirror_open(const char *device, const char *const *keypads, bool any_model);
/* Passes on what has changed, and picks up a display that was unplugged. */
void mirror_update(bool with_brightness, bool with_outputs);

#endif
