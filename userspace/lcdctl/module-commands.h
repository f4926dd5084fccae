/* SPDX-License-Identifier: GPL-2.0 */
/* A Matrix Orbital module's own commands, by name. */
#ifndef MODULE_COMMANDS_H
#define MODULE_COMMANDS_H

#include "base/util.h"

/* Returns how many @bytes it filled. Exits on bad input. */
size_t command_by_name(char **words, uint8_t *bytes);
void list_module_commands(void);
/* The bits of the data lock that @parts names, with commas between them. */
int lock_level(const char *parts);

#endif
