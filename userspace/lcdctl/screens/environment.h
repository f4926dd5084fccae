/* SPDX-License-Identifier: GPL-2.0 */
/* What a status screen's program is told. It is made afresh, because ours may be root's. */
#ifndef ENVIRONMENT_H
#define ENVIRONMENT_H

#include "display/surface.h"
#include "usage.h"

#define VARIABLES 8

struct environment {
	char *list[VARIABLES + 1]; /* for execve() */
	struct string variables[VARIABLES];
	struct usage usage;
	int columns; /* of a graph */
};

void environment_make(struct environment *environment, const struct surface *surface);
/* Brings the processors' figures up to date. */
void environment_refresh(struct environment *environment);

#endif
