/* SPDX-License-Identifier: GPL-2.0 */
/* Small files, such as those in sysfs. */
#ifndef FILES_H
#define FILES_H

#include <glob.h>
#include <limits.h>
#include <stdarg.h>

#include "util.h"

/*
 * Returned by value. A pointer to the text of a result lasts only for that statement. A text that
 * does not fit becomes its start and "... (too long)". That is no number, name or file, so
 * whatever takes it fails, with a message that tells why.
 */
struct string {
	char text[PATH_MAX];
};

struct string string_of(const char *format, ...) PRINTF(1);
void string_fill(struct string *string, const char *format, va_list arguments);
/* @pattern may have {a,b}, not nested. @found starts as zeros, and ends with globfree(). */
void add_matches(const char *pattern, glob_t *found);
/* Empty if nothing matches. */
struct string first_match(const char *pattern_format, ...) PRINTF(1);
/* Empty, with errno set, if it cannot be read. */
struct string read_line(const char *path_format, ...) PRINTF(1);
bool file_exists(const char *path_format, ...) PRINTF(1);
/* These two return false with errno set. */
bool write_file(const char *path, const void *bytes, size_t length);
bool write_text(const char *path, const char *text);
/* Closes *@fd unless it is -1, which it then becomes. */
void close_file(int *fd);
/* Closes the file descriptor @first, and all above it. */
void close_from(int first);

#endif
