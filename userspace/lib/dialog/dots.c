// SPDX-License-Identifier: GPL-2.0
/* The dialogs on a graphic display. Every measure is in dots. */

#include "dialog.h"
#include "font/typeface.h"
#include "label.h"
#include "page/layout.h"

/* From the edge of a highlight or a frame to its text. */
#define PADDING 3
#define SCROLL_BAR 3
#define TRACK 5
#define LARGEST_NUMBER 24

struct canvas {
	struct dialog *dialog;
	struct page *page;
	size_t step;
	size_t period;
	int width;
	int height;
	int line; /* the typeface's size */
};

/* Fills as many lines of @box as @text needs, and centres them in it. */
static void put_text(struct canvas *canvas, struct area box, struct text text,
		     enum alignment alignment)
{
	struct page *page = canvas->page;
	size_t needed = layout_rows(page, text, box.width), period;
	int lines = (int)MAX(MIN(needed, (size_t)box.height / canvas->line), 1);

	if (box.width <= 0)
		return;
	page->margin = box.top + (box.height - lines * canvas->line + 1) / 2;
	period = layout_all(page, (struct region){ box.left, 0, box.width, lines }, text, alignment,
			    canvas->step);
	canvas->period = MAX(canvas->period, period);
}

static void put_label(struct canvas *canvas, int left, int top, const char *label)
{
	canvas->page->margin = top;
	label_put(canvas->page, left, 0, label);
}

/* Letters as high as their line would touch the top of a highlight, so that begins above it. */
static void highlight(struct canvas *canvas, int left, int top, int width)
{
	int rise = canvas->line == CELL_HEIGHT && top;

	bitmap_highlight(&canvas->page->dots,
			 (struct area){ left, top - rise, width, canvas->line + rise });
}

/* Takes the first line and a rule, and leaves at least @needed. Returns where the rest begins. */
static int put_title(struct canvas *canvas, int needed)
{
	int spare = canvas->height - canvas->line - needed;

	if (!canvas->dialog->title.length || spare < 0)
		return 0;
	put_text(canvas, (struct area){ 0, 0, canvas->width, canvas->line }, canvas->dialog->title,
		 ALIGN_CENTER);
	bitmap_fill(&canvas->page->dots, (struct area){ 0, canvas->line, canvas->width, spare > 1 },
		    true);
	return canvas->line + MIN(spare, PADDING);
}

static void draw_alert(struct canvas *canvas)
{
	struct area all = canvas->page->dots.area, box = all;
	bool has_room = all.height >= canvas->line + 4;

	if (canvas->dialog->is_inset)
		box = (struct area){ PADDING, 2 * has_room, all.width - 2 * PADDING,
				     all.height - 4 * has_room };
	put_text(canvas, box, canvas->dialog->title, ALIGN_CENTER);
	if (canvas->dialog->is_inset)
		(has_room ? bitmap_frame : bitmap_highlight)(&canvas->page->dots, all);
}

static void put_button(struct canvas *canvas, struct area button, const char *label, bool is_chosen)
{
	put_label(canvas, button.left + (button.width - label_width(canvas->page, label) + 1) / 2,
		  button.top + (button.height - canvas->line + 1) / 2, label);
	if (is_chosen)
		bitmap_highlight(&canvas->page->dots, button);
	else if (button.height > canvas->line)
		bitmap_frame(&canvas->page->dots, button);
}

/* With only one line, the question shares it with the button that is chosen. */
static void draw_confirm(struct canvas *canvas)
{
	int spare = canvas->height - 2 * canvas->line, yes = (int)canvas->dialog->value;
	int width = label_width(canvas->page, "Yes") + 2 * PADDING;
	struct area question = canvas->page->dots.area, button = question;

	if (spare < 0 || 2 * width > canvas->width) {
		button.left = question.width = MAX(canvas->width - width, 0);
		button.width = width;
		question.width -= PADDING;
		put_button(canvas, button, yes ? "Yes" : "No", true);
	} else {
		button.height = canvas->line + (spare >= 2 * canvas->line ? 3 : MIN(spare, 1));
		button.top = question.height =
			canvas->height - button.height - (spare >= 2 * canvas->line);
		button.width = MAX(canvas->width / 3, width);
		button.left = (canvas->width - 2 * button.width) / 3;
		put_button(canvas, button, "Yes", yes);
		button.left = canvas->width - button.left - button.width;
		put_button(canvas, button, "No", !yes);
	}
	put_text(canvas, question, canvas->dialog->title, ALIGN_CENTER);
}

static void put_track(struct canvas *canvas, int top, int height)
{
	const struct dialog *dialog = canvas->dialog;
	struct area frame = { 0, top, canvas->width, height };
	struct area inside = area_inset(frame, height > TRACK ? 2 : 1);
	double range = (double)(dialog->max - dialog->min);

	if (range > 0)
		inside.width =
			(int)((double)(dialog->value - dialog->min) / range * inside.width + 0.5);
	bitmap_frame(&canvas->page->dots, frame);
	bitmap_fill(&canvas->page->dots, inside, true);
}

/* The largest size at which both ends of the range fit, so that the size stays as the value moves. */
static int size_for_number(struct canvas *canvas, int room)
{
	const struct dialog *dialog = canvas->dialog;
	int width = MAX(label_width(canvas->page, dialog_number(dialog, dialog->min).text),
			label_width(canvas->page, dialog_number(dialog, dialog->max).text));
	int zoom = MIN(MIN(room, LARGEST_NUMBER) / CELL_HEIGHT, canvas->width / width);

	return dialog->owns_font && zoom > 1 ? zoom * CELL_HEIGHT : canvas->line;
}

static void put_large(struct canvas *canvas, int top, int room, const char *label)
{
	struct typeface *typeface = canvas->page->typeface;
	int size = size_for_number(canvas, room), zoom = size / CELL_HEIGHT;
	struct error ignored;

	if (size != canvas->line)
		typeface_resize(typeface, size, &ignored);
	/* The built-in font's last column and row are blank. */
	put_label(canvas, (canvas->width - label_width(canvas->page, label) + zoom) / 2,
		  top + (room - size + (size != canvas->line ? zoom : 0)) / 2, label);
	if (size != canvas->line)
		typeface_resize(typeface, canvas->line, &ignored);
}

static void draw_number(struct canvas *canvas)
{
	struct string value = dialog_number(canvas->dialog, canvas->dialog->value);
	int track = canvas->height >= 5 * canvas->line ? 2 * TRACK - 1 : TRACK;
	int bottom = canvas->height - track - 1, left;

	if (bottom >= canvas->line)
		put_track(canvas, bottom + 1, track);
	else
		bottom = canvas->height;
	if (bottom >= 2 * canvas->line || !canvas->dialog->title.length) {
		int top = put_title(canvas, canvas->height - bottom +
						    MIN(bottom - canvas->line, 2 * CELL_HEIGHT));

		put_large(canvas, top, bottom - top, value.text);
		return;
	}
	left = MAX(canvas->width - label_width(canvas->page, value.text), 0);
	put_label(canvas, left, (bottom - canvas->line + 1) / 2, value.text);
	put_text(canvas, (struct area){ 0, 0, left - PADDING, bottom }, canvas->dialog->title,
		 ALIGN_LEFT);
}

/* A dotted line stands for all the items, and a bar on it for those in view. */
static void put_scroll_bar(struct canvas *canvas, int top, int rows)
{
	int64_t count = canvas->dialog->max + 1;
	int left = canvas->width - SCROLL_BAR, room = rows * canvas->line;
	int length = (int)MAX(room * rows / count, SCROLL_BAR);
	int offset = (int)((room - length) * canvas->dialog->top / (count - rows));

	for (int y = top; y < top + room; y += 2)
		bitmap_light(&canvas->page->dots, left + 1, y);
	bitmap_fill(&canvas->page->dots, (struct area){ left, top + offset, SCROLL_BAR, length },
		    true);
}

static void draw_menu(struct canvas *canvas)
{
	struct dialog *dialog = canvas->dialog;
	int top = put_title(canvas, MAX(canvas->height / canvas->line - 1, 1) * canvas->line);
	int rows = (canvas->height - top) / canvas->line, width = canvas->width;

	dialog_follow(dialog, rows);
	if (dialog->max >= rows) {
		put_scroll_bar(canvas, top, rows);
		width -= SCROLL_BAR + 2;
	} else if (!top) {
		top = (canvas->height - (int)(dialog->max + 1) * canvas->line) / 2;
	}
	for (int64_t item = dialog->top; item < dialog->top + rows && item <= dialog->max; item++) {
		struct area box = { PADDING, top, MAX(width - PADDING - 1, 1), canvas->line };

		canvas->page->margin = top;
		if (item == dialog->value)
			put_text(canvas, box, dialog->items[item], ALIGN_LEFT);
		else
			layout_abridged(canvas->page, (struct region){ box.left, 0, box.width, 1 },
					dialog->items[item]);
		top += canvas->line;
	}
	highlight(canvas, 0,
		  top - (int)(MIN(dialog->top + rows, dialog->max + 1) - dialog->value) *
				  canvas->line,
		  width);
}

static void put_choices(struct canvas *canvas, int left, int top)
{
	const struct entry *entry = &canvas->dialog->entry;
	struct choice choices[MAX_CHOICES];
	int count = entry_lay_out(entry, canvas->page, canvas->width - left,
				  entry->is_address ? PADDING : 2 * PADDING - 1, choices);

	for (const struct choice *choice = choices; choice < choices + count; choice++) {
		put_label(canvas, left + choice->left, top, choice->label);
		if (choice->is_picked)
			highlight(canvas, left + choice->left - 2, top, choice->width + 3);
	}
}

static void put_field(struct canvas *canvas, struct area field)
{
	int padding = field.height > canvas->line ? PADDING : 0, width = field.width - 2 * padding;
	uint32_t shown[MAX_ENTRY + 1];

	canvas->page->margin = field.top + (field.height - canvas->line) / 2;
	layout_text(canvas->page, (struct region){ padding, 0, MAX(width, 0), 1 },
		    entry_text(&canvas->dialog->entry, canvas->page, width, shown), ALIGN_LEFT,
		    false);
	if (padding)
		bitmap_frame(&canvas->page->dots, field);
}

/* With too few lines, the text takes the title's place, and then shares the choices' line. */
static void draw_input(struct canvas *canvas)
{
	const struct entry *entry = &canvas->dialog->entry;
	int line = canvas->line,
	    is_bare = entry->is_address || (!entry->length && canvas->height < 3 * line);
	int top = put_title(canvas, is_bare ? line : 2 * line), room = canvas->height - top;
	int field = room >= 3 * line ? line + 4 : line, air = (room - field - line) / 3;
	int split = MAX(canvas->width - label_width(canvas->page, "  Del"), 0);

	if (entry->is_address || (is_bare && top)) {
		put_choices(canvas, 0, top + (room - line) / 2);
	} else if (room >= 2 * line) {
		put_field(canvas, (struct area){ 0, top + air, canvas->width, field });
		put_choices(canvas, 0, canvas->height - line - air);
	} else {
		put_field(canvas, (struct area){ 0, 0, split, line });
		put_choices(canvas, split, 0);
	}
}

size_t dialog_draw_dots(struct dialog *dialog, struct page *page, size_t step)
{
	static void (*const drawers[])(struct canvas *) = {
		[DIALOG_ALERT] = draw_alert,   [DIALOG_CONFIRM] = draw_confirm,
		[DIALOG_NUMBER] = draw_number, [DIALOG_MENU] = draw_menu,
		[DIALOG_INPUT] = draw_input,
	};
	struct canvas canvas = { .dialog = dialog,
				 .page = page,
				 .step = step,
				 .width = page->dots.area.width,
				 .height = page->dots.area.height,
				 .line = typeface_size(page->typeface) };

	drawers[dialog->kind](&canvas);
	return canvas.period;
}
