// SPDX-License-Identifier: GPL-2.0
/* Lays windows over the shared screen. The result depends on nothing but the stack. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "compose.h"

#define ALL_SLOTS GENMASK(AUXLCD_GLYPHS - 1, 0)

/**
 * struct glyph - a user's glyph that is in view
 * @pane: whose it is
 * @number: what that pane's writer calls it
 * @slot: where it goes on the display
 */
struct glyph {
	const struct auxlcd_pane *pane;
	u8 number;
	u8 slot;
};

/**
 * struct view - working state for one stack
 * @stack: the input
 * @shared: its bottom pane
 * @cell_count: the size of the display
 * @tops: for each cell, the index of the pane that is seen there
 * @glyphs: those in view that get a slot; no two have the same pixels
 * @glyph_count: how many of @glyphs are in use
 */
struct view {
	const struct auxlcd_stack *stack;
	const struct auxlcd_pane *shared;
	unsigned int cell_count;
	u8 tops[AUXLCD_MAX_DRAWN_CELLS];
	struct glyph glyphs[AUXLCD_GLYPHS];
	unsigned int glyph_count;
};

static unsigned int cells_in(const struct auxlcd_pane *pane)
{
	return pane->screen->columns * pane->screen->rows;
}

/* Which cell of the display a @cell of @pane lies on. Both count along the rows. */
static unsigned int screen_index(const struct view *view, const struct auxlcd_pane *pane,
				 unsigned int cell)
{
	return (pane->row + cell / pane->screen->columns) * view->shared->screen->columns +
	       pane->column + cell % pane->screen->columns;
}

static bool is_seen(const struct view *view, const struct auxlcd_pane *pane, unsigned int cell)
{
	return &view->stack->panes[view->tops[screen_index(view, pane, cell)]] == pane;
}

static unsigned int cells_seen(const struct view *view, const struct auxlcd_pane *pane)
{
	unsigned int count = 0, cell;

	for (cell = 0; cell < cells_in(pane); cell++)
		count += is_seen(view, pane, cell);
	return count;
}

static void look_at(struct view *view, const struct auxlcd_stack *stack)
{
	unsigned int index = stack->count - 1, cell;

	view->stack = stack;
	view->shared = &stack->panes[index];
	view->cell_count = cells_in(view->shared);
	view->glyph_count = 0;
	memset(view->tops, index, sizeof(view->tops));
	while (index--) {
		const struct auxlcd_pane *pane = &stack->panes[index];

		for (cell = 0; pane->screen->written && cell < cells_in(pane); cell++)
			view->tops[screen_index(view, pane, cell)] = index;
	}
}

static bool is_glyph(u32 cell)
{
	return cell >= AUXLCD_RAW && cell < AUXLCD_RAW + AUXLCD_GLYPHS;
}

static const u8 *pixels_of(const struct glyph *glyph)
{
	return glyph->pane->screen->glyphs[glyph->number];
}

/* A glyph that a window has not defined is the shared screen's. */
static struct glyph glyph_in(const struct view *view, const struct auxlcd_pane *pane, u32 cell)
{
	struct glyph glyph = { .pane = pane, .number = cell - AUXLCD_RAW };

	if (!(pane->screen->user_glyphs & BIT(glyph.number)))
		glyph.pane = view->shared;
	return glyph;
}

static const struct glyph *find_glyph(const struct view *view, const struct glyph *like)
{
	unsigned int i;

	for (i = 0; i < view->glyph_count; i++)
		if (!memcmp(pixels_of(&view->glyphs[i]), pixels_of(like), AUXLCD_GLYPH_ROWS))
			return &view->glyphs[i];
	return NULL;
}

static void collect_glyphs(struct view *view, const struct auxlcd_pane *pane)
{
	unsigned int i;

	for (i = 0; i < cells_in(pane) && view->glyph_count < AUXLCD_GLYPHS; i++) {
		u32 cell = auxlcd_screen_cell(pane->screen, i);
		struct glyph glyph;

		if (!is_glyph(cell) || !is_seen(view, pane, i))
			continue;
		glyph = glyph_in(view, pane, cell);
		if (!find_glyph(view, &glyph))
			view->glyphs[view->glyph_count++] = glyph;
	}
}

/*
 * Gives each glyph in view a slot: the one of its own number if that is free, with lower
 * panes choosing first. So a glyph that stays in view while windows come and go keeps its
 * slot, and need not be sent again.
 */
static void number_glyphs(struct view *view)
{
	unsigned long free = ALL_SLOTS, displaced = 0;
	unsigned int i;

	for (i = view->glyph_count; i--;) {
		struct glyph *glyph = &view->glyphs[i];

		glyph->slot = glyph->number;
		if (!(free & BIT(glyph->slot)))
			displaced |= BIT(i);
		free &= ~BIT(glyph->slot);
	}
	for_each_set_bit(i, &displaced, AUXLCD_GLYPHS) {
		view->glyphs[i].slot = __ffs(free);
		free &= ~BIT(view->glyphs[i].slot);
	}
}

static void share_slots(struct view *view, struct auxlcd_composite *result)
{
	unsigned int i;

	for (i = 0; i < view->stack->count; i++)
		collect_glyphs(view, &view->stack->panes[i]);
	number_glyphs(view);

	for (i = 0; i < view->glyph_count; i++) {
		const struct glyph *glyph = &view->glyphs[i];

		memcpy(result->screen.glyphs[glyph->slot], pixels_of(glyph), AUXLCD_GLYPH_ROWS);
		result->screen.user_glyphs |= BIT(glyph->slot);
		if (glyph->pane != view->shared)
			result->glyph_ids[glyph->slot] = glyph->pane->id * AUXLCD_GLYPHS +
							 glyph->number;
	}
}

static u32 renumbered(const struct view *view, const struct auxlcd_pane *pane, u32 cell)
{
	const struct glyph *found;
	struct glyph glyph;

	if (!is_glyph(cell))
		return cell;
	glyph = glyph_in(view, pane, cell);
	found = find_glyph(view, &glyph);
	return found ? AUXLCD_RAW | found->slot : '?';
}

static void copy_cells(const struct view *view, const struct auxlcd_pane *pane,
		       struct auxlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < cells_in(pane); i++) {
		unsigned int index = screen_index(view, pane, i);

		if (is_seen(view, pane, i))
			screen->grid.cells[index / screen->columns][index % screen->columns] =
				renumbered(view, pane, auxlcd_screen_cell(pane->screen, i));
	}
}

/* The display has one cursor. It shows the topmost pane's that is switched on and in view. */
static void put_cursor(const struct view *view, struct auxlcd_screen *screen)
{
	const struct auxlcd_pane *pane;

	for (pane = view->stack->panes; pane <= view->shared; pane++) {
		int cursor = auxlcd_screen_cursor(pane->screen);

		if (!pane->screen->look.underline && !pane->screen->look.blink)
			continue;
		if (cursor == AUXLCD_NOWHERE || !is_seen(view, pane, cursor))
			continue;
		screen->x = screen_index(view, pane, cursor) % screen->columns;
		screen->y = screen_index(view, pane, cursor) / screen->columns;
		screen->look.underline = pane->screen->look.underline;
		screen->look.blink = pane->screen->look.blink;
		return;
	}
}

/* Flattens @stack into one screen. With no window in view, that is the shared screen itself. */
void auxlcd_stack_compose(const struct auxlcd_stack *stack, struct auxlcd_composite *result)
{
	const struct auxlcd_screen *shared = stack->panes[stack->count - 1].screen;
	struct auxlcd_screen *screen = &result->screen;
	const struct auxlcd_pane *pane;
	struct view view;
	u32 flags = 0;

	memset(result->glyph_ids, 0, sizeof(result->glyph_ids));
	result->lit = false;
	result->dark = false;
	look_at(&view, stack);
	if (cells_seen(&view, view.shared) == view.cell_count) {
		auxlcd_screen_copy(screen, shared);
		return;
	}

	auxlcd_screen_init(screen, shared->columns, shared->rows);
	share_slots(&view, result);
	for (pane = stack->panes; pane <= view.shared; pane++) {
		copy_cells(&view, pane, screen);
		if (pane->flags & (AUXLCD_WINDOW_LIT | AUXLCD_WINDOW_DARK) &&
		    cells_seen(&view, pane))
			flags |= pane->flags;
	}
	result->lit = flags & AUXLCD_WINDOW_LIT;
	result->dark = flags & AUXLCD_WINDOW_DARK && !result->lit;
	put_cursor(&view, screen);
	screen->look.visible = (shared->look.visible || result->lit) && !result->dark;
	screen->look.light = (shared->look.light || result->lit) && !result->dark;
	screen->written = true;
}

/* Fills one of @sources for each cell of the display, along the rows. */
void auxlcd_stack_sources(const struct auxlcd_stack *stack, struct auxlcd_source *sources)
{
	const struct auxlcd_pane *pane;
	struct view view;
	unsigned int i;

	look_at(&view, stack);
	for (pane = stack->panes; pane <= view.shared; pane++) {
		for (i = 0; i < cells_in(pane); i++) {
			struct auxlcd_source source = { auxlcd_screen_cell(pane->screen, i) };

			if (is_glyph(source.cell)) {
				struct glyph glyph = glyph_in(&view, pane, source.cell);

				source.glyph = pixels_of(&glyph);
			}
			if (is_seen(&view, pane, i))
				sources[screen_index(&view, pane, i)] = source;
		}
	}
}

/* Lays what is beneath a @cell of a window on @mask. The last cell of a row may be wider. */
static void lay_cell(const struct auxlcd_pane *pane, unsigned int cell, unsigned int stride,
		     struct auxlcd_mask *mask)
{
	const struct auxlcd_screen *screen = pane->screen;
	unsigned int column = cell % screen->columns, x = column * AUXLCD_CELL_WIDTH;
	unsigned int width = column == screen->columns - 1 ? screen->width - x : AUXLCD_CELL_WIDTH;
	unsigned int left = pane->column * AUXLCD_CELL_WIDTH + x;
	unsigned int top = cell / screen->columns * AUXLCD_GLYPH_ROWS, y;

	for (y = top; y < top + AUXLCD_GLYPH_ROWS; y++) {
		unsigned int to = (pane->row * AUXLCD_GLYPH_ROWS + y) * stride;
		const u8 *from = screen->dots + y * auxlcd_screen_stride(screen);

		if (!(pane->flags & AUXLCD_WINDOW_BARE))
			auxlcd_dots_put(mask->cover + to, left, width, U32_MAX);
		if (screen->has_dots)
			auxlcd_dots_put(mask->ink + to, left, width,
					auxlcd_dots_get(from, x, width));
	}
}

/* On a graphic display, gives what the windows hide and light, apart from their characters. */
void auxlcd_stack_dots(const struct auxlcd_stack *stack, unsigned int stride,
		       struct auxlcd_mask *mask)
{
	const struct auxlcd_pane *pane;
	struct view view;
	unsigned int i;

	memset(mask, 0, sizeof(*mask));
	look_at(&view, stack);
	for (pane = stack->panes; pane < view.shared; pane++)
		for (i = 0; i < cells_in(pane); i++)
			if (is_seen(&view, pane, i))
				lay_cell(pane, i, stride, mask);
}

/* Gives the AUXLCD_STATE_* of each window, from the top down. */
void auxlcd_stack_states(const struct auxlcd_stack *stack, u32 *states)
{
	const struct auxlcd_pane *pane, *focused = NULL;
	struct view view;
	u32 *state;

	look_at(&view, stack);
	for (pane = stack->panes, state = states; pane < view.shared; pane++, state++) {
		unsigned int seen = cells_seen(&view, pane);

		*state = AUXLCD_STATE_WINDOW;
		if (!pane->screen->written)
			continue;
		if (seen < cells_in(pane))
			*state |= AUXLCD_STATE_COVERED;
		if (!seen) {
			*state |= AUXLCD_STATE_HIDDEN;
		} else if (pane->flags & AUXLCD_WINDOW_KEYS && !focused) {
			*state |= AUXLCD_STATE_FOCUS;
			focused = pane;
		}
	}
	for (pane = stack->panes; focused && pane < view.shared; pane++)
		if (pane->id == focused->parent)
			states[pane - stack->panes] |= AUXLCD_STATE_CHILD_FOCUS;
}
