// SPDX-License-Identifier: GPL-2.0
/* Finding the displays. */

#include <glob.h>
#include <unistd.h>

#include "lcdctl.h"

#define MAX_DISPLAYS 300

static bool describe(const char *folder, struct display *display)
{
	const char *name = strrchr(folder, '/') + 1;
	char *end;

	snprintf(display->node, sizeof(display->node), "/dev/%s", name);
	if (name[0] == 'l') {
		display->kind = TEXT;
		snprintf(display->name, sizeof(display->name), "%s", name);
		snprintf(display->sysfs, sizeof(display->sysfs), "%s", folder);
		display->columns = atoi(read_line(path_of("%s/columns", folder)));
		display->rows = atoi(read_line(path_of("%s/rows", folder)));
		return display->columns && display->rows;
	}
	display->kind = PIXELS;
	snprintf(display->name, sizeof(display->name), "%s", read_line(path_of("%s/name", folder)));
	snprintf(display->sysfs, sizeof(display->sysfs), "%s/device", folder);
	display->width = (int)strtol(read_line(path_of("%s/virtual_size", folder)), &end, 10);
	display->height = *end ? atoi(end + 1) : 0;
	display->columns = (display->width + 1) / (CELL_WIDTH + 1);
	display->rows = display->height / CELL_HEIGHT;
	return !strncmp(display->name, "oled", 4) &&
	       !access(path_of("%s/dither", display->sysfs), F_OK);
}

static int by_name(const void *a, const void *b)
{
	return strverscmp(((const struct display *)a)->name, ((const struct display *)b)->name);
}

size_t find_displays(struct display **displays)
{
	static struct display all[MAX_DISPLAYS];
	size_t count = 0;
	glob_t found;

	if (!glob("/sys/class/{auxlcd/lcd,graphics/fb}[0-9]*", GLOB_BRACE, NULL, &found))
		for (size_t i = 0; i < found.gl_pathc && count < MAX_DISPLAYS; i++)
			count += describe(found.gl_pathv[i], &all[count]);
	globfree(&found);
	qsort(all, count, sizeof(*all), by_name);
	*displays = all;
	return count;
}

static bool is_called(const struct display *display, const char *name)
{
	char real[PATH_MAX];

	if (!strcmp(name, "lcd") || !strcmp(name, "/dev/lcd"))
		return display->kind == TEXT;
	return !strcmp(name, display->name) || !strcmp(name, strrchr(display->node, '/') + 1) ||
	       (realpath(name, real) && !strcmp(real, display->node));
}

const struct display *choose_display(unsigned int kinds)
{
	const char *kind = kinds == TEXT ? "character " : kinds == PIXELS ? "graphic " : "";
	const char *name = option("display");
	struct display *displays;
	size_t count = find_displays(&displays);

	for (size_t i = 0; i < count; i++) {
		if (name && !is_called(&displays[i], name))
			continue;
		if (displays[i].kind & kinds)
			return &displays[i];
		if (name)
			errx(EXIT_USAGE, "%s is not a %sdisplay", name, kind);
	}
	if (name)
		errx(EXIT_NO_DISPLAY, "no display %s: see lcdctl list", name);
	errx(EXIT_NO_DISPLAY, "no %sdisplay: lcdctl doctor looks for the reason", kind);
}

bool is_online(const struct display *display)
{
	return strcmp(read_line(path_of("%s/online", display->sysfs)), "0") != 0;
}
