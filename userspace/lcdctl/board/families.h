/* SPDX-License-Identifier: GPL-2.0 */
/* Which nodes and overlays are ours, and what they drive. */
#ifndef FAMILIES_H
#define FAMILIES_H

#include "base/util.h"

/* A pattern for grep -E that finds our drivers' lines in the kernel's log. */
#define LOG_WORDS "mtxorb|ws0010|hd44780|ssd1309fb"

enum family { NOT_OURS, MTXORB, WS0010, HD44780, SSD1309FB };
enum wiring { ON_I2C = 1, ON_SPI = 2, ON_UART = 4, ON_GPIOS = 8 };

/* A disabled node counts as NOT_OURS. */
enum family node_family(const char *node);
enum wiring node_wiring(const char *node);
enum family overlay_family(const char *name);
enum wiring overlay_wiring(const char *name);

#endif
