// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "base/machine.h"
#include "examine.h"
#include "hardware-checks.h"
#include "interview.h"
#include "lcdctl/board/devicetree.h"
#include "lcdctl/board/families.h"
#include "lcdctl/board/shell.h"
#include "lcdctl/fail.h"
#include "lcdctl/version.h"
#include "report.h"

static void print_known(const char *what, const char *value)
{
	if (*value)
		printf("%s: %s\n", what, value);
}

static struct string system_name(void)
{
	char *all = read_whole(machine_path("/etc/os-release").text, NULL);
	const char *name = all ? strstr(all, "PRETTY_NAME=") : NULL;
	struct string result = { "" };

	if (name) {
		name += strlen("PRETTY_NAME=");
		name += *name == '"';
		result = string_of("%.*s", (int)strcspn(name, "\"\n"), name);
	}
	free(all);
	return result;
}

static void print_versions(void)
{
	struct utsname kernel = { 0 };

	uname(&kernel);
	printf("## Versions\nlcdctl: " VERSION ", %zu-bit\n", 8 * sizeof(void *));
	print_known("DKMS", shell_output("dkms status auxlcd").text);
	printf("Linux: %s on %s\n", machine_release().text, kernel.machine);
	print_known("System", system_name().text);
	print_known("Board", node_text("", "model").text);
	print_known("Bootloader", node_text("/chosen/bootloader", "version").text);
}

static void print_display(const struct display *display)
{
	static const char *const attributes[] = { "model",	 "firmware", "charset",
						  "header_mode", "online",   "refresh_seconds" };
	bool is_text = display->kind == TEXT;

	printf("\n## %s\nsize: %dx%d\n", display->name, is_text ? display->columns : display->width,
	       is_text ? display->rows : display->height);
	print_known("chip", display_chip(display).text);
	print_known("driver", display_driver(display).text);
	print_known("module", read_line("%s/driver/module/srcversion", display->device).text);
	print_known("bus", display_bus(display).text);
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		print_known(attributes[i], display_attribute(display, attributes[i]).text);
}

/*
 * Prints every overlay's line, because another overlay may be the cause. Unrelated settings
 * are left out, because they may be private.
 */
static void print_config(void)
{
	struct boot_config config;

	if (!read_boot_config(&config))
		return;
	puts("\n## config.txt");
	for (size_t i = 0; i < config.count; i++) {
		const struct boot_line *line = &config.lines[i];

		if (line->filter.reach != MISSES &&
		    (starts_with(line->text, "dt") || starts_with(line->text, "device_tree") ||
		     starts_with(line->text, "enable_uart")))
			printf("%s%s\n", line->text, line->lost);
	}
	boot_config_free(&config);
}

void report(const struct display *display)
{
	char *answers = NULL, *traces = NULL;
	size_t length, traced;
	FILE *stream = open_memstream(&answers, &length);
	FILE *trace_stream = open_memstream(&traces, &traced);
	struct string log;

	if (!stream || !trace_stream)
		fail("the answers");
	if (display)
		interview(display, stream, trace_stream);
	fclose(stream);
	fclose(trace_stream);

	puts("# auxlcd hardware report\n");
	print_versions();
	if (display) {
		print_display(display);
		printf("\n## Checks\n%s", answers);
	}
	free(answers);
	print_config();
	puts("\n## lcdctl doctor");
	examine();
	log = shell_output("dmesg | grep -E '" LOG_WORDS "|auxlcd' | tail -n 20");
	printf("\n## Kernel log\n%s\n", *log.text ? log.text : "nothing of ours, or it needs root");
	if (display)
		printf("\n## Traces\n%s",
		       traced ?
			       traces :
			       "none: they need root, a kernel with tracing, and no window on the display\n");
	free(traces);
}
