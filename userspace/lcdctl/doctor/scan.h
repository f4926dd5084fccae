/* SPDX-License-Identifier: GPL-2.0 */
/* Looking for a display on I2C. */
#ifndef SCAN_H
#define SCAN_H

#include "lcdctl/board/buses.h"

/* Prints what to try, and returns the exit status. */
int scan(int bus);

#endif
