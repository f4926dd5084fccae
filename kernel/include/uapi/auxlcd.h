/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* Windows on /dev/lcdN. Documentation/windows.md is the manual. */
#ifndef UAPI_AUXLCD_H
#define UAPI_AUXLCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The most windows that one display can have. Asking for another fails with ENOSPC. */
#define AUXLCD_MAX_WINDOWS	16

#define AUXLCD_WINDOW_DIALOG	0x01	/* above every window that is no dialog */
#define AUXLCD_WINDOW_KEYS	0x02	/* its owner reads keys, so it can have the focus */
#define AUXLCD_WINDOW_LIT	0x04	/* the display is on and lit while this is in view */
#define AUXLCD_WINDOW_WRAP	0x08	/* as the attribute wrap */
#define AUXLCD_WINDOW_SCROLL	0x10	/* as the attribute scroll */
#define AUXLCD_WINDOW_BARE	0x20	/* on a graphic panel, its blank cells show the picture */
#define AUXLCD_WINDOW_DARK	0x40	/* the display is dark while this is in view, unless lit */

#define AUXLCD_ENCODING_UTF_8	0
#define AUXLCD_ENCODING_LATIN1	1
#define AUXLCD_ENCODING_RAW	2

/**
 * struct auxlcd_window - a rectangle of the display; all zeros cover the whole
 * @column: of its left edge, from 0
 * @row: of its top edge, from 0
 * @width: in cells; 0 reaches the right edge of the display
 * @height: in cells; 0 reaches the bottom
 * @flags: AUXLCD_WINDOW_*
 * @encoding: AUXLCD_ENCODING_*
 */
struct auxlcd_window {
	__u32 column;
	__u32 row;
	__u32 width;
	__u32 height;
	__u32 flags;
	__u32 encoding;
};

#define AUXLCD_STATE_WINDOW	0x01	/* the file is a window */
#define AUXLCD_STATE_COVERED	0x02	/* a window lies over some of it */
#define AUXLCD_STATE_HIDDEN	0x04	/* windows lie over all of it */
#define AUXLCD_STATE_FOCUS	0x08	/* it is the top window in view that reads keys */
#define AUXLCD_STATE_CHILD_FOCUS 0x10	/* a child of it has the focus */
#define AUXLCD_STATE_REPLACED	0x20	/* a newer window with its tag has appeared */

/**
 * struct auxlcd_status - what an open file draws on
 * @window: its rectangle and settings; for a plain file, those of the shared screen
 * @state: AUXLCD_STATE_*; 0 for a plain file
 * @display: the N of /dev/lcdN
 */
struct auxlcd_status {
	struct auxlcd_window window;
	__u32 state;
	__u32 display;
};

/* The results of AUXLCD_IOC_KEY. Only the first is a key to act on. */
#define AUXLCD_KEY_YOURS	0
#define AUXLCD_KEY_WOKE		1	/* the display has been dark since the press */
#define AUXLCD_KEY_NOT_YOURS	2	/* the file has lacked the focus at some time since */

/*
 * Makes the file a window, which appears at its first write and goes at its
 * last close. On a window, it changes the flags and the encoding.
 */
#define AUXLCD_IOC_WINDOW	_IOW('O', 0xe8, struct auxlcd_window)

/* Reads the status. After a change of state, poll() reports POLLPRI until this is called. */
#define AUXLCD_IOC_STATUS	_IOR('O', 0xe9, struct auxlcd_status)

/*
 * Reports a key press, which wakes the display, and returns AUXLCD_KEY_*. The
 * argument is the time of the press, in nanoseconds of CLOCK_MONOTONIC.
 */
#define AUXLCD_IOC_KEY		_IOW('O', 0xea, __u64)

/*
 * On a window: returns a new file descriptor, which is another window. Its rectangle counts
 * from this one's corner, and must lie within it. A child's keys count as its parent's too.
 */
#define AUXLCD_IOC_CHILD	_IOW('O', 0xeb, struct auxlcd_window)

#define AUXLCD_TAG_SIZE		32

/* Gives a window a tag, which is padded with NULs. An empty tag is none. */
#define AUXLCD_IOC_TAG		_IOW('O', 0xec, char[AUXLCD_TAG_SIZE])

#endif
