/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Whether the kernel's console belongs on a graphic display. The kernel gives it to the first
 * framebuffer, and which one that is changes from boot to boot.
 */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "display.h"

#define NO_FRAMEBUFFER (-1)

/* With auto, the display has the console only while there is no other framebuffer. */
enum console_policy { CONSOLE_AUTO, CONSOLE_ON, CONSOLE_OFF };

/* Their names, and then NULL. */
extern const char *const console_policy_names[];

/* The policy that the user has chosen since the boot, or else the device tree's, or else off. */
enum console_policy console_policy(const struct display *panel);
int console_framebuffer(const struct display *panel);
bool console_is_on(const struct display *panel);
/* The first framebuffer that is not ours, or NO_FRAMEBUFFER. */
int console_monitor(void);
/* Puts the console where the policies of all displays say. */
bool console_settle(struct error *error);
/* Records a new @policy for @panel, which holds until the next boot, and settles the console. */
bool console_choose(const struct display *panel, enum console_policy policy, struct error *error);

#endif
