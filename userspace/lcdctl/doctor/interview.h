/* SPDX-License-Identifier: GPL-2.0 */
/* Walking a person through the hardware checks of a display. */
#ifndef INTERVIEW_H
#define INTERVIEW_H

#include "display/display.h"

/* Talks on standard error, and writes a line for each point to @answers. */
void interview(const struct display *display, FILE *answers, FILE *traces);

#endif
