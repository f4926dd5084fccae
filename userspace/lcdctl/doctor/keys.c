// SPDX-License-Identifier: GPL-2.0
/* The keypads, buttons and knobs that lcdctl finds by itself. */

#include <unistd.h>

#include "checks.h"
#include "input/buttons.h"

static void check_access(const char *event_folder)
{
	struct string node = event_node(event_folder);

	if (file_exists("%s", node.text) && access(node.text, R_OK))
		problem("you may not read the keys of %s.\n"
			"  Join the group video. If you are in it, install the package acl, and reboot",
			node.text);
}

static void check_knob(const char *node)
{
	if (node_lists(node, "compatible", "rotary-encoder") && node_is_reachable(node) &&
	    !node_has(node, "rotary-encoder,relative-axis") &&
	    !node_has(node, "rotary-encoder,rollover"))
		note("the knob %s stops reporting at each end of its range, so menus stop too.\n"
		     "  Add relative_axis=1 to its line in config.txt",
		     node);
}

void check_keys(const struct tree *tree, const struct display *displays, size_t count)
{
	glob_t found = { 0 };

	if (!count)
		return;
	for (size_t i = 0; i < count; i++)
		add_matches(find_keypad(displays[i].sysfs).text, &found);
	find_controls(&found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		check_access(found.gl_pathv[i]);
	globfree(&found);
	for (size_t i = 0; i < tree->count; i++)
		check_knob(tree->nodes[i].path);
}
