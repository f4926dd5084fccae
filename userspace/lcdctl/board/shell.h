/* SPDX-License-Identifier: GPL-2.0 */
/* Running our own fixed commands. Whatever varies reaches them in the environment. */
#ifndef SHELL_H
#define SHELL_H

#include "base/files.h"

/* The start of what it prints, without the last line's end. Empty if it fails. */
struct string shell_output(const char *command);
/* It gets no input, and its output goes to standard error. Returns its exit status. */
int shell_run(const char *command);

#endif
