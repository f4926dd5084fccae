/* SPDX-License-Identifier: GPL-2.0 */
/* The brightness that the user wants, for displays of text and of pixels alike. */
#ifndef AUXLCD_BRIGHTNESS_H
#define AUXLCD_BRIGHTNESS_H

#include <linux/compiler.h>
#include <linux/types.h>

#define AUXLCD_NO_BRIGHTNESS	(-1)
/* The brightness of an emissive display whose "backlight" is off: faint, but legible. */
#define AUXLCD_DIMMED		24

struct auxlcd_updater;
struct backlight_device;
struct device;

/**
 * struct auxlcd_brightness - part of an updater, whose lock guards it against changes
 * @level: 0 to 255, or AUXLCD_NO_BRIGHTNESS until somebody sets one
 * @off: the display is switched off, and keeps its level for later
 * @devices: the backlight devices that show those two: one for each name of the display
 */
struct auxlcd_brightness {
	int level;
	bool off;
	struct backlight_device *devices[2];
};

int devm_auxlcd_brightness_register(struct device *parent, struct auxlcd_updater *updater,
				    const char *name);
void auxlcd_brightness_switch(struct auxlcd_updater *updater, bool on);

/* Returns the level, or 0 while the display is off. */
static inline int auxlcd_brightness_get(const struct auxlcd_brightness *brightness)
{
	return READ_ONCE(brightness->off) ? 0 : READ_ONCE(brightness->level);
}

#endif
