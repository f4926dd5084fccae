// SPDX-License-Identifier: GPL-2.0
/* Paints a graphic display's overlay. It draws every cell, with no ROM and no slots to share. */

#include <linux/jiffies.h>
#include <linux/string.h>

#include <compat/export.h>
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

/* Brings cell @i of the letters up to date. */
static void draw_letter(struct auxlcd *lcd, unsigned int i, const struct auxlcd_source *source)
{
	u32 character = auxlcd_cell_character(source->cell, lcd->charset);
	struct auxlcd_canvas *canvas = lcd->canvas;

	if (source->glyph) {
		memcpy(canvas->letters[i], source->glyph, AUXLCD_GLYPH_ROWS);
		__clear_bit(i, canvas->missing);
	} else if (character != canvas->characters[i]) {
		__assign_bit(i, canvas->missing, !draw_character(character, canvas->letters[i]));
	}
	canvas->characters[i] = character;
}

/* A glyph's row has its leftmost dot in bit 4. */
static u8 mirrored(u8 row)
{
	return (row >> 4 & 1) | (row >> 2 & 2) | (row & 4) | (row << 2 & 8) | (row << 4 & 16);
}

/* Puts @rows in cell @i of the overlay. The last cell of a row hides the spare dots too. */
static void stamp(struct auxlcd *lcd, unsigned int i, const u8 *rows)
{
	const struct auxlcd_desc *desc = &lcd->desc;
	unsigned int column = i % desc->columns, x = column * AUXLCD_CELL_WIDTH, y;
	unsigned int width = column == desc->columns - 1 ? desc->width - x : AUXLCD_CELL_WIDTH;
	struct auxlcd_mask *mask = &lcd->canvas->overlay.mask;

	for (y = 0; y < AUXLCD_GLYPH_ROWS; y++) {
		unsigned int row = (i / desc->columns * AUXLCD_GLYPH_ROWS + y) * desc->width / 8;

		auxlcd_dots_put(mask->cover + row, x, width, U32_MAX);
		auxlcd_dots_put(mask->ink + row, x, width, mirrored(rows[y]));
	}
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

static void draw_letters(struct auxlcd *lcd, const struct auxlcd_screen *screen)
{
	struct auxlcd_canvas *canvas = lcd->canvas;
	unsigned int i;

	auxlcd_stack_sources(&lcd->stack, canvas->sources);
	for (i = 0; i < screen->columns * screen->rows; i++) {
		draw_letter(lcd, i, &canvas->sources[i]);
		if (canvas->characters[i] != ' ')
			stamp(lcd, i, canvas->letters[i]);
		if (canvas->characters[i] < AUXLCD_GLYPHS)
			note_slot(canvas, i, auxlcd_screen_cell(screen, i));
	}
}

static void draw_cursor(struct auxlcd *lcd, const struct auxlcd_look *look, unsigned int cell)
{
	unsigned long phase = jiffies / BLINK_TIME;
	u8 rows[AUXLCD_GLYPH_ROWS];

	memcpy(rows, lcd->canvas->letters[cell], sizeof(rows));
	if (look->underline)
		rows[AUXLCD_GLYPH_ROWS - 1] = FULL_ROW;
	if (look->blink && phase % 2)
		memset(rows, FULL_ROW, sizeof(rows));
	if (look->blink)
		auxlcd_rerun_at(lcd, (phase + 1) * BLINK_TIME);
	stamp(lcd, cell, rows);
}

static void draw_screen(struct auxlcd *lcd, const struct auxlcd_screen *screen)
{
	struct auxlcd_canvas *canvas = lcd->canvas;
	struct auxlcd_overlay *overlay = &canvas->overlay;
	int cursor = AUXLCD_NOWHERE;

	auxlcd_stack_dots(&lcd->stack, lcd->desc.width / 8, &overlay->mask);
	draw_letters(lcd, screen);
	if (screen->look.underline || screen->look.blink)
		cursor = auxlcd_screen_cursor(screen);
	overlay->changed = cursor != canvas->cursor ||
			   memcmp(&overlay->mask, &canvas->steady, sizeof(overlay->mask));
	canvas->steady = overlay->mask;
	canvas->cursor = cursor;
	if (cursor != AUXLCD_NOWHERE)
		draw_cursor(lcd, &screen->look, cursor);
	overlay->is_empty = !memchr_inv(&overlay->mask, 0, sizeof(overlay->mask));
}

/**
 * auxlcd_paint() - give what lies over a graphic display's picture
 * @lcd: the display, which need not be registered
 *
 * Context: the send() of the panel's updater, which must call it in every run.
 * Return: the overlay, which is valid until the next call; or NULL if it is as it was.
 */
const struct auxlcd_overlay *auxlcd_paint(struct auxlcd *lcd)
{
	struct auxlcd_overlay *overlay = &lcd->canvas->overlay;
	const struct auxlcd_composite *wanted;

	if (!READ_ONCE(lcd->stale))
		return NULL;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->stale, false);
	wanted = auxlcd_compose_for_glass(lcd);
	draw_screen(lcd, &wanted->screen);
	memcpy(lcd->glass.next.glyphs, wanted->screen.glyphs, sizeof(lcd->glass.next.glyphs));
	overlay->lit = wanted->lit;
	overlay->dark = wanted->dark;
	overlay->dimmed = !auxlcd_wants_light(lcd, wanted);
	mutex_unlock(&lcd->lock);
	return overlay;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_paint, AUXLCD_NAMESPACE);

/**
 * auxlcd_painted() - report that the last overlay has reached the glass
 * @lcd: the display
 *
 * Context: as for auxlcd_paint().
 */
void auxlcd_painted(struct auxlcd *lcd)
{
	struct auxlcd_canvas *canvas = lcd->canvas;
	unsigned int i;

	mutex_lock(&lcd->lock);
	for (i = 0; i < lcd->desc.columns * lcd->desc.rows; i++)
		canvas->sent[i] = test_bit(i, canvas->missing) ? '?' : canvas->characters[i];
	memcpy(lcd->sent.glyphs, lcd->glass.next.glyphs, sizeof(lcd->sent.glyphs));
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_painted, AUXLCD_NAMESPACE);
