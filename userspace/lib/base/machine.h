/* SPDX-License-Identifier: GPL-2.0 */
/* The system that we run on: its files, its kernel and the kernel's command line. */
#ifndef MACHINE_H
#define MACHINE_H

#include "files.h"

/* Empty, unless a test has put a tree of files in the machine's place with AUXLCD_ROOT. */
const char *machine_root(void);
/* An absolute path, under that root. */
struct string machine_path(const char *format, ...) PRINTF(1);
/* As uname -r prints it. */
struct string machine_release(void);
/* Takes the next word of a command line that starts with @start, and returns the rest of it. */
const char *next_boot_option(char **words, const char *start);
/* What follows map: in the running kernel's fbcon= option; empty if there is none. */
struct string machine_console_map(void);

/* With a NUL added, for the caller to free. NULL if it cannot be read. @length may be NULL. */
char *read_whole(const char *path, size_t *length);
bool is_same_file(const char *path, const char *other);
bool starts_with(const char *text, const char *start);
/* Whether @word is among @words, which have spaces between them. */
bool has_word(const char *words, const char *word);
const char *last_part(const char *path);

#endif
