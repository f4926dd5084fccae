/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's arithmetic, bits and strings: all that the drivers' pure parts need. */
#ifndef HOSTED_BASICS_H
#define HOSTED_BASICS_H

#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdlib.h>

#include "base/kernel-shim.h"

typedef uint64_t u64;
typedef int64_t s64;
typedef int32_t s32;
typedef int8_t s8;

#define U8_MAX UINT8_MAX
#define SZ_64K 0x10000
#define BITS_PER_BYTE 8
#define U32_MAX UINT32_MAX
#define U64_MAX UINT64_MAX
#define BITS_PER_LONG (8 * sizeof(long))
#define __aligned(bytes) __attribute__((aligned(bytes)))
#define fallthrough __attribute__((__fallthrough__))
#define BUILD_BUG_ON(condition) _Static_assert(!(condition), #condition)
#define WARN_ON_ONCE(condition) ((condition) ? (abort(), 1) : 0)
#define max(a, b)                        \
	({                               \
		__auto_type max_a = (a); \
		__auto_type max_b = (b); \
		MAX(max_a, max_b);       \
	})
#define min_not_zero(a, b) ((a) && (b) ? MIN(a, b) : (a) + (b))
#define clamp(value, low, high) min(max(value, low), high)
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define clamp_t(type, value, low, high) clamp((type)(value), (type)(low), (type)(high))
#define DIV_ROUND_UP(n, d) ((n) / (d) + ((n) % (d) > 0))
#define DIV_ROUND_CLOSEST(n, d) (((n) + (d) / 2) / (d))
#define GENMASK(high, low) ((2UL << (high)) - (1UL << (low)))
#define cpu_to_le64 htole64
#define le64_to_cpu le64toh
#define le32_to_cpu le32toh
#define rol64(word, by) ((word) << (by) | (word) >> (64 - (by)))
#define swap(a, b)                         \
	({                                 \
		__auto_type swapped = (a); \
		(a) = (b);                 \
		(b) = swapped;             \
	})
#define __ffs __builtin_ctzl
#define hweight_long __builtin_popcountl

#define DECLARE_BITMAP(name, bits) unsigned long name[DIV_ROUND_UP(bits, BITS_PER_LONG)]
#define test_bit(bit, map) (1 & (map)[(bit) / BITS_PER_LONG] >> (bit) % BITS_PER_LONG)
#define __set_bit(bit, map) assign_bit(bit, map, true)
#define __clear_bit(bit, map) assign_bit(bit, map, false)
#define set_bit __set_bit
#define test_and_clear_bit __clear_bit
#define __test_and_set_bit __set_bit
#define __test_and_clear_bit __clear_bit
#define __assign_bit assign_bit
#define find_first_bit(map, size) find_next_bit(map, size, 0)
#define bitmap_empty(map, size) (!bitmap_weight(map, size))
#define for_each_set_bit(bit, map, size)         \
	for ((bit) = 0; (bit) < (size); (bit)++) \
		if (test_bit(bit, map))

static inline bool assign_bit(unsigned long bit, unsigned long *map, bool value)
{
	bool old = test_bit(bit, map);

	map[bit / BITS_PER_LONG] ^= (unsigned long)(old != value) << bit % BITS_PER_LONG;
	return old;
}

static inline unsigned long find_next_bit(const unsigned long *map, size_t size, size_t bit)
{
	while (bit < size && !test_bit(bit, map))
		bit++;
	return MIN(bit, size);
}

static inline unsigned int bitmap_weight(const unsigned long *map, size_t size)
{
	unsigned int weight = 0;

	while (size--)
		weight += test_bit(size, map);
	return weight;
}

#define swab64 __builtin_bswap64
#define bitrev32(word)                                                                        \
	((u32)bitrev8(word) << 24 | bitrev8((word) >> 8) << 16 | bitrev8((word) >> 16) << 8 | \
	 bitrev8((word) >> 24))

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (int bit = 0; bit < 8; bit++)
		reversed = reversed << 1 | (byte >> bit & 1);
	return reversed;
}

static inline void memset32(uint32_t *words, uint32_t value, size_t count)
{
	while (count--)
		*words++ = value;
}

#endif
