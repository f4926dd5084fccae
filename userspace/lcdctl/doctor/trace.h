/* SPDX-License-Identifier: GPL-2.0 */
/* Recording the drivers' tracepoints during a check, in a buffer of our own. */
#ifndef TRACE_H
#define TRACE_H

#include "display/display.h"

/* What may be shown. With TRACE_FAILURES, that is only what comes before a transfer succeeds. */
enum trace { TRACE_NOTHING, TRACE_FAILURES, TRACE_ALL };

/* It needs root, and a kernel with tracing. */
bool trace_is_possible(void);
bool trace_start(const struct display *display);
/* Prints the trace's start under @title, unless another program has written to a display. */
void trace_stop(enum trace shown, const char *title, FILE *stream);

#endif
