// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "handover.h"
#include "surface.h"

static void start(struct surface *surface, const struct display *display, int fd, int handover)
{
	*surface = (struct surface){
		.display = *display,
		.region = { 0, 0, display->columns, display->rows },
		.fd = fd,
		.picture = -1,
		.handover = handover,
	};
}

static int open_node(const struct display *display)
{
	if (display->kind == STREAM || display->is_preview)
		return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
	return open(display->node, (display->kind == TEXT ? O_WRONLY : O_RDWR) | O_CLOEXEC);
}

bool surface_open(struct surface *surface, const struct display *display, struct error *error)
{
	start(surface, display, open_node(display), -1);
	return surface->fd >= 0 || errno_failure(error, display->node);
}

bool surface_open_whole(struct surface *surface, const struct display *display, struct error *error)
{
	struct display text = *display, panel = *display;

	if (!display_find_twin(display, display->kind == TEXT ? &panel : &text))
		return surface_open(surface, display, error);
	text.width = panel.width;
	text.height = panel.height;
	if (!surface_open(surface, &text, error))
		return false;
	surface->is_whole = true;
	surface->picture = open_node(&panel);
	if (surface->picture >= 0)
		return true;
	error_from_errno(error, panel.node);
	surface_close(surface);
	return false;
}

bool surface_open_handed_over(struct surface *surface, int handover, struct error *error)
{
	struct auxlcd_status status;
	struct display display;
	struct winsize size;
	int fd;

	if (handover_is_abandoned(handover))
		return failure(error, ERROR_FAILED,
			       "the window in AUXLCD_WINDOW has closed, or was not passed on");
	fd = handover_get(handover, &status);
	if (ioctl(fd, TIOCGWINSZ, &size) ||
	    !display_find(&display, string_of("lcd%u", status.display).text, TEXT, error)) {
		if (fd >= 0)
			close(fd);
		return failure(error, ERROR_NO_DISPLAY, "the window's display has gone");
	}
	display.columns = size.ws_col;
	display.rows = size.ws_row;
	display.width = size.ws_xpixel;
	display.height = size.ws_ypixel;
	start(surface, &display, fd, handover);
	surface->script = status.window;
	return true;
}

bool surface_open_beneath(struct surface *surface, const struct surface *model, struct error *error)
{
	struct display display = model->display;
	bool fine;

	if (model->handover >= 0)
		fine = surface_open_handed_over(surface, model->handover, error);
	else if (!surface_is_printed(model) && !display_find_again(&display))
		fine = failure(error, ERROR_NO_DISPLAY, "%s has gone", display.name);
	else
		fine = (model->is_whole ? surface_open_whole : surface_open)(surface, &display,
									     error);
	surface->region = model->region;
	return fine;
}

bool surface_reopen(struct surface *surface)
{
	struct surface again = { .fd = -1, .picture = -1 };
	struct error ignored;
	bool fine = surface_open_beneath(&again, surface, &ignored);

	memcpy(again.tag, surface->tag, sizeof(again.tag));
	if (fine && surface->claims_keys)
		surface_claim_keys(&again);
	if (fine && surface->own_window)
		fine = surface_make_window(&again, surface->window_flags, &ignored);
	if (!fine || surface_has_dots(&again) != surface_has_dots(surface)) {
		surface_close(&again);
		return false;
	}
	again.on_trouble = surface->on_trouble;
	again.typeface = surface->typeface;
	again.troubled = surface->troubled;
	again.page = surface->page;
	*surface = again;
	return true;
}

static struct auxlcd_window window_of(const struct surface *surface)
{
	struct region region = surface->region;

	return (struct auxlcd_window){ region.column,	      region.row,
				       region.width,	      region.height,
				       surface->window_flags, AUXLCD_ENCODING_UTF_8 };
}

bool surface_make_window(struct surface *surface, unsigned int flags, struct error *error)
{
	struct auxlcd_window window;
	int result;

	if (surface_is_printed(surface)) {
		surface->state = AUXLCD_STATE_FOCUS;
		return true;
	}
	if (surface->display.kind != TEXT)
		return failure(error, ERROR_FAILED,
			       "%s has no windows, which this command needs: remove text=off from "
			       "its overlay's line, or load the module ssd1309fb-text",
			       surface->display.name);
	surface->own_window = true;
	surface->window_flags = flags;
	window = window_of(surface);
	result = ioctl(surface->fd, surface->handover >= 0 ? AUXLCD_IOC_CHILD : AUXLCD_IOC_WINDOW,
		       &window);
	if (result < 0 && errno == ENOSPC)
		return failure(error, ERROR_FAILED, "%s has %d windows open, which is the limit",
			       surface->display.name, AUXLCD_MAX_WINDOWS);
	if (result < 0)
		return errno_failure(error, surface->display.node);
	close_file(&surface->picture);
	if (surface->handover >= 0) {
		close(surface->fd);
		surface->fd = result;
	}
	if (*surface->tag)
		ioctl(surface->fd, AUXLCD_IOC_TAG, surface->tag);
	return true;
}

void surface_claim_keys(struct surface *surface)
{
	surface->claims_keys = surface->handover >= 0;
	surface->script.flags |= AUXLCD_WINDOW_KEYS;
	if (surface->claims_keys)
		ioctl(surface->fd, AUXLCD_IOC_WINDOW, &surface->script);
}

void surface_set_flags(struct surface *surface, unsigned int flags)
{
	struct auxlcd_window window;

	surface->window_flags = flags;
	window = window_of(surface);
	window.column += surface->script.column;
	window.row += surface->script.row;
	if (surface->own_window)
		ioctl(surface->fd, AUXLCD_IOC_WINDOW, &window);
}

void surface_close(struct surface *surface)
{
	close_file(&surface->fd);
	close_file(&surface->picture);
	surface->state = 0;
}

void surface_look(struct surface *surface)
{
	struct auxlcd_status status = { 0 };

	if (!surface->own_window)
		return;
	ioctl(surface->fd, AUXLCD_IOC_STATUS, &status);
	surface->state = status.state;
}
