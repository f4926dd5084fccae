/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt, read as its firmware reads it. */
#ifndef BOOT_CONFIG_H
#define BOOT_CONFIG_H

#include "base/files.h"
#include "boot-filters.h"

#define BOOT_COLUMNS 98

struct boot_line {
	char where[256];	     /* FILE:NUMBER */
	char text[BOOT_COLUMNS + 1]; /* the part that the firmware reads, tidied */
	char lost[256];		     /* the rest, beyond BOOT_COLUMNS */
	char comment[256];	     /* from the # on */
	struct filter filter;	     /* the section filter most likely to exclude it */
};

struct boot_config {
	struct string folder;
	bool is_utf16;	      /* the firmware cannot read such a file */
	bool ends_in_section; /* so a line that is added at the end needs [all] before it */
	/*
	 * The lines that hold a statement, or a comment with an overlay's line in it. Each included
	 * file is in the place of its include.
	 */
	struct boot_line *lines;
	size_t count;
};

/* Iterates over the parameters of an overlay's line and of the dtparam lines that continue it. */
struct boot_parameter {
	const struct boot_line *line; /* set this to the overlay's line, and the rest to zeros */
	const char *next;
	char name[BOOT_COLUMNS + 1];
	char value[BOOT_COLUMNS + 1];
};

/* Returns false if @folder has no config.txt that can be read. */
bool boot_config_read(struct boot_config *config, const char *folder);
/* Returns false, and leaves @config empty, on a machine that has no config.txt. */
bool read_boot_config(struct boot_config *config);
void boot_config_free(struct boot_config *config);
/* The last value of a setting that reaches this board, or @fallback. */
const char *boot_setting(const struct boot_config *config, const char *key, const char *fallback);
/* Where the firmware looks for an overlay, and for the kernel's command line. */
struct string boot_overlay_path(const struct boot_config *config, const char *name);
struct string boot_cmdline_path(const struct boot_config *config);
/* False on a PC, and on a Pi with plain Debian, whose firmware has no folder of overlays. */
bool machine_has_overlays(void);

/*
 * Whether @line is a dtoverlay line. @name is empty for a bare "dtoverlay=", which only ends
 * the previous overlay's parameters.
 */
bool boot_line_overlay(const struct boot_line *line, struct string *name);
/* Moves @parameter on to the next one. Returns false after the last. */
bool boot_next_parameter(const struct boot_config *config, struct boot_parameter *parameter);

#endif
