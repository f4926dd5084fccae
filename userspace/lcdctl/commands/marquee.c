// SPDX-License-Identifier: GPL-2.0

#include "font/typeface.h"
#include "lcdctl/command.h"
#include "lcdctl/feed.h"
#include "lcdctl/lettering.h"
#include "page/layout.h"
#include "text/text.h"

struct marquee {
	struct surface surface;
	struct loop loop;
	struct text text;
	struct ribbon ribbon;
	bool has_cells; /* and no font was asked for */
	bool in_cells;	/* the text has glyphs, whose dots only the driver knows */
	int64_t letter_time;
	int pace;	  /* steps for a letter */
	int64_t interval; /* between steps */
	size_t period;	  /* steps for a round, or 0 if the text fits */
	uint64_t rounds;  /* or 0 for no end */
	uint64_t step;
	int64_t step_at; /* NEVER while the text stands still */
};

static struct page page_for(const struct marquee *marquee)
{
	return marquee->in_cells ? blank_page(marquee->surface.region) :
				   surface_page(&marquee->surface);
}

static void draw(struct marquee *marquee, uint64_t step)
{
	struct page page = page_for(marquee);
	struct region box = layout_box(&page);
	size_t period = ribbon_period(&page, &marquee->ribbon, box.width);
	bool done = !period || (marquee->rounds && step >= marquee->rounds * period);

	layout_ribbon(&page, box, &marquee->ribbon, done ? 0 : step % period);
	marquee->period = period;
	marquee->step = step;
	marquee->step_at = done ? NEVER : marquee->step_at + marquee->interval;
	show_page(&marquee->surface, &page);
}

/*
 * Takes the next step. If the bus is too slow to show every pixel's step, this keeps the
 * speed by taking several at once, up to a letter's width.
 */
static void advance(struct marquee *marquee)
{
	int steps = 1;

	while (steps < marquee->pace &&
	       is_too_late(&marquee->surface, marquee->step_at + marquee->interval)) {
		marquee->step_at += marquee->interval;
		steps++;
	}
	if (steps == marquee->pace)
		marquee->step_at = clock_ns();
	draw(marquee, marquee->step + steps);
}

static bool has_glyphs(struct text text)
{
	for (size_t i = 0; i < text.length; i++)
		if (text.characters[i] >= FIRST_GLYPH)
			return true;
	return false;
}

/* Restarts only if @text is new, because a music player may send its title again and again. */
static void replace_text(struct marquee *marquee, struct text text)
{
	struct text old = marquee->text;
	struct page page;
	bool same;

	while (text.length && text.characters[text.length - 1] == '\n')
		text.length--;
	same = old.characters && old.length == text.length &&
	       !memcmp(old.characters, text.characters, text.length * sizeof(*text.characters));
	free(same ? text.characters : old.characters);
	if (same)
		return;
	marquee->text = text;
	marquee->in_cells = marquee->has_cells && has_glyphs(text);
	page = page_for(marquee);
	ribbon_free(&marquee->ribbon);
	marquee->ribbon = ribbon_make(&page, text);
	marquee->pace = layout_pace(&page);
	marquee->interval = marquee->letter_time / marquee->pace;
	marquee->step_at = clock_ns();
	draw(marquee, 0);
}

/* Follows the input until it ends. The caller then finishes the round that is under way. */
static void follow(const struct arguments *arguments, struct marquee *marquee)
{
	struct feed feed;

	feed_open(&feed, arguments, &marquee->surface, "");
	while (!feed.lines.ended) {
		if (feed_wait(&feed, marquee->step_at) && feed_latest(&feed))
			replace_text(marquee,
				     string_to_show(arguments, &marquee->surface, feed.latest));
		if (clock_ns() >= marquee->step_at)
			advance(marquee);
	}
	if (marquee->period && !marquee->rounds)
		marquee->rounds = marquee->step / marquee->period + 1;
	feed_close(&feed);
}

static void open_row(struct surface *surface, const struct arguments *arguments)
{
	int rows = 1;

	open_for_text(surface, arguments, 0);
	if (surface_has_dots(surface) && surface->display.kind != STREAM && !surface->typeface)
		use_typeface(surface, BUILTIN_FONT, CELL_HEIGHT);
	if (surface->typeface)
		rows = cell_rows(typeface_size(surface->typeface));
	if (!option(arguments, "height"))
		surface->region.height = MIN(rows, surface->region.height);
	ride_out_trouble(surface);
}

static int run(const struct arguments *arguments)
{
	struct marquee marquee = {
		.loop.surface = &marquee.surface,
		.letter_time = number_option(arguments, "interval", 10, 10000, 300) * MILLISECOND,
		.rounds = number_option(arguments, "count", 1, INT_MAX, 0),
		.step_at = NEVER,
	};

	open_row(&marquee.surface, arguments);
	marquee.has_cells = marquee.surface.display.kind == TEXT && !wants_font(arguments);
	if (option(arguments, "follow"))
		follow(arguments, &marquee);
	else
		replace_text(&marquee, text_to_show(arguments, &marquee.surface));
	while (marquee.step_at != NEVER) {
		wait_until(&marquee.loop, marquee.step_at);
		advance(&marquee);
	}
	ribbon_free(&marquee.ribbon);
	free(marquee.text.characters);
	return finish_drawing(&marquee.surface);
}

const struct command marquee_command = {
	.name = "marquee",
	.summary = "scroll text that is too long for a row",
	.usage = "[OPTION]... [TEXT]...",
	.max_words = MANY,
	.options = REGION_OPTIONS " interval= count= file= encoding= follow glyphs" FONT_OPTIONS,
	.details = "  --interval MS          the time for each letter (300); on a graphic display\n"
		   "                         the text moves by pixels\n"
		   "  --count N              stop after N rounds (never)\n"
		   "  --file FILE, --glyphs  as for print\n" FOLLOW_HELP FONT_HELP REGION_HELP,
	.run = run,
};
