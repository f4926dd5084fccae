// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/command.h"

static void print_json(const struct display *display, int width, int height)
{
	struct string called = display_given_name(display);

	printf("{\"name\": \"%s\", \"device\": \"%s\", \"kind\": \"%s\", \"model\": \"%s\", "
	       "\"width\": %d, \"height\": %d, \"online\": %s",
	       display->name, display->node, display->kind == TEXT ? "text" : "pixels",
	       display->model, width, height, display_is_online(display) ? "true" : "false");
	if (display_never_answered(display))
		printf(", \"answered\": false");
	if (display->kind == TEXT && *display->twin)
		printf(", \"panel\": \"%s\"", display->twin);
	if (*called.text)
		printf(", \"called\": \"%s\"", called.text);
	putchar('}');
}

static void print_line(const struct display *display, int width, int height)
{
	struct string called = display_given_name(display);

	printf("%-6s %-10s %-12s %dx%d %s", display->name, display->node, display->model, width,
	       height, display->kind == TEXT ? "characters" : "pixels");
	if (display->kind == TEXT && *display->twin)
		printf(" on %s", display->twin);
	if (*called.text)
		printf(", called %s", called.text);
	if (!display_is_online(display))
		puts(", offline");
	else
		puts(display_never_answered(display) ? ", never answered" : "");
}

static int run(const struct arguments *arguments)
{
	struct display *displays;
	size_t count = display_list(&displays);

	for (size_t i = 0; i < count; i++) {
		const struct display *display = &displays[i];
		bool text = display->kind == TEXT;
		int width = text ? display->columns : display->width;
		int height = text ? display->rows : display->height;

		if (option(arguments, "json")) {
			putchar(i ? ',' : '[');
			print_json(display, width, height);
		} else {
			print_line(display, width, height);
		}
	}
	if (option(arguments, "json"))
		puts(count ? "]" : "[]");
	else if (!count)
		warnx("no display: lcdctl doctor looks for the reason");
	free(displays);
	return count ? EXIT_SUCCESS : EXIT_NO_DISPLAY;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	.usage = "[--json]",
	.options = "json",
	.run = run,
};
