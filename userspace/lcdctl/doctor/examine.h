/* SPDX-License-Identifier: GPL-2.0 */
/* The whole examination. */
#ifndef EXAMINE_H
#define EXAMINE_H

#include "lcdctl/board/boot-config.h"

/* Prints what it finds, and returns whether all is well. */
bool examine(void);

#endif
