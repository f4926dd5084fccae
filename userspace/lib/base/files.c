// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "files.h"

#define KEPT_OF_TOO_LONG 40
#define TOO_LONG "... (too long)"

#define FILL(string, format)                               \
	do {                                               \
		va_list arguments;                         \
		va_start(arguments, format);               \
		string_fill(&(string), format, arguments); \
		va_end(arguments);                         \
	} while (0)

void string_fill(struct string *string, const char *format, va_list arguments)
{
	if (vsnprintf(string->text, sizeof(string->text), format, arguments) >=
	    (int)sizeof(string->text))
		memcpy(string->text + KEPT_OF_TOO_LONG, TOO_LONG, sizeof(TOO_LONG));
}

struct string string_of(const char *format, ...)
{
	struct string string;

	FILL(string, format);
	return string;
}

/* Expands the braces itself, because musl lacks GLOB_BRACE. */
void add_matches(const char *pattern, glob_t *found) /* NOLINT(misc-no-recursion) */
{
	const char *start = strchr(pattern, '{'), *end = start ? strchr(start, '}') : NULL;

	if (!end) {
		glob(pattern, GLOB_APPEND, NULL, found);
		return;
	}
	for (const char *word = start + 1; word <= end;) {
		int length = (int)strcspn(word, ",}"), before = (int)(start - pattern);

		add_matches(string_of("%.*s%.*s%s", before, pattern, length, word, end + 1).text,
			    found);
		word += length + 1;
	}
}

struct string first_match(const char *pattern_format, ...)
{
	struct string pattern, path = { "" };
	glob_t found = { 0 };

	FILL(pattern, pattern_format);
	add_matches(pattern.text, &found);
	if (found.gl_pathc)
		path = string_of("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

struct string read_line(const char *path_format, ...)
{
	struct string path, line = { "" };
	int fd;

	FILL(path, path_format);
	fd = open(path.text, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return line;
	if (read(fd, line.text, sizeof(line.text) - 1) > 0)
		line.text[strcspn(line.text, "\n")] = 0;
	close(fd);
	return line;
}

bool file_exists(const char *path_format, ...)
{
	struct string path;

	FILL(path, path_format);
	return !access(path.text, F_OK);
}

bool write_file(const char *path, const void *bytes, size_t length)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written = fd >= 0 && write(fd, bytes, length) == (ssize_t)length;

	if (fd >= 0)
		close(fd);
	return written;
}

bool write_text(const char *path, const char *text)
{
	return write_file(path, text, strlen(text));
}

/* musl lacks closefrom(), so this uses the system call, or a loop before Linux 5.9. */
void close_from(int first)
{
	if (!syscall(SYS_close_range, first, ~0U, 0))
		return;
	for (long fd = sysconf(_SC_OPEN_MAX); fd >= first; fd--)
		close((int)fd);
}

void close_file(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}
