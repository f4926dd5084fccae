/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CORE_H
#define AUXLCD_CORE_H

#include <linux/device.h>
#include <linux/mutex.h>

#include <updater.h>

#include "plan.h"
#include "render.h"

#define AUXLCD_MAX_DISPLAYS 256

/**
 * struct auxlcd_glass - what the device was last sent; the worker's alone
 * @shown: the cells, and the slots that it is known to hold
 * @modes: the rest
 * @cursor: where the device's cursor is, or AUXLCD_NOWHERE if unknown
 * @cells_known: false until all cells have been sent, and after a fault
 * @was_dimmed: the device has lost its own brightness, which cannot be read
 * @next: scratch, too large for the stack
 * @between: likewise
 * @plan: likewise
 */
struct auxlcd_glass {
	struct auxlcd_frame shown;
	struct auxlcd_modes modes;
	int cursor;
	bool cells_known;
	bool was_dimmed;
	struct auxlcd_frame next;
	struct auxlcd_frame between;
	struct auxlcd_plan plan;
};

/**
 * struct auxlcd - one text display
 * @dev: lcdN. The driver's binding and each open file hold a reference, and
 *	the last one frees all this. Its drvdata is valid until unbind.
 * @panel: constant
 * @updater: runs the worker
 * @glass: see there
 * @options: the attributes encoding, wrap and scroll; each is read once
 * @write_lock: held through a write(), so that writes never mix; guards the
 *	files' parsers and drafts. Taken before @lock.
 * @lock: guards all that follows; never held across I/O or a user copy
 * @gone: the driver has unbound
 * @lent: the glass is the driver's until the next write
 * @wanted: the result of every write so far
 * @before_clear: what the glass keeps while @holding
 * @holding: a clear is waiting for its redraw, until @hold_until
 * @hold_until: in jiffies
 * @flashing: the light is forced on until @flash_until
 * @flash_until: in jiffies
 * @charset: the attribute
 * @contrast: the attribute, or AUXLCD_UNSET
 */
struct auxlcd {
	struct device dev;
	struct auxlcd_panel panel;
	struct updater updater;
	struct auxlcd_glass glass;
	struct auxlcd_options options;

	struct mutex write_lock; /* see above */

	struct mutex lock; /* see above */
	bool gone;
	bool lent;
	struct auxlcd_screen wanted;
	struct auxlcd_screen before_clear;
	bool holding;
	unsigned long hold_until;
	bool flashing;
	unsigned long flash_until;
	enum auxlcd_charset charset;
	int contrast;
};

static inline struct auxlcd *to_auxlcd(struct device *dev)
{
	return container_of(dev, struct auxlcd, dev);
}

/* core.c */
struct auxlcd *auxlcd_get(unsigned int first, unsigned int last);

/* chardev.c */
int auxlcd_chardev_init(void);
void auxlcd_chardev_exit(void);
dev_t auxlcd_chardev_number(unsigned int index);

/* worker.c */
void auxlcd_commit(struct auxlcd *lcd, struct auxlcd_screen *screen);
void auxlcd_end_hold(struct auxlcd *lcd);
int auxlcd_send(struct updater *updater, enum updater_trust trust);

/* sysfs.c */
extern const struct attribute_group *auxlcd_groups[];

#endif
