// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

static char *scratch(void)
{
	static char buffers[8][PATH_MAX];
	static unsigned int next;

	return buffers[next++ % ARRAY_SIZE(buffers)];
}

const char *path_of(const char *format, ...)
{
	char *path = scratch();
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(path, PATH_MAX, format, arguments);
	va_end(arguments);
	return path;
}

const char *first_match(const char *pattern)
{
	const char *path = NULL;
	glob_t found;

	if (!glob(pattern, GLOB_BRACE, NULL, &found))
		path = path_of("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

const char *read_line(const char *path)
{
	int fd = open(path, O_RDONLY);
	char *line = scratch();
	ssize_t length = fd < 0 ? 0 : read(fd, line, PATH_MAX - 1);

	line[MAX(length, 0)] = 0;
	line[strcspn(line, "\n")] = 0;
	if (fd >= 0)
		close(fd);
	return line;
}

bool write_file(const char *path, const void *bytes, size_t length)
{
	int fd = open(path, O_WRONLY);
	bool written = fd >= 0 && write(fd, bytes, length) == (ssize_t)length;

	if (fd >= 0)
		close(fd);
	return written;
}

const char *find_keypad(const char *display_folder)
{
	return first_match(path_of("%s/device/input/input*/event*", display_folder));
}
