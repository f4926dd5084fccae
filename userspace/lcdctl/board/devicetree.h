/* SPDX-License-Identifier: GPL-2.0 */
/* The device tree that the kernel runs with. A node is named by its path, and the root by "". */
#ifndef DEVICETREE_H
#define DEVICETREE_H

#include "base/files.h"

struct tree_node {
	char *path;
	uint32_t phandle;
};

struct tree {
	struct tree_node *nodes; /* in the order of their paths */
	size_t count;
};

/* The tree is empty on a machine that has no device tree. */
struct tree tree_load(void);
void tree_free(struct tree *tree);
/* The path of the node that has @phandle, or NULL. */
const char *tree_find_phandle(const struct tree *tree, uint32_t phandle);

struct string node_folder(const char *node);
struct string node_parent(const char *node);
/* The path that an alias stands for; empty if there is no such alias. */
struct string node_of_alias(const char *alias);
bool node_has(const char *node, const char *property);
/* The first string of a property; empty if it has none. */
struct string node_text(const char *node, const char *property);
/* Whether any string of a property starts with @start. */
bool node_lists(const char *node, const char *property, const char *start);
/* Reads up to @room cells of a property, and returns how many it stored. */
size_t node_cells(const char *node, const char *property, uint32_t *cells, size_t room);
/* The first cell; 0 if it has none. */
uint32_t node_number(const char *node, const char *property);
bool node_is_enabled(const char *node);
/* Whether @node and all its ancestors are enabled. */
bool node_is_reachable(const char *node);
/* The sysfs folder of its device, if a driver has taken that; otherwise empty. */
struct string node_bound_device(const char *node);
bool is_raspberry_pi(void);

#endif
