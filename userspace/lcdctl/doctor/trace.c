// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/machine.h"
#include "trace.h"

#define TRACING "/sys/kernel/tracing"
/* So few that no CPU's buffer is full before them, and has dropped another program's write. */
#define MAX_LINES 60

static struct string folder(void)
{
	return machine_path(TRACING "/instances/lcdctl-%d", getpid());
}

static bool set(const char *name, const char *value)
{
	return write_text(string_of("%s/%s", folder().text, name).text, value);
}

bool trace_is_possible(void)
{
	return !access(machine_path(TRACING "/events/auxlcd/enable").text, W_OK);
}

static void cancel(void)
{
	rmdir(folder().text);
}

bool trace_start(const struct display *display)
{
	struct string ours = string_of("device == \"%.31s\"", last_part(display->device));

	if (!mkdir(folder().text, 0700) && set("options/overwrite", "0") &&
	    set("options/irq-info", "0") && set("buffer_size_kb", "64") &&
	    set("events/auxlcd/auxlcd_transfer/filter", ours.text) &&
	    set("events/auxlcd/auxlcd_refresh/filter", ours.text) &&
	    set("events/auxlcd/auxlcd_state/filter", ours.text) &&
	    set("events/auxlcd/auxlcd_write/filter", string_of("group != %d", getpgrp()).text) &&
	    set("events/auxlcd/auxlcd_write/enable", "1") && set("events/auxlcd/enable", "1"))
		return true;
	cancel();
	return false;
}

/* Leaves out each line's task and CPU, which end with a bracket. */
static void print_events(char *rest, enum trace shown, FILE *stream)
{
	int count = 0;

	for (char *line; (line = strsep(&rest, "\n"));) {
		char *time = strstr(line, "] ");

		if (shown == TRACE_FAILURES && strstr(line, "] = 0"))
			break;
		if (*line != '#' && time && count++ < MAX_LINES)
			fprintf(stream, "%s\n", time + 1 + strspn(time + 1, " "));
	}
	if (count > MAX_LINES)
		fprintf(stream, "and at least %d more\n", count - MAX_LINES);
}

static void print_trace(char *events, enum trace shown, const char *title, FILE *stream)
{
	fprintf(stream, "### %s\n", title);
	if (events && strstr(events, "auxlcd_write:"))
		fputs("left out, because another program wrote to a display\n", stream);
	else
		print_events(events, shown, stream);
}

void trace_stop(enum trace shown, const char *title, FILE *stream)
{
	char *events;

	set("tracing_on", "0");
	events = read_whole(string_of("%s/trace", folder().text).text, NULL);
	cancel();
	if (shown != TRACE_NOTHING)
		print_trace(events, shown, title, stream);
	free(events);
}
