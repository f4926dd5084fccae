/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The ways in which a display is connected, a file for each. They need someone at the terminal.
 * With @agreed, they change a file without asking.
 */
#ifndef WAYS_H
#define WAYS_H

#include "display/display.h"
#include "lcdctl/board/buses.h"

enum outcome { NOT_SET_UP, WORKS_AFTER_REBOOT, WORKS_NOW };

/* Each of these fills in @display if it works now. */
enum outcome set_up_i2c(const struct sighting *sighting, bool agreed, struct display *display);
enum outcome set_up_serial(const char *port, bool agreed, struct display *display);
/* Asks which display is on SPI, GPIOs or a UART, where none can be looked for. */
enum outcome set_up_wired(bool agreed, struct display *display);

#endif
