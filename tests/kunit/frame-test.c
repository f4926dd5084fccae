// SPDX-License-Identifier: GPL-2.0

#include "helpers.h"
#include "ssd1309fb/frame.h"

#define PIXELS (SSD1309_WIDTH * SSD1309_HEIGHT)

static const struct ssd1309_size sizes[] = { { 128, 32 }, { 128, 64 }, { 72, 40 }, { 96, 16 } };

static bool pixel_at(const struct ssd1309_frame *frame, unsigned int x, unsigned int y)
{
	return frame->pages[y / 8][x] >> y % 8 & 1;
}

/* In thousandths of white. */
static unsigned int shade_of(const void *pixels, unsigned int depth, unsigned int i)
{
	u32 pixel;

	if (depth == 1)
		return (((const u8 *)pixels)[i / 8] >> i % 8 & 1) * 1000;
	if (depth == 8)
		return ((const u8 *)pixels)[i] * 1000 / 255;
	if (depth == 16) {
		pixel = ((const u16 *)pixels)[i];
		return (pixel >> 11) * 299 / 31 + (pixel >> 5 & 63) * 587 / 63 +
		       (pixel & 31) * 114 / 31;
	}
	pixel = 0;
	memcpy(&pixel, (const u8 *)pixels + i * depth / 8, 3);
	return ((pixel >> 16 & 255) * 299 + (pixel >> 8 & 255) * 587 + (pixel & 255) * 114) / 255;
}

/* Which pixel of the picture lands at a place on the glass. */
static unsigned int source_of(struct ssd1309_size size, unsigned int x, unsigned int y,
			      unsigned int rotation)
{
	unsigned int i = rotation % 180 ? (size.width - 1 - x) * size.height + y :
					  y * size.width + x;

	return rotation < 180 ? i : size.width * size.height - 1 - i;
}

static void expect_conversion(struct kunit *test, struct ssd1309_size size, const void *pixels,
			      struct ssd1309_format format)
{
	struct ssd1309_frame *frame = zeroed(test, sizeof(*frame));
	unsigned int x, y, wrong = 0;

	ssd1309_convert(frame, size, pixels, &format);
	for (y = 0; y < size.height; y++) {
		for (x = 0; x < size.width; x++) {
			unsigned int source = source_of(size, x, y, format.rotation);
			int shade = shade_of(pixels, format.depth, source);

			/* Rounding may go either way. */
			if (abs(shade - 500) > 6)
				wrong += pixel_at(frame, x, y) != (shade > 500);
		}
	}
	KUNIT_EXPECT_EQ_MSG(test, wrong, 0, "%ux%u, depth %u, rotation %u", size.width, size.height,
			    format.depth, format.rotation);
}

static void every_depth_and_rotation_goes_by_luminance(struct kunit *test)
{
	static const unsigned int depths[] = { 1, 8, 16, 24, 32 };
	u32 *pixels = zeroed(test, PIXELS * sizeof(*pixels));
	unsigned int size, i;

	prandom_bytes_state(test->priv, pixels, PIXELS * sizeof(*pixels));
	for (size = 0; size < ARRAY_SIZE(sizes); size++)
		for (i = 0; i < 4 * ARRAY_SIZE(depths); i++)
			expect_conversion(test, sizes[size], pixels,
					  (struct ssd1309_format){ depths[i / 4], i % 4 * 90 });
}

static void converting_only_the_changes_gives_the_same_frame(struct kunit *test)
{
	struct ssd1309_frame *kept = zeroed(test, sizeof(*kept));
	struct ssd1309_frame *fresh = zeroed(test, sizeof(*fresh));
	u8 *pixels = zeroed(test, PIXELS * sizeof(u32));
	void *copy = zeroed(test, PIXELS * sizeof(u32));
	unsigned int i, round;

	for (i = 0; i < 16; i++) {
		struct ssd1309_format format = { 8 + i / 4 * 8, i % 4 * 90 }, quick = format;

		quick.copy = copy;
		for (round = 0; round < 8; round++) {
			u32 place = prandom_u32_state(test->priv) % (PIXELS * format.depth / 8 - 8);

			prandom_bytes_state(test->priv, pixels + place, 8);
			ssd1309_convert(kept, sizes[1], pixels, &quick);
			ssd1309_convert(fresh, sizes[1], pixels, &format);
			KUNIT_ASSERT_EQ(test, memcmp(kept, fresh, sizeof(*kept)), 0);
			quick.copy_is_shown = true;
		}
	}
}

static void dithering_keeps_the_mean_shade(struct kunit *test)
{
	struct ssd1309_frame *frame = zeroed(test, sizeof(*frame));
	struct ssd1309_format format = { .depth = 8, .dither = true };
	u8 *pixels = zeroed(test, PIXELS);
	unsigned int shade;

	for (shade = 0; shade < 256; shade += 5) {
		memset(pixels, shade, PIXELS);
		ssd1309_convert(frame, sizes[1], pixels, &format);
		KUNIT_ASSERT_EQ(test, memweight(frame, sizeof(*frame)),
				(shade + 8) / 16 * PIXELS / 16);
	}
}

/* The bytes that point the chip at @window. */
static unsigned int addressing_cost(const struct ssd1309_job *job, struct ssd1309_window window)
{
	bool new_columns = window.left != job->set.left || window.right != job->set.right;
	bool new_pages = window.top != job->set.top || window.bottom != job->set.bottom;

	return job->paged ? 2 + new_pages : 3 * (new_columns + new_pages);
}

/* Applies @plan to @glass, and returns what that costs. */
static unsigned int apply(struct kunit *test, const struct ssd1309_plan *plan,
			  struct ssd1309_frame *glass, struct ssd1309_job *job)
{
	const struct ssd1309_window *window;
	unsigned int cost = 0, page;

	for (window = plan->windows; window < plan->windows + plan->count; window++) {
		unsigned int width = window->right - window->left + 1;
		unsigned int addressing = addressing_cost(job, *window);

		KUNIT_ASSERT_TRUE(test, !job->paged || window->top == window->bottom);
		cost += addressing + (addressing ? 2 : 1) * job->overhead;
		for (page = window->top; page <= window->bottom; page++, cost += width)
			memcpy(&glass->pages[page][window->left],
			       &job->to->pages[page][window->left], width);
		job->set = *window;
	}
	return cost;
}

static void scribble(struct kunit *test, struct ssd1309_frame *frame, unsigned int bytes)
{
	unsigned int strokes = random_below(test, 1 << random_below(test, 9));
	unsigned int longest = 1 << random_below(test, 8), stride = 1 + random_below(test, 9);

	while (strokes--) {
		unsigned int at = random_below(test, bytes);
		unsigned int left = 1 + random_below(test, longest);

		for (; left-- && at < bytes; at += stride)
			((u8 *)frame)[at]++;
	}
}

static unsigned int full_frame_cost(const struct ssd1309_job *job, unsigned int pages)
{
	unsigned int addressing;

	if (job->paged)
		return pages * (3 + SSD1309_WIDTH + 2 * job->overhead);
	addressing = addressing_cost(job, (struct ssd1309_window){ 0, 127, 0, pages - 1 });
	return pages * SSD1309_WIDTH + job->overhead + (addressing ? 6 + job->overhead : 0);
}

static void plan_at_random(struct kunit *test, unsigned int pages, bool paged, unsigned int rounds)
{
	struct ssd1309_frame *glass = zeroed(test, sizeof(*glass));
	struct ssd1309_frame *to = zeroed(test, sizeof(*to));
	struct ssd1309_plan *plan = zeroed(test, sizeof(*plan));
	struct ssd1309_job job = {
		.from = glass,
		.to = to,
		.width = SSD1309_WIDTH,
		.in_view = BIT(pages) - 1,
		.set = SSD1309_NO_WINDOW,
		.paged = paged,
	};

	while (rounds--) {
		unsigned int most, cost;

		job.overhead = rounds % 2 * 2;
		scribble(test, to, pages * SSD1309_WIDTH);
		most = memcmp(glass, to, sizeof(*to)) ? full_frame_cost(&job, pages) : 0;
		ssd1309_plan(&job, plan);
		cost = apply(test, plan, glass, &job);
		KUNIT_ASSERT_LE(test, cost, most);
		KUNIT_ASSERT_LE(test, cost, plan->cost);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(glass, to, sizeof(*to)), 0, "round %u", rounds);
	}
}

static void any_two_frames(struct kunit *test)
{
	plan_at_random(test, 4, false, 1500);
	plan_at_random(test, 8, false, 200);
	plan_at_random(test, 8, true, 200);
}

static void a_frame_lies_at_any_row_of_the_ram(struct kunit *test)
{
	struct ssd1309_frame *frames = zeroed(test, 3 * sizeof(*frames));
	struct ssd1309_frame *frame = frames, *before = frames + 1, *ram = frames + 2;
	unsigned int start, x, y;

	prandom_bytes_state(test->priv, frames, 2 * sizeof(*frames));
	for (start = 0; start < SSD1309_HEIGHT; start++) {
		struct ssd1309_size size = sizes[random_below(test, ARRAY_SIZE(sizes))];
		unsigned int wrong = 0, pages = 0, used;

		*ram = *before;
		used = ssd1309_store(ram, frame, size, start);
		for (y = 0; y < SSD1309_HEIGHT; y++) {
			unsigned int row = (start + y) % SSD1309_HEIGHT;

			pages |= (y < size.height) << row / 8;
			for (x = 0; x < size.width; x++)
				wrong += pixel_at(ram, x, row) != (y < size.height ?
					 pixel_at(frame, x, y) : pixel_at(before, x, row));
		}
		KUNIT_ASSERT_EQ_MSG(test, wrong, 0, "start line %u", start);
		KUNIT_ASSERT_EQ(test, used, pages);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_depth_and_rotation_goes_by_luminance),
	KUNIT_CASE(converting_only_the_changes_gives_the_same_frame),
	KUNIT_CASE(dithering_keeps_the_mean_shade),
	KUNIT_CASE(any_two_frames),
	KUNIT_CASE(a_frame_lies_at_any_row_of_the_ram),
	{ }
};

static struct kunit_suite suite = { .name = "frame", .init = seed_test, .test_cases = cases };
kunit_test_suite(suite);
