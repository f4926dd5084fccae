/* SPDX-License-Identifier: GPL-2.0 */
/* What the doctor has to say. The first line names the cause, and the next ones the cure. */
#ifndef FINDINGS_H
#define FINDINGS_H

#include "base/util.h"

void problem(const char *format, ...) PRINTF(1);
/* For what may be intended, or harms nothing yet. */
void note(const char *format, ...) PRINTF(1);
int problem_count(void);

#endif
