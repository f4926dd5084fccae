// SPDX-License-Identifier: GPL-2.0
/* The worker of a display of pixels: draws every cell, with no ROM and no slots to share. */

#include <linux/jiffies.h>
#include <linux/string.h>

#include <compat/slab.h>

#include "auxlcd/characters/font.h"
#include "auxlcd/core.h"

#define FULL_ROW	0x1f
#define BLINK_TIME	(HZ / 2)

struct auxlcd_canvas *auxlcd_canvas_alloc(void)
{
	struct auxlcd_canvas *canvas = kzalloc_obj(*canvas, GFP_KERNEL);

	if (!canvas)
		return NULL;
	memset32(canvas->characters, ' ', AUXLCD_MAX_DRAWN_CELLS);
	memset32(canvas->sent, ' ', AUXLCD_MAX_DRAWN_CELLS);
	canvas->cursor = AUXLCD_NOWHERE;
	return canvas;
}

/* Draws @character into @rows. If it has no drawing, draws a question mark and returns false. */
static bool draw_character(u32 character, u8 *rows)
{
	memset(rows, 0, AUXLCD_GLYPH_ROWS);
	if (character == ' ' || auxlcd_draw(character, rows))
		return true;
	auxlcd_draw('?', rows);
	return false;
}

/* Brings cell @i of the letters up to date, and returns whether it looks different. */
static bool draw_letter(struct auxlcd *lcd, unsigned int i, const struct auxlcd_source *source)
{
	u32 character = auxlcd_cell_character(source->cell, lcd->charset);
	struct auxlcd_canvas *canvas = lcd->canvas;
	struct auxlcd_dots *letter = &canvas->letters[i], old = *letter;

	if (source->glyph) {
		memcpy(letter->rows, source->glyph, AUXLCD_GLYPH_ROWS);
		__clear_bit(i, canvas->missing);
	} else if (character != canvas->characters[i]) {
		__assign_bit(i, canvas->missing, !draw_character(character, letter->rows));
	}
	canvas->characters[i] = character;
	letter->opaque = source->opaque || character != ' ';
	return memcmp(letter, &old, sizeof(old));
}

/*
 * For the attribute shown, records glyph cell @i by its slot in the composed @cell. With
 * more than eight glyphs in view some have no slot, and are reported as '?'.
 */
static void note_slot(struct auxlcd_canvas *canvas, unsigned int i, u32 cell)
{
	if (cell & AUXLCD_RAW)
		canvas->characters[i] = (u8)cell;
	else
		__set_bit(i, canvas->missing);
}

static void draw_cursor(struct auxlcd *lcd, const struct auxlcd_screen *screen,
			struct auxlcd_dots *dots)
{
	unsigned long phase = jiffies / BLINK_TIME;

	dots->opaque = true;
	if (screen->look.underline)
		dots->rows[AUXLCD_GLYPH_ROWS - 1] = FULL_ROW;
	if (!screen->look.blink)
		return;
	if (phase % 2)
		memset(dots->rows, FULL_ROW, AUXLCD_GLYPH_ROWS);
	auxlcd_updater_rerun_at(&lcd->updater, (phase + 1) * BLINK_TIME);
}

/* Fills the canvas's dots. Returns whether they changed, other than by blinking. */
static bool draw_screen(struct auxlcd *lcd, const struct auxlcd_screen *screen)
{
	static const struct auxlcd_source hidden = { .cell = ' ' };
	const struct auxlcd_look *look = &screen->look;
	struct auxlcd_canvas *canvas = lcd->canvas;
	int cursor = AUXLCD_NOWHERE;
	bool changed = false;
	unsigned int i;

	lockdep_assert_held(&lcd->lock);

	auxlcd_stack_sources(&lcd->stack, canvas->sources);
	for (i = 0; i < screen->columns * screen->rows; i++) {
		changed |= draw_letter(lcd, i, look->visible ? &canvas->sources[i] : &hidden);
		canvas->dots[i] = canvas->letters[i];
		if (canvas->characters[i] < AUXLCD_GLYPHS)
			note_slot(canvas, i, auxlcd_screen_cell(screen, i));
	}

	if (look->visible && (look->underline || look->blink))
		cursor = auxlcd_screen_cursor(screen);
	if (cursor != AUXLCD_NOWHERE)
		draw_cursor(lcd, screen, &canvas->dots[cursor]);
	changed |= cursor != canvas->cursor;
	canvas->cursor = cursor;
	return changed;
}

static void record_as_sent(struct auxlcd *lcd)
{
	struct auxlcd_canvas *canvas = lcd->canvas;
	unsigned int i;

	mutex_lock(&lcd->lock);
	for (i = 0; i < lcd->panel.columns * lcd->panel.rows; i++)
		canvas->sent[i] = test_bit(i, canvas->missing) ? '?' : canvas->characters[i];
	memcpy(lcd->sent.glyphs, lcd->glass.next.glyphs, sizeof(lcd->sent.glyphs));
	mutex_unlock(&lcd->lock);
}

int auxlcd_send_drawing(struct auxlcd_updater *updater, enum auxlcd_trust trust)
{
	struct auxlcd *lcd = container_of(updater, struct auxlcd, updater);
	struct auxlcd_updater *beneath = lcd->panel.beneath;
	const struct auxlcd_composite *wanted;
	struct auxlcd_modes modes = { };
	bool changed;
	int ret;

	mutex_lock(&lcd->lock);
	wanted = auxlcd_compose_for_glass(lcd);
	changed = draw_screen(lcd, &wanted->screen);
	memcpy(lcd->glass.next.glyphs, wanted->screen.glyphs, sizeof(lcd->glass.next.glyphs));
	auxlcd_choose_light(lcd, wanted, &modes);
	mutex_unlock(&lcd->lock);

	if (auxlcd_updater_check_idle(updater, changed))
		modes.lit = false;
	lcd->panel.draw(dev_get_drvdata(&lcd->dev), lcd->canvas->dots, &modes);
	if (changed)
		auxlcd_updater_wake(beneath);
	if (trust == AUXLCD_REFRESH)
		auxlcd_updater_refresh(beneath);
	ret = auxlcd_updater_sync(beneath);
	if (!ret)
		record_as_sent(lcd);
	return ret;
}
