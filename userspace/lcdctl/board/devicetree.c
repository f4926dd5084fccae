// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "devicetree.h"

struct string node_folder(const char *node)
{
	return machine_path("/sys/firmware/devicetree/base%s", node);
}

static void add_node(struct tree *tree, const char *path)
{
	struct tree_node *nodes = realloc(tree->nodes, (tree->count + 1) * sizeof(*nodes));

	if (!nodes)
		return;
	tree->nodes = nodes;
	nodes[tree->count] = (struct tree_node){ strdup(path), node_number(path, "phandle") };
	if (nodes[tree->count].path)
		tree->count++;
}

static int by_path(const void *a, const void *b)
{
	return strcmp(((const struct tree_node *)a)->path, ((const struct tree_node *)b)->path);
}

struct tree tree_load(void)
{
	struct string pattern = node_folder("/");
	size_t skipped = strlen(pattern.text) - 1;
	struct tree tree = { 0 };
	size_t found;

	/* A level at a time. A pattern that ends in a slash matches only folders. */
	do {
		glob_t level = { 0 };

		pattern = string_of("%s*/", pattern.text);
		add_matches(pattern.text, &level);
		found = level.gl_pathc;
		for (size_t i = 0; i < found; i++) {
			*strrchr(level.gl_pathv[i], '/') = 0;
			add_node(&tree, level.gl_pathv[i] + skipped);
		}
		globfree(&level);
	} while (found);
	if (tree.count)
		qsort(tree.nodes, tree.count, sizeof(*tree.nodes), by_path);
	return tree;
}

void tree_free(struct tree *tree)
{
	for (size_t i = 0; i < tree->count; i++)
		free(tree->nodes[i].path);
	free(tree->nodes);
}

const char *tree_find_phandle(const struct tree *tree, uint32_t phandle)
{
	for (size_t i = 0; phandle && i < tree->count; i++)
		if (tree->nodes[i].phandle == phandle)
			return tree->nodes[i].path;
	return NULL;
}

struct string node_parent(const char *node)
{
	const char *slash = strrchr(node, '/');

	return string_of("%.*s", slash ? (int)(slash - node) : 0, node);
}

struct string node_of_alias(const char *alias)
{
	return node_text("/aliases", alias);
}

bool node_has(const char *node, const char *property)
{
	return file_exists("%s/%s", node_folder(node).text, property);
}

struct string node_text(const char *node, const char *property)
{
	return read_line("%s/%s", node_folder(node).text, property);
}

static char *read_property(const char *node, const char *property, size_t *length)
{
	*length = 0;
	return read_whole(string_of("%s/%s", node_folder(node).text, property).text, length);
}

bool node_lists(const char *node, const char *property, const char *start)
{
	size_t length;
	char *strings = read_property(node, property, &length);
	bool found = false;

	for (size_t at = 0; at < length && !found; at += strlen(strings + at) + 1)
		found = starts_with(strings + at, start);
	free(strings);
	return found;
}

size_t node_cells(const char *node, const char *property, uint32_t *cells, size_t room)
{
	size_t length;
	char *bytes = read_property(node, property, &length);
	size_t count = MIN(length / sizeof(*cells), room);

	for (size_t i = 0; i < count; i++) {
		memcpy(&cells[i], bytes + i * sizeof(*cells), sizeof(*cells));
		cells[i] = be32toh(cells[i]);
	}
	free(bytes);
	return count;
}

uint32_t node_number(const char *node, const char *property)
{
	uint32_t cell = 0;

	node_cells(node, property, &cell, 1);
	return cell;
}

bool node_is_enabled(const char *node)
{
	struct string status = node_text(node, "status");

	return !*status.text || starts_with(status.text, "ok");
}

bool node_is_reachable(const char *node)
{
	for (struct string at = string_of("%s", node); *at.text; at = node_parent(at.text))
		if (!node_is_enabled(at.text))
			return false;
	return true;
}

struct string node_bound_device(const char *node)
{
	struct string folder = node_folder(node), device = { "" };
	glob_t found = { 0 };

	add_matches(machine_path("/sys/bus/*/drivers/*/*/of_node").text, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (is_same_file(found.gl_pathv[i], folder.text))
			device = node_parent(found.gl_pathv[i]);
	globfree(&found);
	return device;
}

bool is_raspberry_pi(void)
{
	return node_lists("", "compatible", "raspberrypi,");
}
