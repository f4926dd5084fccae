/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the examination, a file for each. They only read. */
#ifndef CHECKS_H
#define CHECKS_H

#include "base/machine.h"
#include "boot-config.h"
#include "devicetree.h"
#include "display/display.h"
#include "families.h"
#include "findings.h"

void check_modules(void);
void check_displays(const struct display *displays, size_t count);
void check_keys(const struct tree *tree, const struct display *displays, size_t count);
void check_pins(const struct tree *tree);
void check_uarts(const struct tree *tree, const struct boot_config *config);
void check_parameters(const struct boot_config *config);

/* These return how many displays the configuration asks for. */
int check_nodes(const struct tree *tree);
int check_config(const struct boot_config *config, const struct tree *tree);
int check_ports(const struct display *displays, size_t count);

#endif
