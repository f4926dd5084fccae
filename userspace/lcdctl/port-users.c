// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "port-users.h"

bool port_is_console(const char *port)
{
	return has_word(read_line("%s/sys/class/tty/console/active", machine_root()).text,
			last_part(port));
}

/* It compares names, because stat() on another process's file may wait for a dead server. */
struct string port_holder(const char *port)
{
	struct string holder = { "" };
	glob_t files = { 0 };

	add_matches("/proc/[1-9]*/fd/*", &files);
	for (size_t i = 0; i < files.gl_pathc && !*holder.text; i++) {
		char target[PATH_MAX] = "";
		int process = atoi(files.gl_pathv[i] + strlen("/proc/"));

		if (readlink(files.gl_pathv[i], target, sizeof(target) - 1) > 0 &&
		    !strcmp(target, port))
			holder = string_of("%s (process %d)",
					   read_line("/proc/%d/comm", process).text, process);
	}
	globfree(&files);
	return holder;
}

bool display_on_port(const char *port, struct display *display)
{
	struct display *all;
	size_t count = display_list(&all);
	char real[PATH_MAX];
	bool found = false;

	for (size_t i = 0; i < count && !found && realpath(port, real); i++) {
		found = strstr(all[i].device, string_of("/%s/", last_part(real)).text);
		*display = all[i];
	}
	free(all);
	return found;
}
