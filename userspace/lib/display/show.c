// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "framebuffer.h"
#include "paint.h"
#include "show.h"

/* Enough for every cell in UTF-8, and every dot in hexadecimal. */
#define MAX_PAGE_BYTES (MAX_ROWS * (16 + 4 * MAX_COLUMNS) + MAX_DOTS * MAX_DOTS / 4 + 64)

bool surface_send(struct surface *surface, const void *bytes, size_t length, struct error *error)
{
	if (write(surface->fd, bytes, length) < 0 ||
	    (surface->display.kind == TEXT && fsync(surface->fd)))
		return errno_failure(error, surface->display.node);
	return true;
}

void surface_appear(struct surface *surface)
{
	struct error ignored;

	surface_send(surface, "", 0, &ignored);
}

static unsigned int encoding_of(const struct surface *surface)
{
	struct string name;

	if (surface->own_window || surface->handover >= 0)
		return AUXLCD_ENCODING_UTF_8;
	name = display_attribute(&surface->display, "encoding");
	if (!strcmp(name.text, "raw"))
		return AUXLCD_ENCODING_RAW;
	return !strcmp(name.text, "latin1") ? AUXLCD_ENCODING_LATIN1 : AUXLCD_ENCODING_UTF_8;
}

static void print_escapes(FILE *stream, const struct surface *surface)
{
	struct display screen = surface->display;
	struct region region = surface->region;

	if (surface->own_window) {
		screen.width = screen.width ? area_of(&screen, region).width : 0;
		screen.columns = region.width;
		screen.rows = region.height;
		region.column = region.row = 0;
	}
	/* The dots have gone to the picture. */
	if (surface->picture >= 0)
		screen.width = 0;
	paint_escapes(stream, &surface->page, region, &screen, encoding_of(surface));
}

/* The characters are among the dots only if there is no layer for them. */
static struct bitmap picture_of(const struct surface *surface)
{
	struct area area = area_of(&surface->display, surface->region);
	struct bitmap picture = paint_dots(&surface->page, area);

	if (surface->display.kind == PIXELS)
		paint_cells(&picture, &surface->page, area);
	return picture;
}

static void print_preview(FILE *stream, const struct surface *surface)
{
	struct bitmap picture = picture_of(surface);

	picture.area = (struct area){ 0, 0, surface->display.width, surface->display.height };
	bitmap_print_pbm(&picture, stream);
}

/* It takes one write, so that the display applies it whole. */
static bool send_bytes(struct surface *surface, struct error *error)
{
	char bytes[MAX_PAGE_BYTES];
	FILE *stream = fmemopen(bytes, sizeof(bytes), "w");
	long length;

	if (!stream)
		return errno_failure(error, surface->display.node);
	if (surface->display.kind == STREAM)
		paint_lines(stream, &surface->page, surface->region.column);
	else if (surface->display.is_preview)
		print_preview(stream, surface);
	else
		print_escapes(stream, surface);
	length = ftell(stream);
	fclose(stream);
	return surface_send(surface, bytes, length, error);
}

static bool send_picture(const struct surface *surface, int fd, struct error *error)
{
	struct bitmap picture = picture_of(surface);

	return framebuffer_write(fd, &picture) || errno_failure(error, surface->display.node);
}

static bool send_page(struct surface *surface, struct error *error)
{
	const struct display *display = &surface->display;

	errno = ENODEV;
	if (surface->fd < 0)
		return errno_failure(error, display->node);
	if (!surface->page.width)
		return true;
	if (display->kind == PIXELS && !display->is_preview)
		return send_picture(surface, surface->fd, error) &&
		       (framebuffer_sync(surface->fd, display) ||
			errno_failure(error, display->node));
	/* Waiting for the characters also waits for the picture beneath them. */
	return (surface->picture < 0 || send_picture(surface, surface->picture, error)) &&
	       send_bytes(surface, error);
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

bool surface_show_again(struct surface *surface, struct error *error)
{
	if (!send_page(surface, error))
		return bear(surface, error);
	surface->troubled = false;
	surface_look(surface);
	return true;
}

struct page surface_page(const struct surface *surface)
{
	struct area area = area_of(&surface->display, surface->region);
	struct page page = blank_page(surface->region);

	page.pixels = surface_has_dots(surface) ? area.width : 0;
	page.typeface = surface->typeface;
	if (page.typeface)
		page.dots.area = (struct area){ 0, 0, area.width, area.height };
	return page;
}

bool surface_show(struct surface *surface, const struct page *page, struct error *error)
{
	struct page wanted = *page;

	if (surface_has_dots(surface))
		paint_joints(&wanted, area_of(&surface->display, surface->region));
	/* Nobody else draws in a window that we have made for our pages. */
	if (surface->state && !memcmp(&surface->page, &wanted, sizeof(wanted)))
		return true;
	surface->page = wanted;
	return surface_show_again(surface, error);
}

bool surface_settle(struct surface *surface, struct error *error)
{
	if (surface->troubled && surface->fd < 0)
		surface_reopen(surface);
	return !surface->troubled || send_page(surface, error);
}
