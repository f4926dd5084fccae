/* SPDX-License-Identifier: GPL-2.0 */
/* The file of ports: a line for each serial port or I2C display, and then its options. */
#ifndef PORTS_H
#define PORTS_H

#include "arguments.h"
#include "base/conf.h"

#define PORTS_FILE "/etc/auxlcd/ports.conf"
#define PORT_OPTIONS 12

/* One line of the file. Its strings point into the file's contents. */
struct port_line {
	struct conf_line line;
	const char *port;		  /* a serial port's path, or an I2C display's place */
	int address;			  /* on I2C; 0 for a serial port */
	const char *values[PORT_OPTIONS]; /* NULL for an option that it lacks */
	bool is_bad;
	struct error mistake;
};

/* Opens the file that --config names, or else the usual one. */
bool ports_open(struct conf *file, const struct arguments *arguments, struct error *error);
/* Returns false at the end. */
bool ports_next(struct conf *file, struct port_line *line);
/* NULL if @line lacks that option. */
const char *port_option(const struct port_line *line, const char *name);

/*
 * Adds the options of @port's line that @arguments lacks, and returns whether it is listed.
 * Their values point into @file. A mistake in that line ends the program, unless we only ask
 * whether the port is listed.
 */
bool load_port(struct arguments *arguments, const char *port, struct conf *file);

#endif
