/* SPDX-License-Identifier: GPL-2.0 */
/* What each file in commands/ defines, and what they all use. */
#ifndef COMMAND_H
#define COMMAND_H

#include <string.h>

#include "arguments.h"
#include "fail.h"

#define MANY INT_MAX

struct command {
	const char *name;
	const char *summary;
	const char *usage;
	int min_words;
	int max_words;
	const char *options; /* names with spaces between; one that takes a value ends with = */
	bool gives_answer;   /* its status or its output is what a person has chosen */
	const char *details;
	void (*more_help)(void);
	int (*run)(const struct arguments *arguments); /* returns the exit status */
};

#endif
