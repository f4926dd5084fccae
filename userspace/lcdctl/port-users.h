/* SPDX-License-Identifier: GPL-2.0 */
/* Whether something else has a serial port. @port is its node, with no link in the path. */
#ifndef PORT_USERS_H
#define PORT_USERS_H

#include "display/display.h"

bool port_is_console(const char *port);
/* The name and number of a process that has it open, or empty. Only root sees them all. */
struct string port_holder(const char *port);
/* Finds the display that is attached to @port, which may be a link. */
bool display_on_port(const char *port, struct display *display);

#endif
