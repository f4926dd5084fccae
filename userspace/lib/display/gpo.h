/* SPDX-License-Identifier: GPL-2.0 */
/* One line of a gpiochip. Both return its level, or -1 with errno set. */
#ifndef GPO_H
#define GPO_H

#include <stdbool.h>

int gpo_get(const char *chip, unsigned int line);
int gpo_set(const char *chip, unsigned int line, bool level);

#endif
