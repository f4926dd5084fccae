/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Enough of the kernel to compile the drivers' pure parts for lcdctl and the
 * fuzzers. The Makefile puts empty files in place of the headers they include.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <linux/types.h>
#include <string.h>
#include <strings.h>

#include "util.h"

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int16_t s16;

#endif
