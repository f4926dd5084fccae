/* SPDX-License-Identifier: GPL-2.0 */
/* The pattern that reveals a wrong size, chip, rotation or ROM. */
#ifndef PATTERN_H
#define PATTERN_H

#include "display/surface.h"

void show_pattern(struct surface *surface);

#endif
