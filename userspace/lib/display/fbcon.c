// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/machine.h"
#include "fbcon.h"

#define UNASSIGNED (-1)
#define ANY (-2)

static struct string node_of(int framebuffer)
{
	return machine_path("/dev/fb%d", framebuffer);
}

/* Any framebuffer's node answers for all consoles. */
static int assignment(int fd, int console)
{
	struct fb_con2fbmap map = { .console = console };

	return ioctl(fd, FBIOGET_CON2FBMAP, &map) ? UNASSIGNED : (int)map.framebuffer;
}

static bool assign(int fd, int console, int framebuffer)
{
	struct fb_con2fbmap map = { .console = console, .framebuffer = framebuffer };

	return !ioctl(fd, FBIOPUT_CON2FBMAP, &map);
}

/* The sysfs file that binds and unbinds fbcon. Empty until fbcon has had a framebuffer. */
static struct string bind_path(void)
{
	struct string path = { "" };
	glob_t found = { 0 };

	add_matches(machine_path("/sys/class/vtconsole/vtcon*").text, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (strstr(read_line("%s/name", found.gl_pathv[i]).text, "frame buffer"))
			path = string_of("%s/bind", found.gl_pathv[i]);
	globfree(&found);
	return path;
}

static bool is_bound(void)
{
	return !strcmp(read_line("%s", bind_path().text).text, "1");
}

static bool set_bound(bool bound, struct error *error)
{
	struct string path = bind_path();

	if (is_bound() == bound)
		return true;
	if (!write_text(path.text, bound ? "1" : "0"))
		return errno_failure(error, path.text);
	/* The write reports success even if the kernel refused, so check the result. */
	if (is_bound() != bound)
		return failure(error, ERROR_FAILED, "the kernel would not switch its console %s",
			       bound ? "on" : "off");
	return true;
}

void fbcon_await(int framebuffer)
{
	/* Opening takes the lock that is held while a framebuffer is added. */
	int fd = open(node_of(framebuffer).text, O_RDONLY | O_CLOEXEC);

	if (fd >= 0)
		close(fd);
}

bool fbcon_is_assigned(int framebuffer)
{
	int fd = open(node_of(framebuffer).text, O_RDONLY | O_CLOEXEC);
	bool found = false;

	if (fd < 0)
		return false;
	for (int console = 1; console <= MAX_NR_CONSOLES && !found; console++)
		found = assignment(fd, console) == framebuffer;
	close(fd);
	return found;
}

bool fbcon_is_on(int framebuffer)
{
	return is_bound() && fbcon_is_assigned(framebuffer);
}

bool fbcon_is_switched_off(void)
{
	return *bind_path().text && !is_bound();
}

static bool assign_all(int fd, int from, int to)
{
	/* If no console is assigned yet, assigning the first makes fbcon take all that it may. */
	if (from == ANY && !assign(fd, 1, to))
		return false;
	for (int console = 1; console <= MAX_NR_CONSOLES; console++) {
		int now = assignment(fd, console);

		if (now != UNASSIGNED && (from == ANY || now == from) && !assign(fd, console, to))
			return false;
	}
	return true;
}

bool fbcon_move(int from, int to, struct error *error)
{
	struct string node = node_of(to);
	int fd = open(node.text, O_RDWR | O_CLOEXEC), reason;

	if (fd < 0)
		return errno_failure(error, node.text);
	reason = assign_all(fd, from, to) ? 0 : errno;
	close(fd);
	if (reason)
		return failure(error, ERROR_FAILED, "the kernel cannot put its console on %s: %s",
			       node.text, strerror(reason));
	return true;
}

bool fbcon_give(int framebuffer, struct error *error)
{
	return fbcon_move(ANY, framebuffer, error) && set_bound(true, error);
}

bool fbcon_unbind(struct error *error)
{
	return set_bound(false, error);
}
