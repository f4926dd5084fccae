// SPDX-License-Identifier: GPL-2.0
/* Whether the kernel has our modules, and runs the ones that are installed. */

#include <elf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "checks.h"
#include "lcdctl/board/shell.h"

/* Every driver of ours needs this module, so it stands for them all. */
#define BASE_MODULE "auxlcd-updater.ko"

static char *read_list(const char *release, const char *name)
{
	return read_whole(machine_path("/lib/modules/%s/%s", release, name).text, NULL);
}

static bool is_listed(const char *release, const char *name)
{
	char *list = read_list(release, name);
	bool found = list && strstr(list, BASE_MODULE);

	free(list);
	return found;
}

static bool has_modules(const char *release)
{
	return is_listed(release, "modules.dep") || is_listed(release, "modules.builtin");
}

static bool is_32_bit_system_on_64_bit_kernel(void)
{
	struct string shell = read_line("%s/bin/sh", machine_root());

	return starts_with(shell.text, ELFMAG) && shell.text[EI_CLASS] == ELFCLASS32 &&
	       !strcmp(read_line("%s/proc/sys/kernel/arch", machine_root()).text, "aarch64");
}

static struct string cure_for(const char *release)
{
	struct string log = machine_path("/var/log/auxlcd-%s.log", release);
	bool has_headers = file_exists("%s/lib/modules/%s/build", machine_root(), release);

	if (file_exists("%s", log.text))
		return string_of("Their build failed: see %s.\n"
				 "  Install a newer auxlcd, or boot an earlier kernel",
				 log.text);
	if (has_headers)
		return string_of("Run: sudo dkms autoinstall -k %s", release);
	if (!is_raspberry_pi() || !is_32_bit_system_on_64_bit_kernel())
		return string_of("Install its headers, then run: sudo dkms autoinstall");
	/* A Pi 5 has no 32-bit kernel, and a Pi 4 has one only where v7l is packaged. */
	if (node_lists("", "compatible", "brcm,bcm2712") ||
	    (node_lists("", "compatible", "brcm,bcm2711") &&
	     !*first_match("%s/lib/modules/*v7l*", machine_root()).text))
		return string_of(
			"This is a 32-bit system on a 64-bit kernel, whose headers it lacks.\n"
			"  Install the 64-bit system");
	return string_of(
		"This is a 32-bit system on a 64-bit kernel, whose headers it lacks.\n"
		"  Add arm_64bit=0 to config.txt and reboot, or install the 64-bit system");
}

/* A later kernel of the running one's flavour, such as -v8, is the next to be booted. */
static void check_next_kernels(const char *running)
{
	const char *flavour = strrchr(running, '-');
	glob_t found = { 0 };

	if (!flavour)
		return;
	add_matches(machine_path("/lib/modules/*%s", flavour).text, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *release = last_part(found.gl_pathv[i]);

		if (strverscmp(release, running) > 0 &&
		    file_exists("%s/modules.dep", found.gl_pathv[i]) && !has_modules(release))
			note("Linux %s is installed without the modules, so it will have no display.\n  %s",
			     release, cure_for(release).text);
	}
	globfree(&found);
}

static bool is_older(const char *path, const char *other)
{
	struct stat a, b;

	return !stat(path, &a) && !stat(other, &b) && a.st_mtime < b.st_mtime;
}

/*
 * A script that prints "same" if the initramfs $FILE has the modules that are installed
 * beside $MODULE. Times cannot tell, because reinstalling makes the same files newer. The
 * copies may be uncompressed where the installed modules are not.
 */
static const char compare_copies[] =
	"work=$(mktemp -d) || exit\n"
	"unmkinitramfs \"$FILE\" \"$work\" 2>/dev/null\n"
	"base=$(find \"$work\" -name '" BASE_MODULE "*' | head -n 1)\n"
	"verdict=${base:+same}\n"
	"for copy in \"${base%/*}\"/*.ko*; do\n"
	"	ours=${MODULE%/*}/${copy##*/}\n"
	"	cmp -s \"$copy\" \"$ours\" ||\n"
	"		xzcat \"$ours.xz\" 2>/dev/null | cmp -s \"$copy\" - || verdict=\n"
	"done\n"
	"rm -rf \"$work\"\n"
	"echo \"$verdict\"";

/* With MODULES=dep, initramfs-tools copies a display's driver, and loads that copy first. */
static bool initramfs_is_stale(const char *release, const char *module)
{
	struct string image = machine_path("/boot/initrd.img-%s", release);

	if (!is_older(image.text, module))
		return false;
	setenv("FILE", image.text, 1);
	if (!*shell_output("lsinitramfs \"$FILE\" | grep -F " BASE_MODULE).text)
		return false;
	setenv("MODULE", module, 1);
	return strcmp(shell_output(compare_copies).text, "same") != 0;
}

static bool differs_from_loaded(const char *module)
{
	const char *file = last_part(module);
	struct string name = string_of("%.*s", (int)strcspn(file, "."), file), loaded, installed;

	for (char *dash = name.text; (dash = strchr(dash, '-'));)
		*dash = '_';
	loaded = read_line("%s/sys/module/%s/srcversion", machine_root(), name.text);
	if (!*loaded.text)
		return false;
	setenv("FILE", module, 1);
	installed = shell_output("modinfo -F srcversion \"$FILE\"");
	return *installed.text && strcmp(installed.text, loaded.text) != 0;
}

static void check_age(const char *release)
{
	char *list = read_list(release, "modules.dep"), *rest = list, *line;
	bool stale = false;
	struct string old = { "" };

	/* A line is a module, a colon, and all that it needs. */
	while ((line = strsep(&rest, "\n"))) {
		struct string module;

		if (!strstr(line, BASE_MODULE))
			continue;
		line[strcspn(line, ":")] = 0;
		module = machine_path("/lib/modules/%s/%s", release, line);
		if (strstr(line, BASE_MODULE))
			stale = initramfs_is_stale(release, module.text);
		if (differs_from_loaded(module.text))
			old = string_of("%s", last_part(line));
	}
	free(list);
	if (stale)
		problem("the initramfs has older copies of the modules, which load first.\n"
			"  Run sudo update-initramfs -u -k %s, and reboot",
			release);
	else if (*old.text)
		problem("the %s that is running is not the one that is installed.\n"
			"  Reboot. If that does not help, first run: sudo update-initramfs -u",
			old.text);
}

void check_modules(void)
{
	struct string release = machine_release();

	if (has_modules(release.text))
		check_age(release.text);
	else if (!file_exists("%s/sys/module/auxlcd_updater", machine_root()))
		problem("the modules are not built for Linux %s.\n  %s", release.text,
			cure_for(release.text).text);
	check_next_kernels(release.text);
}
