/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the examination, a file for each. They only read. */
#ifndef CHECKS_H
#define CHECKS_H

#include "base/machine.h"
#include "display/display.h"
#include "findings.h"
#include "lcdctl/board/boot-config.h"
#include "lcdctl/board/devicetree.h"
#include "lcdctl/board/families.h"

void check_modules(void);
void check_displays(const struct display *displays, size_t count);
void check_keys(const struct tree *tree, const struct display *displays, size_t count);
void check_pins(const struct tree *tree);
void check_uarts(const struct tree *tree, const struct boot_config *config);
void check_parameters(const struct boot_config *config);
void check_values(const struct boot_config *config);
void check_settings(void);

/* These return how many displays the configuration asks for. */
int check_nodes(const struct tree *tree);
int check_config(const struct boot_config *config, const struct tree *tree);
/* This one looks for lines that were meant for a display, but that name none of our overlays. */
int check_strays(const struct boot_config *config);
int check_ports(size_t count);

#endif
