// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <unistd.h>

#include "base/arrivals.h"
#include "handover.h"
#include "outage.h"
#include "show.h"

/* A framebuffer's attributes come after its node, and raise no event. */
#define SETTLING_TIME (100 * MILLISECOND)

/* Returns the attribute's digit, or 0 if the display has gone. */
static char read_online(struct outage *outage, const struct surface *surface)
{
	struct pollfd hangup = { .fd = surface->fd };
	char digit = 0;

	if (outage->online < 0)
		outage->online = open(string_of("%s/online", surface->display.sysfs).text,
				      O_RDONLY | O_CLOEXEC);
	if (poll(&hangup, 1, 0) > 0 || pread(outage->online, &digit, 1, 0) != 1)
		return 0;
	return digit;
}

/* A script's new window comes on its handover, where the old one lies until its keeper notices. */
static bool has_new_window(const struct surface *surface)
{
	return poll(&(struct pollfd){ .fd = surface->handover, .events = POLLIN }, 1, 0) > 0;
}

/* Failure is normal: a node that is back may refuse us until udev has set its permissions. */
static void look_for_display(struct outage *outage, struct surface *surface)
{
	bool has_news = arrivals_take(outage->arrivals) || outage->online >= 0;

	close_file(&outage->online);
	if (outage->arrivals < 0)
		outage->arrivals = arrivals_open();
	if (!surface_reopen(surface) && (has_news || has_new_window(surface)))
		outage->retry_at = clock_ns() + SETTLING_TIME;
}

/* A character display hangs up as it goes. That a framebuffer has gone shows when another comes. */
static void watch_display(struct outage *outage, const struct surface *surface)
{
	if (surface->display.kind == TEXT)
		close_file(&outage->arrivals);
	else if (outage->arrivals < 0)
		outage->arrivals = arrivals_open();
	else
		arrivals_take(outage->arrivals);
}

bool outage_tend(struct outage *outage, struct surface *surface, struct error *error)
{
	bool is_back = false;
	char online = 0;

	if (!outage->has_begun)
		*outage = (struct outage){ .has_begun = true, .online = -1, .arrivals = -1 };
	outage->retry_at = 0;
	if (surface_is_printed(surface))
		return true;
	if (surface->handover >= 0 && handover_is_abandoned(surface->handover))
		return failure(error, ERROR_FAILED, "the window in AUXLCD_WINDOW has closed");
	if (surface->fd < 0) {
		look_for_display(outage, surface);
		is_back = surface->fd >= 0;
	}
	if (surface->fd >= 0)
		watch_display(outage, surface);
	if (surface->fd >= 0 && !(online = read_online(outage, surface))) {
		surface_close(surface);
		outage->retry_at = clock_ns();
	}
	surface_look(surface);
	if (online && !is_back && surface->troubled == (online == '0'))
		return true;
	return surface_show_again(surface, error);
}

void outage_waits(const struct outage *outage, const struct surface *surface, struct pollfd *waits)
{
	bool is_away = surface->fd < 0;

	waits[0] = (struct pollfd){ .fd = is_away ? -1 : outage->online, .events = POLLPRI };
	waits[1] = (struct pollfd){ .fd = outage->arrivals, .events = POLLIN };
	waits[2] = (struct pollfd){ .fd = surface->display.kind == TEXT ? surface->fd : -1,
				    .events = surface->own_window ? POLLPRI : 0 };
	waits[3] = (struct pollfd){ .fd = surface->handover,
				    .events = is_away && !outage->retry_at ? POLLIN : 0 };
}
