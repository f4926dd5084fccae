// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/machine.h"
#include "display.h"
#include "place.h"
#include "settings.h"

#define NAMES_FOLDER "/dev/auxlcd/"

struct string display_attribute(const struct display *display, const char *name)
{
	if (!*display->sysfs)
		return (struct string){ "" };
	return read_line("%s/%s", display->sysfs, name);
}

bool display_is_online(const struct display *display)
{
	return strcmp(display_attribute(display, "online").text, "0") != 0;
}

bool display_lists(const struct display *display, const char *name, const char *word)
{
	return has_word(display_attribute(display, name).text, word);
}

/* On I2C, a module that is there at least acknowledges its address. */
bool display_never_answered(const struct display *display)
{
	return !strcmp(display_attribute(display, "firmware").text, "unknown") &&
	       !is_same_file(string_of("%s/device/subsystem", display->sysfs).text,
			     machine_path("/sys/bus/i2c").text);
}

void display_flush(const struct display *display)
{
	int fd = open(display->node, O_WRONLY | O_CLOEXEC);

	if (fd < 0)
		return;
	fsync(fd);
	close(fd);
}

bool display_read_page(const struct display *display, const char *name, struct region region,
		       struct page *page)
{
	FILE *file = fopen(string_of("%s/%s", display->sysfs, name).text, "re");
	char lines[MAX_ROWS * (4 * MAX_COLUMNS + 1)];
	size_t length;

	if (!file)
		return false;
	length = fread(lines, 1, sizeof(lines), file);
	fclose(file);
	page_from_lines(page, region, lines, length);
	return length;
}

bool display_read_pixels(const struct display *display, struct bitmap *bitmap)
{
	FILE *file = fopen(string_of("%s/pixels", display->sysfs).text, "re");
	char digits[3];
	bool fine = file;

	*bitmap = (struct bitmap){ .area = { 0, 0, display->width, display->height } };
	for (int y = 0; fine && y < display->height; y++)
		for (int x = 0; x < display->width && (fine = fscanf(file, "%2s", digits) == 1);
		     x += 8)
			bitmap->rows[y][x / 8] = mirror_bits(strtol(digits, NULL, 16));
	if (file)
		fclose(file);
	return fine;
}

struct display display_on_stream(int columns, int rows)
{
	return (struct display){ .kind = STREAM,
				 .name = "-",
				 .node = "standard output",
				 .columns = columns,
				 .rows = rows };
}

static void set_pixels(struct display *display, int width, int height)
{
	display->kind = PIXELS;
	display->width = width;
	display->height = height;
	display->columns = (width + 1) / (CELL_WIDTH + 1);
	display->rows = height / CELL_HEIGHT;
}

struct display display_preview(int width, int height)
{
	struct display display = { .name = "pbm", .node = "standard output", .is_preview = true };

	set_pixels(&display, width, height);
	return display;
}

static bool describe_text(const char *folder, struct display *display)
{
	display->kind = TEXT;
	snprintf(display->name, sizeof(display->name), "%s", strrchr(folder, '/') + 1);
	snprintf(display->sysfs, sizeof(display->sysfs), "%s", folder);
	display->columns = atoi(display_attribute(display, "columns").text);
	display->rows = atoi(display_attribute(display, "rows").text);
	snprintf(display->model, sizeof(display->model), "%.31s",
		 display_attribute(display, "model").text);
	return display->columns && display->rows;
}

/*
 * Takes the size from the mode, which reads like "U:128x64p-0". The attribute virtual_size
 * would also count the pages that are not in view.
 */
static bool describe_pixels(const char *folder, struct display *display)
{
	struct string mode = read_line("%s/modes", folder);
	char *end = mode.text + strcspn(mode.text, "0123456789");
	int width = (int)strtol(end, &end, 10), height = *end ? atoi(end + 1) : 0;

	set_pixels(display, width, height);
	snprintf(display->name, sizeof(display->name), "%.15s", read_line("%s/name", folder).text);
	snprintf(display->sysfs, sizeof(display->sysfs), "%s/device", folder);
	snprintf(display->model, sizeof(display->model), "%.31s",
		 display_attribute(display, "model").text);
	return !strncmp(display->name, "oled", 4) && file_exists("%s/dither", display->sysfs) &&
	       display->columns && display->rows && width <= MAX_DOTS && height <= MAX_DOTS;
}

static bool describe(const char *folder, struct display *display)
{
	const char *name = strrchr(folder, '/') + 1;
	char real[PATH_MAX];

	*display = (struct display){ 0 };
	if (realpath(string_of("%s/device", folder).text, real))
		snprintf(display->device, sizeof(display->device), "%.255s", real);
	snprintf(display->node, sizeof(display->node), "%s/dev/%s", machine_root(), name);
	return name[0] == 'l' ? describe_text(folder, display) : describe_pixels(folder, display);
}

static int by_name(const void *a, const void *b)
{
	return strverscmp(((const struct display *)a)->name, ((const struct display *)b)->name);
}

/* Whether @text is the character display on @panel. Its device is then a child of the panel's. */
static bool lies_over(const struct display *text, const struct display *panel)
{
	size_t length = strlen(panel->device);

	return text->kind == TEXT && panel->kind == PIXELS && length &&
	       !strncmp(text->device, panel->device, length) &&
	       strrchr(text->device, '/') == text->device + length;
}

static void pair_twins(struct display *displays, size_t count)
{
	for (struct display *text = displays; text < displays + count; text++) {
		for (struct display *panel = displays; panel < displays + count; panel++) {
			if (!lies_over(text, panel))
				continue;
			memcpy(text->twin, panel->name, sizeof(text->twin));
			memcpy(panel->twin, text->name, sizeof(panel->twin));
		}
	}
}

size_t display_list(struct display **displays)
{
	size_t count = 0;
	glob_t found = { 0 };

	*displays = NULL;
	add_matches(machine_path("/sys/class/{auxlcd/lcd,graphics/fb}[0-9]*").text, &found);
	if (found.gl_pathc)
		*displays = calloc(found.gl_pathc, sizeof(**displays));
	if (*displays) {
		for (size_t i = 0; i < found.gl_pathc; i++)
			count += describe(found.gl_pathv[i], &(*displays)[count]);
		qsort(*displays, count, sizeof(**displays), by_name);
		pair_twins(*displays, count);
	}
	globfree(&found);
	return count;
}

struct string display_given_name(const struct display *display)
{
	return setting_kept(place_of(display->device).text, "name");
}

/* What the user has called a display, if @name is such a name or its link; otherwise NULL. */
static const char *as_given_name(const char *name)
{
	if (starts_with(name, NAMES_FOLDER))
		name += strlen(NAMES_FOLDER);
	return is_free_name(name) ? name : NULL;
}

static bool is_called(const struct display *display, const char *name)
{
	char real[PATH_MAX];

	return !strcmp(name, display->name) || !strcmp(name, strrchr(display->node, '/') + 1) ||
	       (realpath(name, real) && !strcmp(real, display->node)) ||
	       (as_given_name(name) &&
		!strcmp(as_given_name(name), display_given_name(display).text));
}

/* As the driver does for /dev/lcd, it prefers a character display to a panel's characters. */
static const struct display *first_of(const struct display *all, size_t count, unsigned int kinds)
{
	const struct display *first = NULL;

	for (const struct display *display = all; display < all + count; display++) {
		if (display->kind & kinds & TEXT && !*display->twin)
			return display;
		if (display->kind & kinds && !first)
			first = display;
	}
	return first;
}

static const struct display *choose(const struct display *all, size_t count, const char *name,
				    unsigned int kinds)
{
	const struct display *chosen = NULL;

	if (!name)
		return first_of(all, count, kinds);
	if (!strcmp(name, "lcd") || !strcmp(name, "/dev/lcd"))
		return first_of(all, count, TEXT);
	/* Both layers of a graphic display answer to a name that the user gave it. */
	for (const struct display *display = all; display < all + count; display++)
		if ((!chosen || !(chosen->kind & kinds)) && is_called(display, name))
			chosen = display;
	return chosen;
}

bool display_find(struct display *display, const char *name, unsigned int kinds,
		  struct error *error)
{
	static const char *const adjectives[] = {
		[TEXT] = "character ", [PIXELS] = "graphic ", [TEXT | PIXELS] = ""
	};
	struct display *all;
	size_t count = display_list(&all);
	const struct display *chosen = choose(all, count, name, kinds);
	bool found = chosen;
	struct stat file;

	if (found)
		*display = *chosen;
	free(all);
	if (!found && name && !strcmp(name, "-"))
		return failure(error, ERROR_NO_DISPLAY,
			       "no display -: this command needs a real one, not standard output. "
			       "To preview a picture or a font, use -d pbm:128x64");
	if (!found && name)
		return failure(error, ERROR_NO_DISPLAY, "no display %s: see lcdctl list", name);
	if (!found)
		return failure(error, ERROR_NO_DISPLAY,
			       "no %sdisplay: lcdctl doctor looks for the reason",
			       adjectives[kinds]);
	if (!(display->kind & kinds))
		return failure(error, ERROR_INPUT, "%s is not a %sdisplay", name,
			       adjectives[kinds]);
	display->is_named_whole = name && as_given_name(name) &&
				  !strcmp(as_given_name(name), display_given_name(display).text);
	if (display->is_named_whole || (name && !lstat(name, &file) && S_ISLNK(file.st_mode)))
		snprintf(display->link, sizeof(display->link), "%s", name);
	return true;
}

bool display_find_twin(const struct display *display, struct display *twin)
{
	struct string name = string_of("%s", display->twin);
	struct error ignored;

	return *name.text && display_find(twin, name.text, TEXT | PIXELS, &ignored);
}

/* How surely @other is @display after a replug: 0 if it is not, and higher the surer. */
static int likeness(const struct display *display, const struct display *other)
{
	if (other->kind != display->kind || other->columns != display->columns ||
	    other->rows != display->rows)
		return 0;
	if (*display->link)
		return is_called(other, display->link);
	if (!strcmp(other->device, display->device))
		return 2;
	return !strcmp(other->name, display->name) && !strcmp(other->model, display->model);
}

bool display_find_again(struct display *display)
{
	struct display *all, old = *display;
	size_t count = display_list(&all);
	int best = 0;

	for (size_t i = 0; i < count; i++) {
		if (likeness(&old, &all[i]) <= best)
			continue;
		best = likeness(&old, &all[i]);
		*display = all[i];
		memcpy(display->link, old.link, sizeof(old.link));
	}
	free(all);
	return best;
}
