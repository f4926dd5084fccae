// SPDX-License-Identifier: GPL-2.0
/* The tracepoints are here, because every driver uses this module. */

#include <linux/module.h>

#define CREATE_TRACE_POINTS
#include <tracepoints.h>

EXPORT_TRACEPOINT_SYMBOL_GPL(auxlcd_transfer);
EXPORT_TRACEPOINT_SYMBOL_GPL(auxlcd_state);
EXPORT_TRACEPOINT_SYMBOL_GPL(auxlcd_write);
