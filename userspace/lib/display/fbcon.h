/* SPDX-License-Identifier: GPL-2.0 */
/* Which framebuffer the kernel's console draws on. Framebuffers go by their numbers. */
#ifndef FBCON_H
#define FBCON_H

#include "base/error.h"

#define FBCON_FRAMEBUFFERS 32

/* Waits until the kernel has finished adding @framebuffer, and so has placed the console. */
void fbcon_await(int framebuffer);
/* Whether a console is assigned to it. That can be so while the console is switched off. */
bool fbcon_is_assigned(int framebuffer);
/* Whether a console draws on it. */
bool fbcon_is_on(int framebuffer);
/* Whether the console has had a framebuffer, and has been taken off them all. */
bool fbcon_is_switched_off(void);
/* Moves the consoles of one framebuffer to another. */
bool fbcon_move(int from, int to, struct error *error);
/* Gives it every console. */
bool fbcon_give(int framebuffer, struct error *error);
/* Takes the console off all framebuffers. */
bool fbcon_unbind(struct error *error);

#endif
