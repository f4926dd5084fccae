// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "paint.h"
#include "shelf.h"
#include "surface.h"

static void start(struct surface *surface, const struct display *display, int fd, int shelf)
{
	*surface = (struct surface){
		.display = *display,
		.region = { 0, 0, display->columns, display->rows },
		.fd = fd,
		.shelf = shelf,
	};
}

static bool is_printed(const struct display *display)
{
	return display->kind == STREAM || display->is_preview;
}

static int open_node(const struct display *display)
{
	if (is_printed(display))
		return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
	return open(display->node, (display->kind == TEXT ? O_WRONLY : O_RDWR) | O_CLOEXEC);
}

bool surface_open(struct surface *surface, const struct display *display, struct error *error)
{
	start(surface, display, open_node(display), -1);
	return surface->fd >= 0 || errno_failure(error, display->node);
}

static bool window_has_closed(struct error *error)
{
	return failure(error, ERROR_FAILED,
		       "the window in AUXLCD_WINDOW has closed, or was not passed on");
}

bool surface_open_shelved(struct surface *surface, int shelf, struct error *error)
{
	struct auxlcd_status status;
	struct display display;
	int fd;

	if (shelf_is_abandoned(shelf))
		return window_has_closed(error);
	fd = shelf_get(shelf);
	if (ioctl(fd, AUXLCD_IOC_STATUS, &status) ||
	    !display_find(&display, string_of("lcd%u", status.display).text, TEXT, error)) {
		if (fd >= 0)
			close(fd);
		return failure(error, ERROR_NO_DISPLAY, "the window's display has gone");
	}
	display.columns = (int)status.window.width;
	display.rows = (int)status.window.height;
	start(surface, &display, fd, shelf);
	return true;
}

bool surface_make_window(struct surface *surface, unsigned int flags, struct error *error)
{
	struct region region = surface->region;
	struct auxlcd_window window = { region.column, region.row, region.width,
					region.height, flags,	   AUXLCD_ENCODING_UTF_8 };

	surface->own_window = true;
	surface->window_flags = flags;
	if (!ioctl(surface->fd, AUXLCD_IOC_WINDOW, &window))
		return true;
	if (errno == ENOSPC)
		return failure(error, ERROR_FAILED, "%s has %d windows open, which is the limit",
			       surface->display.name, AUXLCD_MAX_WINDOWS);
	return errno_failure(error, surface->display.node);
}

void surface_change_flags(struct surface *surface, unsigned int set, unsigned int clear)
{
	struct auxlcd_status status;

	surface->window_flags = (surface->window_flags | set) & ~clear;
	if (ioctl(surface->fd, AUXLCD_IOC_STATUS, &status) ||
	    status.window.flags == ((status.window.flags | set) & ~clear))
		return;
	status.window.flags = (status.window.flags | set) & ~clear;
	ioctl(surface->fd, AUXLCD_IOC_WINDOW, &status.window);
}

void surface_close(struct surface *surface)
{
	if (surface->fd >= 0)
		close(surface->fd);
	surface->fd = -1;
}

bool surface_send(struct surface *surface, const void *bytes, size_t length, struct error *error)
{
	if (write(surface->fd, bytes, length) < 0 ||
	    (surface->display.kind == TEXT && fsync(surface->fd)))
		return errno_failure(error, surface->display.node);
	return true;
}

void surface_appear(struct surface *surface)
{
	static const char plain_style[] = "\033[m";
	struct error ignored;

	surface_send(surface, plain_style, strlen(plain_style), &ignored);
}

static unsigned int encoding_of(const struct surface *surface)
{
	struct string name = display_attribute(&surface->display, "encoding");

	if (surface->shelf >= 0)
		return AUXLCD_ENCODING_UTF_8;
	if (!strcmp(name.text, "raw"))
		return AUXLCD_ENCODING_RAW;
	return !strcmp(name.text, "latin1") ? AUXLCD_ENCODING_LATIN1 : AUXLCD_ENCODING_UTF_8;
}

/* Sends the page in one write, so that the display applies it whole. */
static bool send_characters(struct surface *surface, struct error *error)
{
	const struct display *display = &surface->display;
	char bytes[MAX_ROWS * (16 + 4 * MAX_COLUMNS)];
	FILE *stream = fmemopen(bytes, sizeof(bytes), "w");
	struct region region = surface->region;
	long length;

	if (!stream)
		return errno_failure(error, display->node);
	if (display->kind == STREAM)
		paint_lines(stream, &surface->page, region.column);
	else if (surface->own_window)
		paint_escapes(stream, &surface->page, (struct region){ 0 }, region.width,
			      region.height, AUXLCD_ENCODING_UTF_8);
	else
		paint_escapes(stream, &surface->page, region, display->columns, display->rows,
			      encoding_of(surface));
	length = ftell(stream);
	fclose(stream);
	return surface_send(surface, bytes, length, error);
}

static bool print_dots(struct surface *surface, const struct bitmap *picture, struct error *error)
{
	char bytes[MAX_DOTS * MAX_DOTS / 8 + 32];
	FILE *stream = fmemopen(bytes, sizeof(bytes), "w");
	long length;

	if (!stream)
		return errno_failure(error, surface->display.node);
	bitmap_print_pbm(picture, stream);
	length = ftell(stream);
	fclose(stream);
	return surface_send(surface, bytes, length, error);
}

static bool send_dots(struct surface *surface, struct error *error)
{
	const struct display *display = &surface->display;
	struct bitmap picture = { .area = { 0, 0, display->width, display->height } };
	struct area area, own = surface->page.dots.area;
	struct region region = surface->region;

	region.height = surface->page.height;
	area = area_of(display, region);
	paint_dots(&picture, &surface->page, area);
	if (display->is_preview)
		return print_dots(surface, &picture, error);
	if (own.width)
		area = (struct area){ area.left + own.left, area.top + own.top, own.width,
				      MIN(own.height, area.height - own.top) };
	return canvas_write(surface->fd, display, &picture, area, error);
}

static bool is_open(const struct surface *surface, struct error *error)
{
	errno = ENODEV;
	return surface->fd >= 0 || errno_failure(error, surface->display.node);
}

static bool send_page(struct surface *surface, struct error *error)
{
	bool (*send)(struct surface *, struct error *) =
		surface->display.kind == PIXELS ? send_dots : send_characters;

	if (!is_open(surface, error) || (surface->page.width && !send(surface, error)))
		return false;
	surface->troubled = false;
	return true;
}

/*
 * Returns true if @error is an outage that the caller wants to ride out, and reports it
 * once. The driver keeps what it could not send, and sends it when the display answers
 * again.
 */
static bool bear(struct surface *surface, const struct error *error)
{
	if (!surface->on_trouble ||
	    (error->kind != ERROR_OFFLINE && error->kind != ERROR_NO_DISPLAY))
		return false;
	if (!surface->troubled)
		surface->on_trouble(error);
	surface->troubled = true;
	if (error->kind == ERROR_NO_DISPLAY)
		surface_close(surface);
	return true;
}

struct page surface_page(const struct surface *surface)
{
	struct area area = area_of(&surface->display, surface->region);
	struct page page = blank_page(surface->region);

	page.typeface = surface->typeface;
	if (page.typeface)
		page.dots.area = (struct area){ 0, 0, area.width, area.height };
	return page;
}

bool surface_show(struct surface *surface, const struct page *page, struct error *error)
{
	if (memcmp(&surface->page, page, sizeof(*page)) != 0)
		surface->drawn_at = clock_ns();
	surface->page = *page;
	return send_page(surface, error) || bear(surface, error);
}

/* Whether @fd's display has gone. A text display hangs up; a framebuffer's node is removed. */
static bool is_stale(int fd)
{
	struct pollfd state = { .fd = fd };
	struct stat file;

	return poll(&state, 1, 0) > 0 || fstat(fd, &file) || !file.st_nlink;
}

/*
 * Tries to open a display that was away. Failure is normal: a node that is back may refuse
 * us until udev has set its permissions.
 */
static void reopen(struct surface *surface)
{
	struct error ignored;
	struct surface again;

	if (surface->shelf >= 0 && surface_open_shelved(&again, surface->shelf, &ignored)) {
		surface->display = again.display;
		surface->fd = again.fd;
		surface_change_flags(surface, surface->window_flags, 0);
	} else if (surface->shelf < 0 && display_find_again(&surface->display)) {
		surface->fd = open_node(&surface->display);
		if (surface->own_window &&
		    !surface_make_window(surface, surface->window_flags, &ignored))
			surface_close(surface);
	}
}

bool surface_tend(struct surface *surface, struct error *error)
{
	if (is_printed(&surface->display))
		return true;
	if (surface->shelf >= 0 && shelf_is_abandoned(surface->shelf))
		return window_has_closed(error);
	/* Another of the script's commands may have ended, and cleared a flag that we need too. */
	if (surface->shelf >= 0 && surface->window_flags)
		surface_change_flags(surface, surface->window_flags, 0);
	if (surface->fd < 0)
		reopen(surface);
	else if (is_stale(surface->fd))
		surface_close(surface);
	else if (surface->troubled == !display_is_online(&surface->display))
		return true;
	return send_page(surface, error) || bear(surface, error);
}

bool surface_settle(struct surface *surface, struct error *error)
{
	return !surface->troubled || (surface_tend(surface, error) && send_page(surface, error));
}
