/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Enough of the kernel to compile the drivers' pure parts for lcdctl and the
 * fuzzers. The Makefile puts empty files in place of the headers they include.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <linux/types.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "util.h"

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int16_t s16;

/* As in the kernel, each argument is evaluated once. */
#define min(a, b)                        \
	({                               \
		__auto_type min_a = (a); \
		__auto_type min_b = (b); \
		MIN(min_a, min_b);       \
	})

static inline int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

#endif
