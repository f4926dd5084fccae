/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip has to say: the host's violations, and its own state as JSON. */
#ifndef VERDICT_H
#define VERDICT_H

#include "base/util.h"

/* The host did something that the manual forbids. */
void violation(const char *format, ...) PRINTF(1);
const char *last_violation(void);
void forget_violations(void);

/* Each of these adds one member to a JSON object that already has one. */
void report_violations(FILE *json);
void report_list(FILE *json, const char *name, const uint8_t *values, size_t count);

#endif
