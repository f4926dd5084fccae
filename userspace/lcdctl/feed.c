// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "draw.h"
#include "fail.h"
#include "feed.h"

void feed_open(struct feed *feed, const struct arguments *arguments, struct surface *surface,
	       const char *separators)
{
	const char *path = option(arguments, "file");

	if (arguments->word_count)
		errx(EXIT_USAGE, "--follow reads lines of input: give no text or values with it");
	*feed = (struct feed){
		.lines.separators = separators,
		.lines.recoder = open_recoder(arguments),
		.loop = { .surface = surface, .files = { STDIN_FILENO }, .file_count = 1 },
		.name = "standard input",
	};
	if (path && strcmp(path, "-") != 0) {
		feed->name = path;
		feed->loop.files[0] = open(path, O_RDONLY | O_CLOEXEC);
		if (feed->loop.files[0] < 0)
			err(EXIT_USAGE, "%s", path);
	}
	if (option(arguments, "follow"))
		ride_out_trouble(surface);
}

bool feed_wait(struct feed *feed, int64_t deadline)
{
	enum happening happening = LOOP_CHANGE;
	struct error error;

	feed->loop.file_count = !feed->lines.ended;
	while (happening == LOOP_CHANGE)
		happening = loop_wait(&feed->loop, deadline, &error);
	if (happening == LOOP_FAILED)
		fail_with(&error);
	if (happening == LOOP_FILE && !lines_read(&feed->lines, feed->loop.files[0]))
		err(EXIT_USAGE, "%s", feed->name);
	return happening == LOOP_FILE;
}

char *feed_latest(struct feed *feed)
{
	char *line, *latest = NULL;

	while ((line = lines_next(&feed->lines)))
		latest = memcpy(feed->latest, line, strlen(line) + 1);
	return latest;
}

void feed_reject(struct feed *feed, const struct error *error)
{
	warnx("%s", error->message);
	feed->status = EXIT_USAGE;
}

int feed_close(struct feed *feed)
{
	if (feed->lines.recoder)
		iconv_close(feed->lines.recoder);
	return feed->status;
}
