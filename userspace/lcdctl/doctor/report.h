/* SPDX-License-Identifier: GPL-2.0 */
/* A report that a person can paste into a bug. It has no serial number and no host's name. */
#ifndef REPORT_H
#define REPORT_H

#include "display/display.h"

/* With a @display, it first asks about that one's hardware checks. */
void report(const struct display *display);

#endif
