// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <unistd.h>

#include "draw.h"
#include "fail.h"
#include "font/typeface.h"
#include "input.h"
#include "input/loop.h"
#include "text/direction.h"
#include "text/text.h"

#define PREVIEW "pbm:"

static void choose_region(struct surface *surface, const struct arguments *arguments)
{
	int columns = surface->display.columns, rows = surface->display.rows;
	struct region *region = &surface->region;

	region->row = (int)number_option(arguments, "row", 1, rows, 1) - 1;
	region->column = (int)number_option(arguments, "column", 1, columns, 1) - 1;
	rows -= region->row;
	columns -= region->column;
	region->height = (int)number_option(arguments, "height", 1, rows, rows);
	region->width = (int)number_option(arguments, "width", 1, columns, columns);
}

static int size_in(const char *variable, int most, int fallback)
{
	const char *text = getenv(variable);
	long size;

	return text && parse_number(text, 1, INT_MAX, &size) ? (int)MIN(size, most) : fallback;
}

static const char *display_name(const struct arguments *arguments)
{
	const char *name = option(arguments, "display") ?: getenv("AUXLCD_DISPLAY");

	return name ?: "";
}

static bool wants_stream(const struct arguments *arguments)
{
	return !strcmp(display_name(arguments), "-");
}

static bool wants_preview(const struct arguments *arguments)
{
	return !strncmp(display_name(arguments), PREVIEW, strlen(PREVIEW));
}

bool draws_on_stdout(const struct arguments *arguments)
{
	return wants_stream(arguments) || wants_preview(arguments);
}

static struct display choose_preview(const struct arguments *arguments)
{
	struct string size = string_of("%s", display_name(arguments) + strlen(PREVIEW));
	char *height = size.text, *width = strsep(&height, "x");
	long across = number("the width in " PREVIEW "WIDTHxHEIGHT", width, CELL_HEIGHT, MAX_DOTS);
	long down = number("the height in " PREVIEW "WIDTHxHEIGHT", height ?: "", CELL_HEIGHT,
			   MAX_DOTS);

	if (isatty(STDOUT_FILENO))
		errx(EXIT_USAGE, "a PBM is of no use on a terminal: send it to a file or a pipe");
	return display_preview((int)across, (int)down);
}

void open_shared_screen(struct surface *surface, const struct arguments *arguments,
			unsigned int kinds)
{
	struct display display;
	struct error error;

	if (kinds & STREAM && wants_stream(arguments))
		display = display_on_stream(size_in("COLUMNS", MAX_COLUMNS, 16),
					    size_in("LINES", MAX_ROWS, 2));
	else if (kinds & PIXELS && wants_preview(arguments))
		display = choose_preview(arguments);
	else
		display = choose_display(arguments, kinds & ~STREAM);
	if (!surface_open(surface, &display, &error))
		fail_with(&error);
	choose_region(surface, arguments);
}

/* Returns false if there is none, or if --display names another display. */
static bool open_script_window(struct surface *surface, const struct arguments *arguments)
{
	const char *shelf = getenv("AUXLCD_WINDOW"), *name = option(arguments, "display");
	struct display named;
	struct error error;

	if (!shelf || !*shelf || draws_on_stdout(arguments))
		return false;
	if (!surface_open_shelved(surface, (int)number("AUXLCD_WINDOW", shelf, 0, INT_MAX),
				  &error)) {
		if (name)
			return false;
		fail_with(&error);
	}
	if (!name || (display_find(&named, name, TEXT, &error) &&
		      !strcmp(named.name, surface->display.name)))
		return true;
	surface_close(surface);
	return false;
}

void open_surface(struct surface *surface, const struct arguments *arguments, unsigned int kinds)
{
	if (kinds & TEXT && open_script_window(surface, arguments))
		choose_region(surface, arguments);
	else
		open_shared_screen(surface, arguments, kinds);
}

void move_to_display(struct surface *surface, const struct display *display)
{
	struct error error;

	surface_close(surface);
	if (!surface_open(surface, display, &error))
		fail_with(&error);
}

static void tell_trouble(const struct error *error)
{
	warnx("%s; waiting for it", error->message);
}

void ride_out_trouble(struct surface *surface)
{
	surface->on_trouble = tell_trouble;
}

void show_page(struct surface *surface, const struct page *page)
{
	struct error error;

	if (!surface_show(surface, page, &error))
		fail_with(&error);
}

void wait_until(struct surface *surface, int64_t time)
{
	struct loop loop = { .surface = surface };
	struct error error;

	while (clock_ns() < time)
		if (loop_wait(&loop, time, &error) == LOOP_FAILED)
			fail_with(&error);
}

bool is_too_late(const struct surface *surface, int64_t time)
{
	return !surface->display.is_preview && clock_ns() >= time;
}

void send_escapes(struct surface *surface, const void *bytes, size_t length)
{
	struct error error;

	if (!surface_send(surface, bytes, length, &error))
		fail_with(&error);
}

int finish_drawing(struct surface *surface)
{
	struct error error;

	if (!surface_settle(surface, &error))
		fail_with(&error);
	surface_close(surface);
	typeface_close(surface->typeface);
	return EXIT_SUCCESS;
}

int rows_to_draw(const struct arguments *arguments, const struct surface *surface, int used)
{
	if (option(arguments, "row") && !option(arguments, "height"))
		return MAX(used, surface->page.height);
	return surface->region.height;
}

struct text cells_for(const struct surface *surface, struct text text)
{
	if (surface->typeface && !typeface_is_builtin(surface->typeface)) {
		if (!HAVE_FRIBIDI && has_right_to_left(text))
			errx(EXIT_FAILURE,
			     BUILT_WITHOUT("FriBidi", "text that runs from right to left"));
		return typesettable(text);
	}
	text = printable(text,
			 !strcmp(display_attribute(&surface->display, "charset").text, "japanese"));
	if (!text.characters)
		fail("the text");
	return text;
}

struct text text_to_show(const struct arguments *arguments, const struct surface *surface)
{
	struct text text = cells_for(surface, text_argument(arguments, arguments->words));

	return option(arguments, "glyphs") ? with_glyphs(text) : text;
}

struct text string_to_show(const struct arguments *arguments, const struct surface *surface,
			   const char *string)
{
	struct text text =
		cells_for(surface, text_of((struct bytes){ (uint8_t *)string, strlen(string) }));

	return option(arguments, "glyphs") ? with_glyphs(text) : text;
}
