/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMPAT_TTY_H
#define COMPAT_TTY_H

#include <linux/tty.h>

/* The types in the callbacks that carry data. */
#ifdef COMPAT_TTY_INT_COUNT
#define compat_tty_count	int
#define compat_tty_written	int
#define compat_tty_flag		char
#else
#define compat_tty_count	size_t
#define compat_tty_written	ssize_t
#define compat_tty_flag		u8
#endif

#endif
