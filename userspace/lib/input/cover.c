// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cover.h"
#include "display/paint.h"
#include "turn.h"

static bool is_graphic(const struct cover *cover)
{
	return cover->surface->display.kind == PIXELS && !cover->surface->display.is_preview;
}

/* The file on which we take turns, or -1. */
static int queue_of(const struct cover *cover)
{
	return is_graphic(cover) ? cover->surface->fd : cover->relay;
}

/* All zeros unless the cover is on a character display that is there. */
static struct auxlcd_status status_of(const struct cover *cover)
{
	struct auxlcd_status status = { 0 };

	if (cover->surface->display.kind == TEXT)
		ioctl(cover->surface->fd, AUXLCD_IOC_STATUS, &status);
	return status;
}

static void save_dots(struct cover *cover)
{
	const struct surface *surface = cover->surface;
	struct error ignored;

	canvas_save(surface->fd, &surface->display, &cover->dots_beneath, &ignored);
}

/* The kernel lights a window, but not the panel that a display of text may be drawn on. */
static void light_panel(struct cover *cover)
{
	const struct display *display = &cover->surface->display;

	if (is_graphic(cover))
		cover->panel = *display;
	else if (display->kind != TEXT || !display_find_twin(display, &cover->panel))
		return;
	cover->darkness = display_light_up(&cover->panel);
}

static void restore_dots(struct cover *cover)
{
	const struct surface *surface = cover->surface;
	struct error ignored;

	display_darken(&cover->panel, cover->darkness);
	canvas_restore(surface->fd, &surface->display, &cover->dots_beneath,
		       area_of(&surface->display, surface->region), &ignored);
}

/* Whether the glass has our page, and nobody has drawn there since. */
static bool is_showing(const struct cover *cover)
{
	const struct surface *surface = cover->surface;
	struct area area = area_of(&surface->display, surface->region);
	struct bitmap ours = { .area = area }, glass;
	struct error ignored;

	if (!canvas_read(surface->fd, &surface->display, &glass, &ignored))
		return false;
	paint_dots(&ours, &surface->page, area);
	for (int y = area.top; y < area.top + area.height; y++)
		for (int x = area.left; x < area.left + area.width; x++)
			if (bitmap_is_lit(&ours, x, y) != bitmap_is_lit(&glass, x, y))
				return false;
	return true;
}

/*
 * Restores the picture after closing out of turn. A later cover has saved our page, and will
 * put it back. So a child waits for that, and then restores what was beneath us. The child
 * closes all other files, or a shell would go on waiting for our output.
 */
static void restore_dots_later(struct cover *cover)
{
	int fd = cover->surface->fd;

	if (fork())
		return;
	setsid();
	dup2(fd, STDIN_FILENO);
	close_from(STDOUT_FILENO);
	cover->surface->fd = STDIN_FILENO;
	if (turn_await(STDIN_FILENO, cover->place) && is_showing(cover))
		restore_dots(cover);
	_exit(EXIT_SUCCESS);
}

/*
 * Saves our region of a script's window. The only source is the display's attribute
 * contents, so if another window may be in the way, a blank page is saved instead.
 */
static void save_text(struct cover *cover)
{
	const struct surface *surface = cover->surface;
	struct region region = surface->region;
	struct auxlcd_status status = status_of(cover);

	region.column += (int)status.window.column;
	region.row += (int)status.window.row;
	if (status.state & AUXLCD_STATE_COVERED || !(status.state & AUXLCD_STATE_FOCUS) ||
	    !display_read_page(&surface->display, "contents", region, &cover->text_beneath))
		cover->text_beneath = blank_page(region);
}

/*
 * On a panel with text, the text lies over the framebuffer and would hide the cover. So this
 * opens a blank, transparent window over that text. Returns it, or -1.
 */
static int open_veil(const struct cover *cover)
{
	unsigned int shared = AUXLCD_WINDOW_DIALOG | AUXLCD_WINDOW_KEYS | AUXLCD_WINDOW_LIT;
	struct auxlcd_window window = { .flags = (cover->flags & shared) | AUXLCD_WINDOW_BARE };
	struct region region = cover->surface->region;
	struct display twin;
	int fd;

	if (!is_graphic(cover) || !display_find_twin(&cover->surface->display, &twin) ||
	    region.row >= twin.rows)
		return -1;
	window.column = region.column;
	window.row = region.row;
	window.width = region.width;
	window.height = MIN(region.height, twin.rows - region.row);
	fd = open(twin.node, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || (!ioctl(fd, AUXLCD_IOC_WINDOW, &window) && write(fd, " ", 1) == 1))
		return fd;
	close(fd);
	return -1;
}

bool cover_open(struct cover *cover, struct surface *surface, unsigned int flags, int relay,
		struct error *error)
{
	*cover = (struct cover){ .surface = surface, .flags = flags, .relay = relay };
	cover->veil = open_veil(cover);
	if (surface->shelf >= 0) {
		cover->brought_keys = !(status_of(cover).window.flags & AUXLCD_WINDOW_KEYS);
		surface_change_flags(surface, flags & (AUXLCD_WINDOW_KEYS | AUXLCD_WINDOW_LIT), 0);
	} else if (surface->display.kind == TEXT && !surface_make_window(surface, flags, error)) {
		return false;
	}
	if (flags & AUXLCD_WINDOW_LIT)
		light_panel(cover);
	return cover_tend(cover, error);
}

void cover_pass_by(struct cover *cover)
{
	if (cover->surface->shelf >= 0)
		save_text(cover);
}

void cover_close(struct cover *cover)
{
	unsigned int ended = cover->flags & AUXLCD_WINDOW_LIT;
	struct surface *surface = cover->surface;
	struct error ignored;

	if (is_graphic(cover) && surface->fd >= 0) {
		if (turn_is_mine(surface->fd, cover->place))
			restore_dots(cover);
		else
			restore_dots_later(cover);
	}
	if (!is_graphic(cover))
		display_darken(&cover->panel, cover->darkness);
	if (cover->veil >= 0)
		close(cover->veil);
	cover->veil = -1;
	if (cover->text_beneath.width && cover->has_turn) {
		surface_show(surface, &cover->text_beneath, &ignored);
		if (cover->brought_keys)
			ended |= AUXLCD_WINDOW_KEYS;
	}
	if (surface->shelf >= 0)
		surface_change_flags(surface, 0, ended);
	surface_close(surface);
}

static bool has_turn(const struct cover *cover)
{
	return queue_of(cover) < 0 || turn_is_mine(queue_of(cover), cover->place);
}

bool cover_show(struct cover *cover, const struct page *page, struct error *error)
{
	if (!memcmp(&cover->wanted, page, sizeof(*page)))
		return true;
	cover->wanted = *page;
	cover->has_turn &= has_turn(cover);
	return !cover->has_turn || surface_show(cover->surface, page, error);
}

static void look_around(struct cover *cover)
{
	unsigned int state = AUXLCD_STATE_FOCUS;

	if (cover->surface->display.kind == TEXT)
		state = status_of(cover).state;
	cover->has_turn = has_turn(cover);
	cover->has_focus = cover->has_turn && state & AUXLCD_STATE_FOCUS;
	cover->is_in_view =
		cover->has_focus || (cover->has_turn && !(state & AUXLCD_STATE_COVERED));
}

bool cover_tend(struct cover *cover, struct error *error)
{
	bool had_turn = cover->has_turn, had_focus = cover->has_focus;

	if (queue_of(cover) < 0) {
		cover->place = 0;
	} else if (!cover->place) {
		cover->place = turn_join(queue_of(cover));
		/* Save only at first: after a replug, the glass may show our own page. */
		if (is_graphic(cover) && !cover->wanted.width)
			save_dots(cover);
	}
	look_around(cover);
	if (cover->has_focus && !had_focus)
		cover->focused_at = clock_ns();
	if (had_turn || !cover->has_turn)
		return true;
	return !cover->wanted.width || surface_show(cover->surface, &cover->wanted, error);
}

int64_t cover_dark_at(const struct cover *cover)
{
	const struct surface *surface = cover->surface;
	long seconds = atol(display_attribute(&surface->display, "idle_seconds").text);
	int64_t active_at = MAX(MAX(cover->pressed_at, cover->focused_at), surface->drawn_at);

	return seconds ? active_at + seconds * SECOND : INT64_MAX;
}

static enum verdict ask_kernel(int window, struct key key)
{
	switch (ioctl(window, AUXLCD_IOC_KEY, &(__u64){ key.time })) {
	case AUXLCD_KEY_YOURS:
		return KEY_IS_OURS;
	case AUXLCD_KEY_WOKE:
		return KEY_ONLY_WOKE;
	default:
		return KEY_IS_ANOTHERS;
	}
}

/*
 * Judges a key on a framebuffer, which has no ioctl for that. Whether the display was dark
 * is estimated from the times of our own pages and keys.
 */
static enum verdict reckon(const struct cover *cover, struct key key)
{
	bool dark = key.time >= cover_dark_at(cover);

	if (cover->surface->fd < 0 || key.time < cover->focused_at)
		return KEY_IS_ANOTHERS;
	if (cover->veil >= 0 && ask_kernel(cover->veil, key) == KEY_IS_ANOTHERS)
		return KEY_IS_ANOTHERS;
	display_wake(&cover->surface->display);
	return dark ? KEY_ONLY_WOKE : KEY_IS_OURS;
}

enum verdict cover_judge(struct cover *cover, struct key key)
{
	enum verdict verdict;

	if (key.relayed)
		return KEY_IS_OURS;
	if (!has_turn(cover))
		verdict = KEY_IS_ANOTHERS;
	else if (cover->surface->display.kind == TEXT)
		verdict = ask_kernel(cover->surface->fd, key);
	else
		verdict = reckon(cover, key);
	cover->pressed_at = MAX(cover->pressed_at, key.time);
	return verdict;
}
