/* SPDX-License-Identifier: GPL-2.0 */
/* The ways to look at the module. */
#ifndef VIEWS_H
#define VIEWS_H

#include "base/util.h"

/* report.c */

void report_state(FILE *json);

/* terminal.c */

void terminal_open(const char *title, bool take_keys);
void terminal_draw(void);
void print_glass(FILE *file);

#endif
