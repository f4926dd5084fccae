// SPDX-License-Identifier: GPL-2.0
/* The worker: sends the difference between the wanted and the shown screen. */

#include <linux/string.h>

#include "auxlcd/core.h"

/* The most repaints in one run, in case the device keeps being reset while it is repainted. */
#define MAX_REPAINTS	3
/* A value for auxlcd_frame.drawn that differs from every character, and from a user's glyph. */
#define NO_CHARACTER	U32_MAX

/*
 * When a slot passes from one window's glyph to another's, the cells that show
 * the old one must leave it first, as they do for a letter that the core drew.
 */
static void note_glyph_owners(struct auxlcd_glass *glass, const u32 *ids)
{
	unsigned int slot;

	for_each_set_bit(slot, &glass->next.slots, AUXLCD_GLYPHS) {
		if (ids[slot] != glass->glyph_ids[slot] &&
		    memcmp(glass->next.glyphs[slot], glass->shown.glyphs[slot], AUXLCD_GLYPH_ROWS))
			glass->shown.drawn[slot] = NO_CHARACTER;
		glass->glyph_ids[slot] = ids[slot];
	}
}

/* Fills glass.next and @modes; returns false while the start-up screen stays. */
static bool choose_frame(struct auxlcd *lcd, struct auxlcd_modes *modes)
{
	struct auxlcd_frame *frame = &lcd->glass.next;
	const struct auxlcd_composite *wanted;
	const struct auxlcd_screen *screen;
	bool written;

	mutex_lock(&lcd->lock);
	wanted = auxlcd_compose_for_glass(lcd);
	screen = &wanted->screen;
	if (screen->look.visible || lcd->desc.emissive || lcd->desc.can_hide)
		auxlcd_render(screen, lcd->charset, &lcd->glass.shown, frame);
	else
		auxlcd_render_blank(frame);
	note_glyph_owners(&lcd->glass, wanted->glyph_ids);

	modes->visible = screen->look.visible;
	modes->underline = screen->look.underline && frame->cursor != AUXLCD_NOWHERE;
	modes->blink = screen->look.blink && frame->cursor != AUXLCD_NOWHERE;
	modes->contrast = lcd->contrast;
	modes->charset = lcd->charset;
	auxlcd_choose_light(lcd, wanted, modes);
	written = screen->written;
	lcd->glass.owes_write |= lcd->unseen_write;
	lcd->unseen_write = false;
	mutex_unlock(&lcd->lock);
	return written;
}

/* The slots that @frame uses whose pixels differ, or are not among the @known ones. */
static unsigned long stale_glyphs(const struct auxlcd_glass *glass,
				  const struct auxlcd_frame *frame, unsigned long known)
{
	unsigned long stale = frame->slots & ~known;
	unsigned int slot;

	for_each_set_bit(slot, &frame->slots, AUXLCD_GLYPHS)
		if (memcmp(frame->glyphs[slot], glass->shown.glyphs[slot], AUXLCD_GLYPH_ROWS))
			stale |= BIT(slot);
	return stale;
}

static bool picture_changes(const struct auxlcd_glass *glass)
{
	return memcmp(glass->next.codes, glass->shown.codes, sizeof(glass->next.codes)) ||
	       glass->next.cursor != glass->shown.cursor || stale_glyphs(glass, &glass->next, ~0UL);
}

/* Plans the way to @frame, and records it as shown. */
static void plan_cells(struct auxlcd *lcd, const struct auxlcd_frame *frame,
		       struct auxlcd_update *update)
{
	struct auxlcd_glass *glass = &lcd->glass;
	struct auxlcd_job job = {
		.costs = &lcd->desc.costs,
		.columns = lcd->desc.columns,
		.cells = lcd->desc.columns * lcd->desc.rows,
		.to = frame->cursor,
	};
	unsigned int i;

	for (i = 0; i < job.cells; i++)
		if (!glass->cells_known || frame->codes[i] != glass->shown.codes[i])
			__set_bit(i, job.dirty);

	/* Defining a glyph moves the device's address counter, so the cursor is then unknown. */
	update->new_glyphs = stale_glyphs(glass, frame, glass->shown.slots);
	job.from = update->new_glyphs ? AUXLCD_NOWHERE : glass->cursor;
	auxlcd_plan(&job, &glass->plan);
	update->glyphs = frame->glyphs;
	update->codes = frame->codes;
	update->steps = glass->plan.steps;
	update->step_count = glass->plan.count;

	for_each_set_bit(i, &frame->slots, AUXLCD_GLYPHS) {
		memcpy(glass->shown.glyphs[i], frame->glyphs[i], AUXLCD_GLYPH_ROWS);
		glass->shown.drawn[i] = frame->drawn[i];
	}
	glass->shown.slots |= frame->slots;
	memcpy(glass->shown.codes, frame->codes, sizeof(glass->shown.codes));
	glass->shown.cursor = frame->cursor;
	glass->cursor = glass->plan.cursor;
	glass->cells_known = true;
}

/* With no @frame, the cells are left alone. */
static int send(struct auxlcd *lcd, const struct auxlcd_frame *frame,
		const struct auxlcd_modes *modes, enum auxlcd_trust trust)
{
	struct auxlcd_glass *glass = &lcd->glass;
	struct auxlcd_update update = {
		.cold = trust == AUXLCD_FORGET,
		.written = glass->owes_write,
		.ending = READ_ONCE(lcd->ending),
		.modes = modes,
	};
	int ret;

	/*
	 * Send only the difference, unless the device is in doubt or the ROM has changed. A
	 * new ROM may need a new set-up, and changes the codes anyway.
	 */
	if (trust == AUXLCD_TRUST && modes->charset == glass->modes.charset) {
		update.old = &glass->modes;
	} else {
		glass->cells_known = false;
		glass->shown.slots = 0;
		glass->cursor = AUXLCD_NOWHERE;
	}
	if (frame)
		plan_cells(lcd, frame, &update);

	ret = lcd->desc.update(dev_get_drvdata(&lcd->dev), &update);
	glass->modes = *modes;
	if (ret)
		return ret;
	glass->owes_write = false;

	mutex_lock(&lcd->lock);
	if (frame)
		lcd->sent = glass->shown;
	lcd->sent_charset = modes->charset;
	mutex_unlock(&lcd->lock);
	return 0;
}

int auxlcd_send(void *data, enum auxlcd_trust trust)
{
	struct auxlcd *lcd = data;
	struct auxlcd_glass *glass = &lcd->glass;
	struct auxlcd_modes modes;
	bool written = choose_frame(lcd, &modes);
	const struct auxlcd_frame *frame = written ? &glass->next : NULL;
	unsigned int repaints;
	int ret = 0;

	if (auxlcd_updater_check_idle(lcd->updater, written && picture_changes(glass)))
		modes.lit = false;

	if (written && trust != AUXLCD_FORGET &&
	    auxlcd_vacate(&glass->shown, &glass->next, &glass->between))
		ret = send(lcd, &glass->between, &glass->modes, AUXLCD_TRUST);
	if (!ret)
		ret = send(lcd, frame, &modes, trust);
	for (repaints = 0; ret == -ESTALE && repaints < MAX_REPAINTS; repaints++)
		ret = send(lcd, frame, &modes, AUXLCD_REFRESH);
	return ret;
}
