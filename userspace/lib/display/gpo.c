// SPDX-License-Identifier: GPL-2.0
/* One line of a gpiochip, through libgpiod 1 or 2. */

#include <errno.h>

#include "gpo.h"

#define LEAVE (-1)

#if HAVE_LIBGPIOD

#include <gpiod.h>

#define CONSUMER "lcdctl"

/* Each use_line() sets a level, or reads it for LEAVE. Only libgpiod 1 defines this macro. */
#ifdef GPIOD_LINE_BULK_MAX_LINES

static int use_line(struct gpiod_chip *chip, unsigned int offset, int level)
{
	struct gpiod_line_request_config config = {
		.consumer = CONSUMER,
		.request_type = level == LEAVE ? GPIOD_LINE_REQUEST_DIRECTION_AS_IS :
						 GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
	};
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	if (!line || gpiod_line_request(line, &config, level > 0))
		return -1;
	return gpiod_line_get_value(line);
}

#else

static int use_line(struct gpiod_chip *chip, unsigned int offset, int level)
{
	struct gpiod_request_config *who = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_line_request *request = NULL;
	int result = -1;

	if (who && settings && lines) {
		gpiod_request_config_set_consumer(who, CONSUMER);
		if (level != LEAVE) {
			gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
			gpiod_line_settings_set_output_value(settings, level);
		}
		if (!gpiod_line_config_add_line_settings(lines, &offset, 1, settings))
			request = gpiod_chip_request_lines(chip, who, lines);
	}
	if (request) {
		result = gpiod_line_request_get_value(request, offset);
		gpiod_line_request_release(request);
	}
	gpiod_line_config_free(lines);
	gpiod_line_settings_free(settings);
	gpiod_request_config_free(who);
	return result;
}

#endif

static int use_chip(const char *path, unsigned int offset, int level)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	int result = chip ? use_line(chip, offset, level) : -1, error = errno;

	if (chip)
		gpiod_chip_close(chip);
	errno = error;
	return result;
}

#else

static int use_chip(const char *path, unsigned int offset, int level)
{
	(void)path;
	(void)offset;
	(void)level;
	errno = ENOSYS;
	return -1;
}

#endif

int gpo_get(const char *chip, unsigned int line)
{
	return use_chip(chip, line, LEAVE);
}

int gpo_set(const char *chip, unsigned int line, bool level)
{
	return use_chip(chip, line, level);
}
