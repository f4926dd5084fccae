/* SPDX-License-Identifier: GPL-2.0 */
/* Where a device is plugged in, in words that do not depend on the order in which things appear. */
#ifndef PLACE_H
#define PLACE_H

#include "base/files.h"

/*
 * For a device's folder in sysfs, or a link to one: such as soc/fe804000.i2c/i2c/0x3c, or
 * usb-SERIAL. Empty if it has none, as on a pty.
 */
struct string place_of(const char *device);

#endif
