/* SPDX-License-Identifier: GPL-2.0 */
/* The tracepoints of all the drivers. The updater's module defines them. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM auxlcd

#if !defined(AUXLCD_TRACEPOINTS_H) || defined(TRACE_HEADER_MULTI_READ)
#define AUXLCD_TRACEPOINTS_H

#include <linux/device.h>
#include <linux/sched/signal.h>
#include <linux/tracepoint.h>

/* Arrays hold the names, because the macros for strings differ between kernels. */
#define AUXLCD_TRACE_NAME	32
#define AUXLCD_TRACE_WORD	12
/* A transfer's first bytes tell what it is. A whole frame of pixels would flood the buffer. */
#define AUXLCD_TRACE_BYTES	64

/* Bytes to a display or from it. @kind tells which way, and how the chip takes them. */
TRACE_EVENT(auxlcd_transfer,
	    TP_PROTO(const struct device *dev, const char *kind, const u8 *bytes, size_t length,
		     int result),
	    TP_ARGS(dev, kind, bytes, length, result),
	    TP_STRUCT__entry(__array(char, device, AUXLCD_TRACE_NAME)
			     __array(char, kind, AUXLCD_TRACE_WORD)
			     __field(unsigned int, length)
			     __field(int, result)
			     __dynamic_array(u8, bytes, min_t(size_t, length, AUXLCD_TRACE_BYTES))),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), AUXLCD_TRACE_NAME);
			   strscpy(__entry->kind, kind, AUXLCD_TRACE_WORD);
			   __entry->length = length;
			   __entry->result = result;
			   memcpy(__get_dynamic_array(bytes), bytes,
				  __get_dynamic_array_len(bytes));),
	    TP_printk("%s %s %u [%s] = %d", __entry->device, __entry->kind, __entry->length,
		      __print_hex(__get_dynamic_array(bytes), __get_dynamic_array_len(bytes)),
		      __entry->result)
);

/* A display goes offline or online, or a Matrix Orbital module's link changes its state. */
TRACE_EVENT(auxlcd_state,
	    TP_PROTO(const struct device *dev, const char *state),
	    TP_ARGS(dev, state),
	    TP_STRUCT__entry(__array(char, device, AUXLCD_TRACE_NAME)
			     __array(char, state, AUXLCD_TRACE_WORD)),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), AUXLCD_TRACE_NAME);
			   strscpy(__entry->state, state, AUXLCD_TRACE_WORD);),
	    TP_printk("%s %s", __entry->device, __entry->state)
);

/* The worker is about to send everything again, with the whole start-up if @afresh. */
TRACE_EVENT(auxlcd_refresh,
	    TP_PROTO(const struct device *dev, bool afresh),
	    TP_ARGS(dev, afresh),
	    TP_STRUCT__entry(__array(char, device, AUXLCD_TRACE_NAME)
			     __field(bool, afresh)),
	    TP_fast_assign(strscpy(__entry->device, dev_name(dev), AUXLCD_TRACE_NAME);
			   __entry->afresh = afresh;),
	    TP_printk("%s%s", __entry->device, __entry->afresh ? " afresh" : "")
);

/* A task of this process group writes to a display. Drawing in a mapping counts as group 0. */
TRACE_EVENT(auxlcd_write,
	    TP_PROTO(size_t length),
	    TP_ARGS(length),
	    TP_STRUCT__entry(__field(int, group)
			     __field(size_t, length)),
	    TP_fast_assign(rcu_read_lock();
			   __entry->group = pid_nr(task_pgrp(current));
			   rcu_read_unlock();
			   __entry->length = length;),
	    TP_printk("%zu bytes by group %d", __entry->length, __entry->group)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE tracepoints
#include <trace/define_trace.h>
