// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "shell.h"

/* Add sbin, which has modinfo and is not in a normal user's path. */
#define SETUP "PATH=$PATH:/usr/sbin:/sbin; exec </dev/null"

struct string shell_output(const char *command)
{
	struct string output = { "" };
	FILE *pipe;
	size_t length;

	fflush(stdout);
	pipe = popen(string_of(SETUP " 2>/dev/null; %s", command).text, "re");
	if (!pipe)
		return output;
	length = fread(output.text, 1, sizeof(output.text) - 1, pipe);
	while (!feof(pipe) && !ferror(pipe))
		fgetc(pipe);
	if (pclose(pipe))
		length = 0;
	if (length && output.text[length - 1] == '\n')
		length--;
	output.text[length] = 0;
	return output;
}

int shell_run(const char *command)
{
	int status;

	fflush(stdout);
	status = system(string_of(SETUP " >&2; set -e; %s", command).text);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
