// SPDX-License-Identifier: GPL-2.0
/* The worker: sends the difference between the wanted and the shown screen. */

#include <linux/jiffies.h>
#include <linux/string.h>

#include "core.h"

/* The jiffy in progress does not count towards the 30 ms. */
#define REDRAW_GRACE	(msecs_to_jiffies(30) + 1)
#define FLASH_TIME	(4 * HZ)
/* An emissive panel with its "backlight" off: faint, but legible. */
#define DIMMED		24

/* Makes @screen the wanted one. */
void auxlcd_commit(struct auxlcd *lcd, struct auxlcd_screen *screen)
{
	bool holding = lcd->holding && time_before(jiffies, lcd->hold_until);

	lockdep_assert_held(&lcd->lock);

	/*
	 * A clear also marks the end of the frame before it, which the glass
	 * shows meanwhile. So a program that clears without pause is still
	 * seen. A second clear with nothing drawn since is part of the first.
	 */
	if (screen->cleared && !(holding && auxlcd_screen_is_blank(&lcd->wanted))) {
		lcd->before_clear = lcd->wanted;
		lcd->holding = true;
		lcd->hold_until = jiffies + REDRAW_GRACE;
	}
	if (screen->flashed) {
		lcd->flashing = true;
		lcd->flash_until = jiffies + FLASH_TIME;
	}
	screen->cleared = false;
	screen->flashed = false;
	lcd->wanted = *screen;
	if (lcd->lent) {
		lcd->lent = false;
		updater_forget(&lcd->updater);
	}
	updater_kick(&lcd->updater);
}

/* No redraw is coming: the next run shows the screen as it is. */
void auxlcd_end_hold(struct auxlcd *lcd)
{
	mutex_lock(&lcd->lock);
	lcd->holding = false;
	mutex_unlock(&lcd->lock);
}

static bool still_running(struct auxlcd *lcd, bool *running, unsigned long until)
{
	lockdep_assert_held(&lcd->lock);

	*running = *running && time_before(jiffies, until);
	if (*running)
		updater_rerun_at(&lcd->updater, until);
	return *running;
}

static void choose_light(struct auxlcd *lcd, bool light, struct auxlcd_modes *modes)
{
	int brightness = READ_ONCE(lcd->updater.brightness);
	bool dim = !light && lcd->panel.emissive;

	lcd->glass.was_dimmed |= dim;
	if (brightness == UPDATER_NO_BRIGHTNESS)
		brightness = lcd->glass.was_dimmed ? U8_MAX : AUXLCD_UNSET;

	modes->lit = brightness && (light || dim);
	modes->brightness = (dim ? min(brightness, DIMMED) : brightness) ?: AUXLCD_UNSET;
}

/* Fills glass.next and @modes; returns false while the start-up screen stays. */
static bool choose_frame(struct auxlcd *lcd, struct auxlcd_modes *modes)
{
	struct auxlcd_frame *frame = &lcd->glass.next;
	const struct auxlcd_screen *screen = &lcd->wanted;
	bool flashing, written;

	mutex_lock(&lcd->lock);
	if (still_running(lcd, &lcd->holding, lcd->hold_until))
		screen = &lcd->before_clear;
	flashing = still_running(lcd, &lcd->flashing, lcd->flash_until);

	if (screen->visible || lcd->panel.emissive)
		auxlcd_render(screen, lcd->charset, &lcd->glass.shown, frame);
	else
		auxlcd_render_blank(frame);

	modes->visible = screen->visible;
	modes->underline = screen->underline && frame->cursor != AUXLCD_NOWHERE;
	modes->blink = screen->blink && frame->cursor != AUXLCD_NOWHERE;
	modes->contrast = lcd->contrast;
	modes->charset = lcd->charset;
	choose_light(lcd, screen->light || flashing, modes);
	written = screen->written;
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
		.costs = &lcd->panel.costs,
		.columns = lcd->panel.columns,
		.cells = lcd->panel.columns * lcd->panel.rows,
		.to = frame->cursor,
	};
	unsigned int i;

	for (i = 0; i < job.cells; i++)
		if (!glass->cells_known || frame->codes[i] != glass->shown.codes[i])
			__set_bit(i, job.dirty);

	/* Defining a glyph takes the device's address counter elsewhere. */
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
		const struct auxlcd_modes *modes, enum updater_trust trust)
{
	struct auxlcd_glass *glass = &lcd->glass;
	struct auxlcd_update update = { .cold = trust == UPDATER_FORGET, .modes = modes };
	int ret;

	/* A new ROM may take a new set-up, and the codes all change anyway. */
	if (trust == UPDATER_TRUST && modes->charset == glass->modes.charset) {
		update.old = &glass->modes;
	} else {
		glass->cells_known = false;
		glass->shown.slots = 0;
		glass->cursor = AUXLCD_NOWHERE;
	}
	if (frame)
		plan_cells(lcd, frame, &update);

	ret = lcd->panel.update(dev_get_drvdata(&lcd->dev), &update);
	glass->modes = *modes;
	return ret;
}

/* Apart from a write, only a fault takes the glass back. */
static bool stays_lent(struct auxlcd *lcd, enum updater_trust trust)
{
	bool lent;

	mutex_lock(&lcd->lock);
	lent = lcd->lent && trust != UPDATER_FORGET;
	lcd->lent = lent;
	mutex_unlock(&lcd->lock);
	return lent;
}

int auxlcd_send(struct updater *updater, enum updater_trust trust)
{
	struct auxlcd *lcd = container_of(updater, struct auxlcd, updater);
	struct auxlcd_glass *glass = &lcd->glass;
	struct auxlcd_modes modes;
	bool written = choose_frame(lcd, &modes);
	int ret = 0;

	if (updater_check_idle(updater, written && picture_changes(glass)))
		modes.lit = false;

	if (stays_lent(lcd, trust))
		return send(lcd, NULL, &modes, UPDATER_TRUST);

	if (written && trust != UPDATER_FORGET &&
	    auxlcd_vacate(&glass->shown, &glass->next, &glass->between))
		ret = send(lcd, &glass->between, &glass->modes, UPDATER_TRUST);
	return ret ?: send(lcd, written ? &glass->next : NULL, &modes, trust);
}
