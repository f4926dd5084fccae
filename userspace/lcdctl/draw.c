// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <unistd.h>

#include "display/paint.h"
#include "draw.h"
#include "fail.h"
#include "font/typeface.h"
#include "input.h"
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

static struct display display_of_size(const char *what, const char *text)
{
	struct string size = string_of("%s", text);
	char *height = size.text, *width = strsep(&height, "x");
	long across = number(string_of("the width in %s", what).text, width, CELL_PITCH, MAX_DOTS);
	long down = number(string_of("the height in %s", what).text, height ?: "", CELL_HEIGHT,
			   MAX_DOTS);

	return display_preview((int)across, (int)down);
}

static struct display choose_preview(const struct arguments *arguments)
{
	struct display display =
		display_of_size(PREVIEW "WIDTHxHEIGHT", display_name(arguments) + strlen(PREVIEW));

	if (isatty(STDOUT_FILENO))
		errx(EXIT_USAGE, "a PBM is of no use on a terminal: send it to a file or a pipe");
	return display;
}

/* In a status screen on a graphic display, the output may have dots. */
static struct display choose_stream(const struct arguments *arguments, unsigned int kinds)
{
	struct display display = display_on_stream(size_in("COLUMNS", MAX_COLUMNS, 16),
						   size_in("LINES", MAX_ROWS, 2));
	const char *pixels = option(arguments, "display") ? NULL : getenv("AUXLCD_PIXELS");

	if (pixels && *pixels) {
		struct display glass = display_of_size("AUXLCD_PIXELS", pixels);
		struct area area;

		display.columns = MIN(display.columns, glass.columns);
		display.rows = MIN(display.rows, glass.rows);
		area = area_of(&glass, (struct region){ 0, 0, display.columns, display.rows });
		display.width = area.width;
		display.height = area.height;
	} else if (!(kinds & TEXT)) {
		errx(EXIT_NO_DISPLAY,
		     "pictures and fonts need a graphic display, and this output is "
		     "text. To preview them, use -d pbm:128x64");
	}
	return display;
}

void open_shared_screen(struct surface *surface, const struct arguments *arguments,
			unsigned int kinds)
{
	bool whole = kinds & WHOLE || (kinds & PIXELS && !*display_name(arguments));
	struct display display;
	struct error error;

	if (kinds & STREAM && wants_stream(arguments))
		display = choose_stream(arguments, kinds);
	else if (kinds & PIXELS && wants_preview(arguments))
		display = choose_preview(arguments);
	else if (kinds & WHOLE && *display_name(arguments))
		display = choose_display(arguments, TEXT | PIXELS);
	else
		display = choose_display(arguments, kinds & (TEXT | PIXELS));
	whole |= kinds & PIXELS && display.is_named_whole;
	if (!(whole ? surface_open_whole : surface_open)(surface, &display, &error))
		fail_with(&error);
	if (!(kinds & TEXT) && !surface_has_dots(surface))
		errx(EXIT_USAGE, "%s is not a graphic display", display.name);
	choose_region(surface, arguments);
}

/* Whether the user has named the display of the script's window, or none. */
static bool is_meant(const struct surface *window, const char *name)
{
	struct display named;
	struct error error;

	return !name || (display_find(&named, name, TEXT | PIXELS, &error) &&
			 (!strcmp(named.name, window->display.name) ||
			  !strcmp(named.twin, window->display.name)));
}

/* Returns false if there is none, or if it cannot be what the command is to draw on. */
static bool open_script_window(struct surface *surface, const struct arguments *arguments,
			       unsigned int kinds)
{
	const char *handover = getenv("AUXLCD_WINDOW"), *name = option(arguments, "display");
	struct error error;

	if (!handover || !*handover || draws_on_stdout(arguments))
		return false;
	if (!surface_open_handed_over(surface, (int)number("AUXLCD_WINDOW", handover, 0, INT_MAX),
				      &error)) {
		if (name)
			return false;
		fail_with(&error);
	}
	if (is_meant(surface, name) && (kinds & TEXT || surface_has_dots(surface)))
		return true;
	surface_close(surface);
	return false;
}

void open_surface(struct surface *surface, const struct arguments *arguments, unsigned int kinds)
{
	if (open_script_window(surface, arguments, kinds))
		choose_region(surface, arguments);
	else
		open_shared_screen(surface, arguments, kinds);
}

void make_window(struct surface *surface, unsigned int flags)
{
	struct error error;

	ride_out_trouble(surface);
	if (!surface_make_window(surface, flags, &error))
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

void wait_until(struct loop *loop, int64_t time)
{
	struct error error;

	while (clock_ns() < time)
		if (loop_wait(loop, time, &error) == LOOP_FAILED)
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
		text = typeface_shape(surface->typeface, typesettable(text));
	} else {
		text = printable(text, !strcmp(display_attribute(&surface->display, "charset").text,
					       "japanese"));
	}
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
