/* SPDX-License-Identifier: GPL-2.0 */
/* What the fuzzed files need of the kernel, beyond what lcdctl's do. */
#ifndef FUZZ_SHIM_H
#define FUZZ_SHIM_H

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

#include "kernel-shim.h"

#define min MIN
#define min_t(type, a, b) MIN((type)(a), (type)(b))
#define clamp_t(type, value, low, high) MIN(MAX((type)(value), (type)(low)), (type)(high))
#define DIV_ROUND_UP(n, d) ((n) / (d) + ((n) % (d) > 0))
#define GENMASK(high, low) ((2UL << (high)) - (1UL << (low)))
#define WARN_ON_ONCE(condition) ((condition) ? (abort(), 1) : 0)
#define __ffs __builtin_ctzl
#define hweight_long __builtin_popcountl
#define for_each_set_bit(bit, word, size)        \
	for ((bit) = 0; (bit) < (size); (bit)++) \
		if (1 & (*(word) >> (bit)))

static inline int hex_to_bin(unsigned char digit)
{
	return !isxdigit(digit) ? -1 : isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

static inline void memset32(uint32_t *words, uint32_t value, size_t count)
{
	while (count--)
		*words++ = value;
}

static inline void check(bool condition)
{
	if (!condition)
		abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
