// SPDX-License-Identifier: GPL-2.0
/* Properties of random stacks of windows, judged a cell at a time. */

#include "auxlcd/windows/compose.h"
#include "helpers.h"

#define ROUNDS 150

struct scene {
	struct auxlcd_screen screens[AUXLCD_MAX_WINDOWS + 1];
	struct auxlcd_stack stack;
	struct auxlcd_composite result;
	struct auxlcd_composite other;
	struct auxlcd_mask mask;
	u32 states[AUXLCD_MAX_WINDOWS];
	const struct auxlcd_screen *shared;
};

/* A glyph has one of @shapes pictures, so that equal ones occur. */
static void scribble(struct kunit *test, struct auxlcd_screen *screen, unsigned int shapes)
{
	unsigned int i;

	for (i = 0; i < screen->columns * screen->rows; i++) {
		u32 cell = 'A' + random_below(test, 26);

		if (!random_below(test, 4))
			cell = AUXLCD_RAW | random_below(test, AUXLCD_GLYPHS);
		screen->grid.cells[i / screen->columns][i % screen->columns] = cell;
	}
	for (i = 0; i < AUXLCD_GLYPHS; i++)
		screen->glyphs[i][0] = random_below(test, shapes);
	screen->user_glyphs = random_below(test, 256);
	screen->x = random_below(test, screen->columns);
	screen->y = random_below(test, screen->rows);
	screen->shift = random_below(test, 4) ? 0 : random_below(test, 40);
	screen->look.underline = !random_below(test, 3);
	screen->written = random_below(test, 8);
}

static void make_scene(struct kunit *test, struct scene *scene, unsigned int shapes)
{
	unsigned int columns = 1 + random_below(test, AUXLCD_MAX_COLUMNS);
	unsigned int rows = 1 + random_below(test, AUXLCD_MAX_ROWS);
	unsigned int most = random_below(test, 4) ? 3 : AUXLCD_MAX_WINDOWS;
	unsigned int windows = random_below(test, most + 1), i;

	for (i = 0; i < windows; i++) {
		struct auxlcd_pane pane = {
			.screen = &scene->screens[i],
			.column = random_below(test, columns),
			.row = random_below(test, rows),
			.flags = random_below(test, 8),
			.id = i + 1,
		};

		auxlcd_screen_init(&scene->screens[i],
				   1 + random_below(test, columns - pane.column),
				   1 + random_below(test, rows - pane.row));
		scribble(test, &scene->screens[i], shapes);
		scene->stack.panes[i] = pane;
	}
	auxlcd_screen_init(&scene->screens[i], columns, rows);
	scribble(test, &scene->screens[i], shapes);
	scene->screens[i].look.light = random_below(test, 2);
	scene->shared = &scene->screens[i];
	scene->stack.panes[i] = (struct auxlcd_pane){ .screen = scene->shared };
	scene->stack.count = windows + 1;
	auxlcd_stack_compose(&scene->stack, &scene->result);
}

static unsigned int cells_of(const struct auxlcd_screen *screen)
{
	return screen->columns * screen->rows;
}

/* The first pane that a ray through @cell of the display meets, and @where in that pane. */
static unsigned int hit(const struct scene *scene, unsigned int cell, unsigned int *where)
{
	unsigned int i;

	for (i = 0;; i++) {
		const struct auxlcd_pane *pane = &scene->stack.panes[i];
		unsigned int x = cell % scene->shared->columns - pane->column;
		unsigned int y = cell / scene->shared->columns - pane->row;

		*where = y * pane->screen->columns + x;
		if (pane->screen == scene->shared ||
		    (pane->screen->written && x < pane->screen->columns && y < pane->screen->rows))
			return i;
	}
}

static unsigned int hits_on(const struct scene *scene, unsigned int index)
{
	unsigned int count = 0, cell, where;

	for (cell = 0; cell < cells_of(scene->shared); cell++)
		count += hit(scene, cell, &where) == index;
	return count;
}

/* A letter, or AUXLCD_RAW and a glyph's picture. */
static u32 look_of(const struct auxlcd_screen *screen, unsigned int cell,
		   const struct auxlcd_screen *fallback)
{
	u32 value = auxlcd_screen_cell(screen, cell);

	if (!(value & AUXLCD_RAW))
		return value;
	if (!(screen->user_glyphs & BIT((u8)value)))
		screen = fallback;
	return AUXLCD_RAW | screen->glyphs[(u8)value][0];
}

static u32 look_wanted(const struct scene *scene, unsigned int cell)
{
	unsigned int where, index = hit(scene, cell, &where);

	return look_of(&scene->screens[index], where, scene->shared);
}

static u32 look_composed(const struct auxlcd_composite *result, unsigned int cell)
{
	return look_of(&result->screen, cell, &result->screen);
}

static void each_cell_shows_the_top_pane(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, cell;

	for (round = 0; round < ROUNDS; round++) {
		make_scene(test, scene, AUXLCD_GLYPHS);
		for (cell = 0; cell < cells_of(scene->shared); cell++)
			KUNIT_ASSERT_EQ(test, look_composed(&scene->result, cell),
					look_wanted(scene, cell));
	}
}

static void a_glyph_goes_without_only_when_higher_ones_fill_the_slots(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, cell, other, where, losses = 0;

	for (round = 0; round < ROUNDS; round++) {
		make_scene(test, scene, 32);
		for (cell = 0; cell < cells_of(scene->shared); cell++) {
			unsigned long shapes = 0;

			if (look_composed(&scene->result, cell) == look_wanted(scene, cell))
				continue;
			KUNIT_ASSERT_EQ(test, look_composed(&scene->result, cell), '?');
			for (other = 0; other < cells_of(scene->shared); other++) {
				u32 look = look_composed(&scene->result, other);

				if (look & AUXLCD_RAW &&
				    hit(scene, other, &where) <= hit(scene, cell, &where))
					shapes |= BIT((u8)look);
			}
			KUNIT_ASSERT_EQ(test, hweight_long(shapes), AUXLCD_GLYPHS);
			losses++;
		}
	}
	KUNIT_ASSERT_NE(test, losses, 0);
}

static void with_no_window_in_view_the_shared_screen_is_untouched(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, i;

	for (round = 0; round < ROUNDS; round++) {
		make_scene(test, scene, 32);
		for (i = 0; i < scene->stack.count - 1; i++)
			scene->screens[i].written = false;
		auxlcd_stack_compose(&scene->stack, &scene->result);
		KUNIT_ASSERT_EQ(test, memcmp(&scene->result.screen, scene->shared,
					     sizeof(*scene->shared)), 0);
		KUNIT_EXPECT_FALSE(test, scene->result.lit);
	}
}

static void a_hidden_window_changes_nothing(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, i, hidden = 0;

	for (round = 0; round < ROUNDS; round++) {
		make_scene(test, scene, 32);
		for (i = 0; i < scene->stack.count - 1; i++) {
			if (hits_on(scene, i))
				continue;
			hidden += scene->screens[i].written;
			scene->screens[i].written = false;
		}
		auxlcd_stack_compose(&scene->stack, &scene->other);
		KUNIT_ASSERT_EQ(test, memcmp(&scene->result, &scene->other,
					     sizeof(scene->other)), 0);
	}
	KUNIT_ASSERT_NE(test, hidden, 0);
}

static void the_cursor_is_the_highest_one_in_view(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, cell, where;

	for (round = 0; round < ROUNDS; round++) {
		int wanted = AUXLCD_NOWHERE, found = AUXLCD_NOWHERE;
		unsigned int highest = UINT_MAX;

		make_scene(test, scene, 1);
		for (cell = 0; cell < cells_of(scene->shared); cell++) {
			unsigned int index = hit(scene, cell, &where);
			const struct auxlcd_screen *screen = &scene->screens[index];

			if (index < highest && screen->look.underline &&
			    auxlcd_screen_cursor(screen) == where) {
				highest = index;
				wanted = cell;
			}
		}
		if (scene->result.screen.look.underline)
			found = auxlcd_screen_cursor(&scene->result.screen);
		KUNIT_ASSERT_EQ(test, found, wanted);
	}
}

static void states_and_light_follow_from_what_is_in_view(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, i;

	for (round = 0; round < ROUNDS; round++) {
		u32 flags_above = 0;

		make_scene(test, scene, 1);
		auxlcd_stack_states(&scene->stack, scene->states);
		for (i = 0; i < scene->stack.count - 1; i++) {
			const struct auxlcd_pane *pane = &scene->stack.panes[i];
			unsigned int hits = hits_on(scene, i);
			u32 state = AUXLCD_STATE_WINDOW;

			if (pane->screen->written && hits < cells_of(pane->screen))
				state |= AUXLCD_STATE_COVERED;
			if (pane->screen->written && !hits)
				state |= AUXLCD_STATE_HIDDEN;
			if (hits && pane->flags & ~flags_above & AUXLCD_WINDOW_KEYS)
				state |= AUXLCD_STATE_FOCUS;
			if (hits)
				flags_above |= pane->flags;
			KUNIT_ASSERT_EQ(test, scene->states[i], state);
		}
		KUNIT_ASSERT_EQ(test, scene->result.screen.look.light,
				scene->shared->look.light || flags_above & AUXLCD_WINDOW_LIT);
	}
}

static bool dot_in(const u8 *dots, unsigned int stride, unsigned int x, unsigned int y)
{
	return dots[y * stride + x / 8] >> x % 8 & 1;
}

/* Makes it a display of that @width, whose windows have dots. */
static void sprinkle(struct kunit *test, struct scene *scene, unsigned int width)
{
	unsigned int i, byte;

	for (i = 0; i < scene->stack.count - 1; i++) {
		struct auxlcd_pane *pane = &scene->stack.panes[i];
		struct auxlcd_screen *screen = &scene->screens[i];

		screen->width = screen->columns * AUXLCD_CELL_WIDTH;
		if (pane->column + screen->columns == scene->shared->columns)
			screen->width = width - pane->column * AUXLCD_CELL_WIDTH;
		screen->has_dots = random_below(test, 4);
		for (byte = 0; byte < AUXLCD_DOTS_BYTES; byte++)
			screen->dots[byte] = random_below(test, 256);
		if (!random_below(test, 4))
			pane->flags |= AUXLCD_WINDOW_BARE;
	}
}

static void check_dot(struct kunit *test, const struct scene *scene, unsigned int stride,
		      unsigned int x, unsigned int y)
{
	unsigned int columns = scene->shared->columns, where;
	unsigned int column = min(x / AUXLCD_CELL_WIDTH, columns - 1);
	unsigned int index = hit(scene, y / AUXLCD_GLYPH_ROWS * columns + column, &where);
	const struct auxlcd_pane *pane = &scene->stack.panes[index];
	bool covered = pane->screen != scene->shared && !(pane->flags & AUXLCD_WINDOW_BARE);
	bool lit = pane->screen->has_dots &&
		   dot_in(pane->screen->dots, auxlcd_screen_stride(pane->screen),
			  x - pane->column * AUXLCD_CELL_WIDTH, y - pane->row * AUXLCD_GLYPH_ROWS);

	KUNIT_ASSERT_EQ(test, dot_in(scene->mask.cover, stride, x, y), covered);
	KUNIT_ASSERT_EQ(test, dot_in(scene->mask.ink, stride, x, y), lit);
}

static void each_dot_is_the_top_panes(struct kunit *test)
{
	struct scene *scene = zeroed(test, sizeof(*scene));
	unsigned int round, stride, dot;

	for (round = 0; round < ROUNDS / 3; round++) {
		make_scene(test, scene, 1);
		stride = DIV_ROUND_UP(scene->shared->columns * AUXLCD_CELL_WIDTH, 8);
		sprinkle(test, scene, stride * 8);
		auxlcd_stack_dots(&scene->stack, stride, &scene->mask);
		for (dot = 0; dot < stride * 8 * scene->shared->rows * AUXLCD_GLYPH_ROWS; dot++)
			check_dot(test, scene, stride, dot % (stride * 8), dot / (stride * 8));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_cell_shows_the_top_pane),
	KUNIT_CASE(each_dot_is_the_top_panes),
	KUNIT_CASE(a_glyph_goes_without_only_when_higher_ones_fill_the_slots),
	KUNIT_CASE(with_no_window_in_view_the_shared_screen_is_untouched),
	KUNIT_CASE(a_hidden_window_changes_nothing),
	KUNIT_CASE(the_cursor_is_the_highest_one_in_view),
	KUNIT_CASE(states_and_light_follow_from_what_is_in_view),
	{ }
};

static struct kunit_suite suite = { .name = "compose", .init = seed_test, .test_cases = cases };
kunit_test_suite(suite);
