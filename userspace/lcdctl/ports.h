/* SPDX-License-Identifier: GPL-2.0 */
/* The file of serial ports: a line for each, its name and then options of attach. */
#ifndef PORTS_H
#define PORTS_H

#include "arguments.h"

#define PORTS_FILE "/etc/auxlcd/ports.conf"
#define PORT_OPTIONS 10

struct port_file {
	const char *path;
	char *contents; /* the caller frees it, also after a failure */
	char *rest;
	int line_number;
};

/* One line of the file. Its strings point into the file's contents. */
struct port_line {
	const char *port;
	const char *values[PORT_OPTIONS]; /* NULL for an option that it lacks */
	bool is_bad;
	struct error mistake;
};

bool ports_open(struct port_file *file, const char *path, struct error *error);
/* Returns false at the end. */
bool ports_next(struct port_file *file, struct port_line *line);

/*
 * Adds the options of @port's line that @arguments lacks, and returns whether it is listed.
 * Their values point into *@contents, which the caller frees. A mistake in that line ends the
 * program, unless we only ask whether the port is listed.
 */
bool load_port(struct arguments *arguments, const char *port, char **contents);

#endif
