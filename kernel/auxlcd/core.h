/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_CORE_H
#define AUXLCD_CORE_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include <overlay.h>
#include <updater.h>

#include "auxlcd/characters/render.h"
#include "auxlcd/send/plan.h"
#include "auxlcd/windows/layers.h"

#define AUXLCD_MAX_DISPLAYS 256

/**
 * struct auxlcd_glass - what the device was last sent; the worker's alone
 * @shown: the cells, and the slots that it is known to hold
 * @glyph_ids: which window's glyph each slot was last given to
 * @modes: its light, its cursor's shape and its levels
 * @cursor: where the device's cursor is, or AUXLCD_NOWHERE if unknown
 * @cells_known: false until all cells have been sent, and after a fault
 * @owes_write: @next holds a write that no update has delivered yet
 * @was_dimmed: the core has dimmed the device, so its own brightness, which cannot be
 *	read, is lost. Undimming then sets full brightness unless the user has set a level.
 * @next: the frame that is being sent; here because it is too large for the stack
 * @between: scratch for the frame that clears cells off a slot before it is redefined
 * @plan: scratch for the moves and prints that lead to a frame
 */
struct auxlcd_glass {
	struct auxlcd_frame shown;
	u32 glyph_ids[AUXLCD_GLYPHS];
	struct auxlcd_modes modes;
	int cursor;
	bool cells_known;
	bool owes_write;
	bool was_dimmed;
	struct auxlcd_frame next;
	struct auxlcd_frame between;
	struct auxlcd_plan plan;
};

/**
 * struct auxlcd_canvas - the cells of a display that the core draws; the worker's alone
 * @sources: scratch, too large for the stack
 * @characters: what each cell was last asked to show; 0 to 7 for the user's glyphs
 * @letters: the drawings of @characters, cached because finding one takes a search
 * @missing: a bit for each cell that the attribute shown is to report as '?'
 * @cursor: the cell in which a cursor is to be seen, or AUXLCD_NOWHERE
 * @overlay: for the driver
 * @steady: the last overlay's mask, without the cursor
 * @sent: @characters as they last reached the device; under the display's lock
 */
struct auxlcd_canvas {
	struct auxlcd_source sources[AUXLCD_MAX_DRAWN_CELLS];
	u32 characters[AUXLCD_MAX_DRAWN_CELLS];
	u8 letters[AUXLCD_MAX_DRAWN_CELLS][AUXLCD_GLYPH_ROWS];
	DECLARE_BITMAP(missing, AUXLCD_MAX_DRAWN_CELLS);
	int cursor;
	struct auxlcd_overlay overlay;
	struct auxlcd_mask steady;
	u32 sent[AUXLCD_MAX_DRAWN_CELLS];
};

/**
 * struct auxlcd - one text display
 * @dev: lcdN. The driver's binding and each open file hold a reference, and
 *	the last one frees all this. Its drvdata is valid until unbind.
 * @desc: constant
 * @updater: runs the worker; referenced. On a graphic display, it is the panel's.
 * @glass: the worker's record of the device
 * @canvas: the worker's record of drawn cells, freed with this; NULL unless it is graphic
 * @options: the attributes encoding, wrap and scroll; accessed with READ_ONCE() and WRITE_ONCE()
 * @state_changed: woken when a window's state changes, and when the display goes
 * @write_lock: held while bytes are applied, so that writes never mix; guards
 *	@draft and the files' parsers. Taken before @lock, and like it never held
 *	across I/O or a user copy.
 * @draft: the copy of a layer's screen that a write is changing
 * @lock: guards all that follows; never held across I/O or a user copy
 * @gone: the driver has unbound
 * @ending: why it is gone; the worker reads this without the lock
 * @unseen_write: a layer has changed since the worker last looked
 * @stale: @canvas needs painting again; the worker reads this without the lock
 * @shared: the screen of the files that are not windows
 * @windows: their layers, from the top down
 * @window_count: the length of @windows
 * @last_window_id: counts the windows that have been opened
 * @stack: scratch for the list of layers, which is too large for the kernel's stack
 * @composite: scratch for those layers as they look from above
 * @sent: the last frame that reached the device, for the attributes
 * @sent_charset: the ROM that it refers to
 * @flashing: the light is forced on until @flash_until
 * @flash_until: in jiffies
 * @charset: the ROM that the user says the device has
 * @contrast: 0 to 255, or AUXLCD_UNSET until the user sets it
 */
struct auxlcd {
	struct device dev;
	struct auxlcd_desc desc;
	struct auxlcd_updater *updater;
	struct auxlcd_glass glass;
	struct auxlcd_canvas *canvas;
	struct auxlcd_options options;
	wait_queue_head_t state_changed;

	struct mutex write_lock; /* for writers */
	struct auxlcd_screen draft;

	struct mutex lock; /* between writers and the worker */
	bool gone;
	enum auxlcd_ending ending;
	bool unseen_write;
	bool stale;
	struct auxlcd_layer shared;
	struct list_head windows;
	unsigned int window_count;
	u32 last_window_id;
	struct auxlcd_stack stack;
	struct auxlcd_composite composite;
	struct auxlcd_frame sent;
	enum auxlcd_charset sent_charset;
	bool flashing;
	unsigned long flash_until;
	enum auxlcd_charset charset;
	int contrast;
};

static inline struct auxlcd *to_auxlcd(struct device *dev)
{
	return container_of(dev, struct auxlcd, dev);
}

static inline bool auxlcd_is_graphic(const struct auxlcd *lcd)
{
	return lcd->desc.updater;
}

/* These two ask for the screen to be worked out again. The caller holds the lock. */
static inline void auxlcd_redraw(struct auxlcd *lcd)
{
	WRITE_ONCE(lcd->stale, true);
	auxlcd_updater_kick(lcd->updater);
}

static inline void auxlcd_rerun_at(struct auxlcd *lcd, unsigned long when)
{
	WRITE_ONCE(lcd->stale, true);
	auxlcd_updater_rerun_at(lcd->updater, when);
}

/* numbers.c */
int auxlcd_number_reserve(struct auxlcd *lcd);
void auxlcd_number_free(struct auxlcd *lcd);
int auxlcd_number_publish(struct auxlcd *lcd);
void auxlcd_number_withdraw(struct auxlcd *lcd);
void auxlcd_numbers_exit(void);
struct auxlcd *auxlcd_get(unsigned int first, unsigned int last);

/* chardev.c */
int auxlcd_chardev_init(void);
void auxlcd_chardev_exit(void);
dev_t auxlcd_chardev_number(unsigned int index);

/* send/light.c */
bool auxlcd_wants_light(struct auxlcd *lcd, const struct auxlcd_composite *wanted);
void auxlcd_choose_light(struct auxlcd *lcd, const struct auxlcd_composite *wanted,
			 struct auxlcd_modes *modes);

/* send/draw.c */
struct auxlcd_canvas *auxlcd_canvas_alloc(void);

/* send/worker.c */
int auxlcd_send(void *data, enum auxlcd_trust trust);

/* sysfs.c */
extern const struct attribute_group *auxlcd_groups[];

#endif
