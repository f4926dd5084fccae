/* SPDX-License-Identifier: GPL-2.0 */
/* Commands for the simulator itself, and the socket that takes them. */
#ifndef CONTROL_H
#define CONTROL_H

#include "base/util.h"

/* Carries out one command. Returns NULL, or what is wrong. */
const char *control_run(char *line, FILE *answer);
void control_listen(const char *path);
int control_send(const char *path, char *const *words);

#endif
