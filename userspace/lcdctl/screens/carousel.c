// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "carousel.h"

#define REFRESH_LINE "\n# refresh: "
#define MAX_REFRESH_SECONDS 86400

/* Running a script is what a screen costs, so one whose figures change slowly can say so. */
static int64_t own_refresh_time(const struct carousel *carousel)
{
	int fd = open(string_of("%s/%.255s", carousel->folder, carousel->name.text).text,
		      O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char start[1024] = "";
	const char *line =
		read(fd, start, sizeof(start) - 1) > 0 ? strstr(start, REFRESH_LINE) : NULL;
	long seconds = line ? strtol(line + strlen(REFRESH_LINE), NULL, 10) : 0;

	close_file(&fd);
	return MIN(MAX(seconds, 1), MAX_REFRESH_SECONDS) * SECOND;
}

static void finish(struct carousel *carousel, bool failed, struct string notice)
{
	int64_t now = clock_ns();

	program_stop(&carousel->program);
	carousel->has_news = true;
	carousel->failed = failed;
	carousel->notice = notice;
	*carousel->first_silent.text = 0;
	if (!carousel->turn_ends)
		carousel->turn_ends = now + carousel->turn_time;
	carousel->due = now + (carousel->refresh_time ?: own_refresh_time(carousel));
}

static void fail_as(struct carousel *carousel, const char *reason)
{
	finish(carousel, true, string_of("%.255s\n%s", carousel->name.text, reason));
}

static void start(struct carousel *carousel)
{
	struct string path = string_of("%s/%.255s", carousel->folder, carousel->name.text);

	carousel->due = clock_ns() + carousel->patience;
	if (!*carousel->name.text)
		finish(carousel, false, string_of("No screens in %s", carousel->folder));
	else if (!program_start(&carousel->program, path.text, carousel->environment,
				carousel->account))
		fail_as(carousel, strerror(errno));
}

void carousel_step(struct carousel *carousel, int direction)
{
	program_stop(&carousel->program);
	carousel->name = program_after(carousel->folder, carousel->name.text, direction);
	carousel->direction = direction;
	carousel->turn_ends = 0;
	start(carousel);
}

void carousel_pause(struct carousel *carousel)
{
	program_stop(&carousel->program);
	carousel->has_news = false;
	carousel->turn_ends = carousel->due = 0;
}

int64_t carousel_run(struct carousel *carousel)
{
	int64_t now = clock_ns(), turn_ends = INT64_MAX;

	if (carousel->turn_ends && !carousel->held)
		turn_ends = carousel->turn_ends;
	if (now >= turn_ends)
		carousel_step(carousel, 1);
	else if (now < carousel->due)
		return MIN(carousel->due, turn_ends);
	else if (carousel->program.pid)
		fail_as(carousel, "no answer");
	else
		start(carousel);
	return now;
}

/* A program that prints nothing passes its turn on, until all have done so. */
static void pass(struct carousel *carousel)
{
	struct string next =
		program_after(carousel->folder, carousel->name.text, carousel->direction);

	if (!*carousel->first_silent.text)
		carousel->first_silent = carousel->name;
	if (!strcmp(next.text, carousel->first_silent.text) ||
	    !file_exists("%s/%s", carousel->folder, carousel->first_silent.text))
		finish(carousel, false, string_of(" "));
	else
		carousel_step(carousel, carousel->direction);
}

pid_t carousel_reap(struct carousel *carousel)
{
	pid_t running = carousel->program.pid, child;
	int status;

	child = program_reap(&carousel->program, &status);
	if (child <= 0 || child != running)
		return child;
	if (WIFSIGNALED(status))
		fail_as(carousel, string_of("signal %d", WTERMSIG(status)).text);
	else if (WEXITSTATUS(status))
		fail_as(carousel, string_of("failed (%d)", WEXITSTATUS(status)).text);
	else if (carousel->program.length)
		finish(carousel, false, (struct string){ "" });
	else
		pass(carousel);
	return child;
}
