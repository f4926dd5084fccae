// SPDX-License-Identifier: GPL-2.0
/* The kernel's string functions that the C library lacks. */

#include <stdarg.h>

#include "devices.h"

/* Knows the one extension that an attribute uses. */
int kernel_format(char *buffer, size_t size, const char *format, ...)
{
	va_list arguments;
	int length;

	va_start(arguments, format);
	if (!strcmp(format, "%*phN\n")) {
		length = 2 * va_arg(arguments, int);
		*bin2hex(buffer, va_arg(arguments, void *), length / 2) = '\n';
		length++;
	} else {
		length = vsnprintf(buffer, size, format, arguments);
	}
	va_end(arguments);
	return length;
}

int kstrtouint(const char *text, unsigned int base, unsigned int *value)
{
	char *end;
	unsigned long number = strtoul(text, &end, (int)base);

	if (!isdigit((u8)*text) || !sysfs_streq(end, "") || number > UINT_MAX)
		return -EINVAL;
	*value = number;
	return 0;
}

int kstrtou8(const char *text, unsigned int base, u8 *value)
{
	unsigned int number;

	if (kstrtouint(text, base, &number) || number > U8_MAX)
		return -EINVAL;
	*value = number;
	return 0;
}

bool sysfs_streq(const char *a, const char *b)
{
	while (*a && *a == *b) {
		a++;
		b++;
	}
	return (!*a || !strcmp(a, "\n")) && (!*b || !strcmp(b, "\n"));
}

int match_string(const char *const *names, size_t count, const char *text)
{
	for (size_t i = 0; i < count; i++)
		if (sysfs_streq(names[i], text))
			return (int)i;
	return -EINVAL;
}

int hex2bin(u8 *bytes, const char *text, size_t count)
{
	for (; count--; text += 2) {
		if (!isxdigit((u8)text[0]) || !isxdigit((u8)text[1]))
			return -EINVAL;
		*bytes++ = hex_to_bin(text[0]) * 16 + hex_to_bin(text[1]);
	}
	return 0;
}

char *bin2hex(char *text, const void *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		text += sprintf(text, "%02x", ((const u8 *)bytes)[i]);
	return text;
}

void *memchr_inv(const void *bytes, int value, size_t count)
{
	for (const u8 *byte = bytes; count--; byte++)
		if (*byte != value)
			return (void *)byte;
	return NULL;
}
