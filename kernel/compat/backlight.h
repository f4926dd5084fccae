/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMPAT_BACKLIGHT_H
#define COMPAT_BACKLIGHT_H

#include <linux/backlight.h>

/*
 * BACKLIGHT_STANDS_ALONE goes in a struct backlight_ops. Without it, blanking
 * any framebuffer in the machine would switch this backlight off.
 */
#ifdef COMPAT_BACKLIGHT_CHECK_FB
static inline int compat_backlight_no_fb(struct backlight_device *backlight,
					 struct fb_info *info)
{
	return 0;
}

#define BACKLIGHT_STANDS_ALONE .check_fb = compat_backlight_no_fb
#else
static inline bool compat_backlight_no_fb(struct backlight_device *backlight,
					  struct device *display)
{
	return false;
}

#define BACKLIGHT_STANDS_ALONE .controls_device = compat_backlight_no_fb
#endif

#endif
