// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>

#include "machine.h"

/* Enough for the largest file that we read, which is a distribution's modules.dep. */
#define MAX_FILE_BYTES (16 << 20)

const char *machine_root(void)
{
	const char *root = getenv("AUXLCD_ROOT");

	return root ? root : "";
}

struct string machine_path(const char *format, ...)
{
	struct string path;
	va_list arguments;

	va_start(arguments, format);
	string_fill(&path, format, arguments);
	va_end(arguments);
	return string_of("%s%s", machine_root(), path.text);
}

struct string machine_release(void)
{
	struct string release = read_line("%s/proc/sys/kernel/osrelease", machine_root());
	struct utsname kernel;

	if (!*release.text && !uname(&kernel))
		release = string_of("%s", kernel.release);
	return release;
}

const char *next_boot_option(char **words, const char *start)
{
	const char *word;

	/* What follows two dashes is for init. */
	while ((word = strsep(words, " \t\r")) && strcmp(word, "--") != 0)
		if (starts_with(word, start))
			return word + strlen(start);
	return NULL;
}

struct string machine_console_map(void)
{
	struct string line = read_line("%s/proc/cmdline", machine_root()), map = { "" };
	char *words = line.text;
	const char *options;

	while ((options = next_boot_option(&words, "fbcon="))) {
		const char *found = strstr(options, "map:");

		if (found)
			map = string_of("%.*s", (int)strcspn(found + 4, ","), found + 4);
	}
	return map;
}

char *read_whole(const char *path, size_t *length)
{
	FILE *file = fopen(path, "re"), *copy;
	char *bytes = NULL, part[4096];
	size_t total = 0, got;

	if (!file)
		return NULL;
	copy = open_memstream(&bytes, &total);
	if (copy) {
		while (!feof(file) && !ferror(file) && ftell(copy) < MAX_FILE_BYTES) {
			got = fread(part, 1, sizeof(part), file);
			fwrite(part, 1, got, copy);
		}
		fclose(copy);
	}
	if (ferror(file)) {
		free(bytes);
		bytes = NULL;
	}
	fclose(file);
	if (length)
		*length = bytes ? total : 0;
	return bytes;
}

bool is_same_file(const char *path, const char *other)
{
	struct stat a, b;

	return !stat(path, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool has_word(const char *words, const char *word)
{
	size_t length = strchr(word, ' ') ? 0 : strlen(word);

	for (const char *at = words; length && (at = strstr(at, word)); at++)
		if ((at == words || at[-1] == ' ') && (!at[length] || at[length] == ' '))
			return true;
	return false;
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}
