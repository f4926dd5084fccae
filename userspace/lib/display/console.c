// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/machine.h"
#include "base/replace.h"
#include "console.h"
#include "fbcon.h"

/* Holds a file with the policy of each display. */
#define POLICY_FOLDER "/run/auxlcd-console"

const char *const console_policy_names[] = { "auto", "on", "off", NULL };

struct panels {
	struct panel {
		struct display display;
		enum console_policy policy;
	} all[FBCON_FRAMEBUFFERS];
	size_t count;
};

static struct string policy_path(const struct display *panel)
{
	return machine_path(POLICY_FOLDER "/%s", panel->name);
}

enum console_policy console_policy(const struct display *panel)
{
	struct string word = read_line("%s", policy_path(panel).text);

	if (!*word.text)
		word = display_attribute(panel, "of_node/auxlcd,console");
	for (int policy = 0; console_policy_names[policy]; policy++)
		if (!strcmp(word.text, console_policy_names[policy]))
			return policy;
	/* Whoever has mapped the consoles by hand has chosen already. */
	return *machine_console_map().text ? CONSOLE_AUTO : CONSOLE_OFF;
}

int console_framebuffer(const struct display *panel)
{
	return atoi(last_part(panel->node) + strlen("fb"));
}

bool console_is_on(const struct display *panel)
{
	return fbcon_is_on(console_framebuffer(panel));
}

int console_monitor(void)
{
	for (int number = 0; number < FBCON_FRAMEBUFFERS; number++) {
		struct string folder = machine_path("/sys/class/graphics/fb%d", number);

		if (file_exists("%s", folder.text) &&
		    !starts_with(read_line("%s/name", folder.text).text, "oled"))
			return number;
	}
	return NO_FRAMEBUFFER;
}

static void find_panels(struct panels *panels)
{
	struct display *displays;
	size_t count = display_list(&displays);

	panels->count = 0;
	for (size_t i = 0; i < count && panels->count < ARRAY_SIZE(panels->all); i++)
		if (displays[i].kind == PIXELS)
			panels->all[panels->count++] =
				(struct panel){ displays[i], console_policy(&displays[i]) };
	free(displays);
}

/*
 * Clears the picture that the console has left behind. Errors are ignored, because the
 * driver delivers the write to an offline display when it returns.
 */
static void wipe(const struct display *panel)
{
	int fd = open(panel->node, O_WRONLY | O_CLOEXEC);
	struct fb_fix_screeninfo fixed;
	void *zeros = NULL;

	if (fd < 0)
		return;
	if (!ioctl(fd, FBIOGET_FSCREENINFO, &fixed))
		zeros = calloc(1, fixed.smem_len);
	/* The memory may be longer than the mode. Linux 6.1 then takes what fits, and says EFBIG. */
	if (zeros && (write(fd, zeros, fixed.smem_len) > 0 || errno == EFBIG))
		fsync(fd);
	free(zeros);
	close(fd);
}

static bool may_switch_on(void)
{
	return fbcon_is_switched_off() && !*machine_console_map().text;
}

static bool release(const struct panel *panel, struct error *error)
{
	int number = console_framebuffer(&panel->display), monitor = console_monitor();

	/*
	 * "off" may have unbound the console. The kernel does not rebind it for a monitor
	 * that appears later, so do that here.
	 */
	if (panel->policy == CONSOLE_OFF && monitor != NO_FRAMEBUFFER && may_switch_on())
		return fbcon_give(monitor, error);
	if (!fbcon_is_assigned(number))
		return true;
	if (panel->policy == CONSOLE_AUTO && *machine_console_map().text)
		return true;
	if (monitor != NO_FRAMEBUFFER)
		return fbcon_move(number, monitor, error);
	return panel->policy == CONSOLE_AUTO || fbcon_unbind(error);
}

static bool assign(const struct panels *panels, struct error *error)
{
	for (size_t i = 0; i < panels->count; i++)
		if (panels->all[i].policy == CONSOLE_ON)
			return fbcon_give(console_framebuffer(&panels->all[i].display), error);
	for (size_t i = 0; i < panels->count; i++)
		if (!release(&panels->all[i], error))
			return false;
	return true;
}

static bool settle(const struct panels *panels, struct error *error)
{
	bool had[ARRAY_SIZE(panels->all)] = { false };

	for (int number = 0; number < FBCON_FRAMEBUFFERS; number++)
		fbcon_await(number);
	for (size_t i = 0; i < panels->count; i++)
		had[i] = console_is_on(&panels->all[i].display);
	if (!assign(panels, error))
		return false;
	for (size_t i = 0; i < panels->count; i++)
		if (had[i] && !console_is_on(&panels->all[i].display))
			wipe(&panels->all[i].display);
	return true;
}

bool console_settle(struct error *error)
{
	struct panels panels;
	bool settled;
	int lock = lock_settings(error);

	if (lock < 0)
		return false;
	find_panels(&panels);
	settled = !panels.count || settle(&panels, error);
	close(lock);
	return settled;
}

static bool remember(const struct panel *panel, struct error *error)
{
	struct string path = policy_path(&panel->display);
	FILE *file;

	if (panel->policy == console_policy(&panel->display))
		return true;
	mkdir(machine_path(POLICY_FOLDER).text, 0755);
	file = fopen(path.text, "we");
	if (!file)
		return errno_failure(error, path.text);
	fprintf(file, "%s\n", console_policy_names[panel->policy]);
	return !fclose(file) || errno_failure(error, path.text);
}

bool console_choose(const struct display *panel, enum console_policy policy, struct error *error)
{
	struct panels panels;
	bool done = true;
	int lock = lock_settings(error);

	if (lock < 0)
		return false;
	find_panels(&panels);
	for (size_t i = 0; i < panels.count; i++) {
		struct panel *each = &panels.all[i];

		if (!strcmp(each->display.name, panel->name))
			each->policy = policy;
		else if (policy == CONSOLE_ON && each->policy == CONSOLE_ON)
			each->policy = CONSOLE_OFF;
	}
	/* Undo an earlier "off". If there is a monitor, settle() then moves the console there. */
	if (policy == CONSOLE_AUTO && may_switch_on())
		done = fbcon_give(console_framebuffer(panel), error);
	done = done && settle(&panels, error);
	for (size_t i = 0; i < panels.count && done; i++)
		done = remember(&panels.all[i], error);
	close(lock);
	return done;
}
