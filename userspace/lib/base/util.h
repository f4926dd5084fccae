/* SPDX-License-Identifier: GPL-2.0 */
/* Small things that both tools need. */
#ifndef UTIL_H
#define UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define BIT(n) (1U << (n))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

#define MICROSECOND 1000LL
#define MILLISECOND 1000000LL
#define SECOND 1000000000LL

#define EXIT_USAGE 2

/* The message for a feature whose optional library the build did not find. */
#define BUILT_WITHOUT(library, feature) \
	feature " needs " library ", and this build was made without it"

struct bytes {
	uint8_t *data;
	size_t length;
};

static inline uint8_t mirror_bits(uint8_t byte)
{
	byte = (byte & 0x55) << 1 | (byte >> 1 & 0x55);
	byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
	return byte << 4 | byte >> 4;
}

int64_t clock_ns(void);
/* Decimal, or hexadecimal after 0x. */
bool parse_number(const char *text, long min, long max, long *value);
/*
 * Decodes the next character and moves *@text past it. At the end of the input, at a NUL and
 * at invalid UTF-8, it returns 0 and does not move.
 */
uint32_t utf8_next(const char **text, const char *end);
void utf8_print(FILE *file, uint32_t character);
struct bytes without_byte_order_mark(struct bytes file);
/* One character of a JSON string. */
void json_print(FILE *file, uint32_t character);

#endif
