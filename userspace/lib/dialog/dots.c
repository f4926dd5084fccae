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

struct drawing {
	struct dialog *dialog;
	struct page *page;
	size_t step;
	size_t period;
	int width;
	int height;
	int line; /* the typeface's size */
};

/* Fills as many lines of @box as @text needs, and centres them in it. */
static void put_text(struct drawing *drawing, struct area box, struct text text,
		     enum alignment alignment)
{
	struct page *page = drawing->page;
	size_t needed = layout_rows(page, text, box.width), period;
	int lines = (int)MAX(MIN(needed, (size_t)box.height / drawing->line), 1);

	if (box.width <= 0)
		return;
	page->margin = box.top + (box.height - lines * drawing->line + 1) / 2;
	period = layout_all(page, (struct region){ box.left, 0, box.width, lines }, text, alignment,
			    drawing->step);
	drawing->period = MAX(drawing->period, period);
}

static void put_label(struct drawing *drawing, int left, int top, const char *label)
{
	drawing->page->margin = top;
	label_put(drawing->page, left, 0, label);
}

/* Letters as high as their line would touch the top of a highlight, so that begins above it. */
static void highlight(struct drawing *drawing, int left, int top, int width)
{
	int rise = drawing->line == CELL_HEIGHT && top;

	bitmap_highlight(&drawing->page->dots,
			 (struct area){ left, top - rise, width, drawing->line + rise });
}

/* Takes the first line and a rule, and leaves at least @needed. Returns where the rest begins. */
static int put_title(struct drawing *drawing, int needed)
{
	int spare = drawing->height - drawing->line - needed;

	if (!drawing->dialog->title.length || spare < 0)
		return 0;
	put_text(drawing, (struct area){ 0, 0, drawing->width, drawing->line },
		 drawing->dialog->title, ALIGN_CENTER);
	bitmap_fill(&drawing->page->dots,
		    (struct area){ 0, drawing->line, drawing->width, spare > 1 }, true);
	return drawing->line + MIN(spare, PADDING);
}

static void draw_alert(struct drawing *drawing)
{
	struct area all = drawing->page->dots.area, box = all;
	bool has_room = all.height >= drawing->line + 4;

	if (drawing->dialog->is_inset)
		box = (struct area){ PADDING, 2 * has_room, all.width - 2 * PADDING,
				     all.height - 4 * has_room };
	put_text(drawing, box, drawing->dialog->title, ALIGN_CENTER);
	if (drawing->dialog->is_inset)
		(has_room ? bitmap_frame : bitmap_highlight)(&drawing->page->dots, all);
}

static void put_button(struct drawing *drawing, struct area button, const char *label,
		       bool is_chosen)
{
	put_label(drawing, button.left + (button.width - label_width(drawing->page, label) + 1) / 2,
		  button.top + (button.height - drawing->line + 1) / 2, label);
	if (is_chosen)
		bitmap_highlight(&drawing->page->dots, button);
	else if (button.height > drawing->line)
		bitmap_frame(&drawing->page->dots, button);
}

/* With only one line, the question shares it with the button that is chosen. */
static void draw_confirm(struct drawing *drawing)
{
	int spare = drawing->height - 2 * drawing->line, yes = (int)drawing->dialog->value;
	int width = label_width(drawing->page, "Yes") + 2 * PADDING;
	struct area question = drawing->page->dots.area, button = question;

	if (spare < 0 || 2 * width > drawing->width) {
		button.left = question.width = MAX(drawing->width - width, 0);
		button.width = width;
		question.width -= PADDING;
		put_button(drawing, button, yes ? "Yes" : "No", true);
	} else {
		button.height = drawing->line + (spare >= 2 * drawing->line ? 3 : MIN(spare, 1));
		button.top = question.height =
			drawing->height - button.height - (spare >= 2 * drawing->line);
		button.width = MAX(drawing->width / 3, width);
		button.left = (drawing->width - 2 * button.width) / 3;
		put_button(drawing, button, "Yes", yes);
		button.left = drawing->width - button.left - button.width;
		put_button(drawing, button, "No", !yes);
	}
	put_text(drawing, question, drawing->dialog->title, ALIGN_CENTER);
}

static void put_track(struct drawing *drawing, int top, int height)
{
	const struct dialog *dialog = drawing->dialog;
	struct area frame = { 0, top, drawing->width, height };
	struct area inside = area_inset(frame, height > TRACK ? 2 : 1);
	double range = (double)(dialog->max - dialog->min);

	if (range > 0)
		inside.width =
			(int)((double)(dialog->value - dialog->min) / range * inside.width + 0.5);
	bitmap_frame(&drawing->page->dots, frame);
	bitmap_fill(&drawing->page->dots, inside, true);
}

/* The largest size at which both ends of the range fit, so that the size stays as the value moves. */
static int size_for_number(struct drawing *drawing, int room)
{
	const struct dialog *dialog = drawing->dialog;
	int width = MAX(label_width(drawing->page, dialog_number(dialog, dialog->min).text),
			label_width(drawing->page, dialog_number(dialog, dialog->max).text));
	int zoom = MIN(MIN(room, LARGEST_NUMBER) / CELL_HEIGHT, drawing->width / width);

	return dialog->owns_font && zoom > 1 ? zoom * CELL_HEIGHT : drawing->line;
}

static void put_large(struct drawing *drawing, int top, int room, const char *label)
{
	struct typeface *typeface = drawing->page->typeface;
	int size = size_for_number(drawing, room), zoom = size / CELL_HEIGHT;
	struct error ignored;

	if (size != drawing->line)
		typeface_resize(typeface, size, &ignored);
	/* The built-in font's last column and row are blank. */
	put_label(drawing, (drawing->width - label_width(drawing->page, label) + zoom) / 2,
		  top + (room - size + (size != drawing->line ? zoom : 0)) / 2, label);
	if (size != drawing->line)
		typeface_resize(typeface, drawing->line, &ignored);
}

static void draw_number(struct drawing *drawing)
{
	struct string value = dialog_number(drawing->dialog, drawing->dialog->value);
	int track = drawing->height >= 5 * drawing->line ? 2 * TRACK - 1 : TRACK;
	int bottom = drawing->height - track - 1, left;

	if (bottom >= drawing->line)
		put_track(drawing, bottom + 1, track);
	else
		bottom = drawing->height;
	if (bottom >= 2 * drawing->line || !drawing->dialog->title.length) {
		int top = put_title(drawing, drawing->height - bottom +
						     MIN(bottom - drawing->line, 2 * CELL_HEIGHT));

		put_large(drawing, top, bottom - top, value.text);
		return;
	}
	left = MAX(drawing->width - label_width(drawing->page, value.text), 0);
	put_label(drawing, left, (bottom - drawing->line + 1) / 2, value.text);
	put_text(drawing, (struct area){ 0, 0, left - PADDING, bottom }, drawing->dialog->title,
		 ALIGN_LEFT);
}

/* A dotted line stands for all the items, and a bar on it for those in view. */
static void put_scroll_bar(struct drawing *drawing, int top, int rows)
{
	int64_t count = drawing->dialog->max + 1;
	int left = drawing->width - SCROLL_BAR, room = rows * drawing->line;
	int length = (int)MAX(room * rows / count, SCROLL_BAR);
	int offset = (int)((room - length) * drawing->dialog->top / (count - rows));

	for (int y = top; y < top + room; y += 2)
		bitmap_light(&drawing->page->dots, left + 1, y);
	bitmap_fill(&drawing->page->dots, (struct area){ left, top + offset, SCROLL_BAR, length },
		    true);
}

static void draw_menu(struct drawing *drawing)
{
	struct dialog *dialog = drawing->dialog;
	int top = put_title(drawing, MAX(drawing->height / drawing->line - 1, 1) * drawing->line);
	int rows = (drawing->height - top) / drawing->line, width = drawing->width;

	dialog_follow(dialog, rows);
	if (dialog->max >= rows) {
		put_scroll_bar(drawing, top, rows);
		width -= SCROLL_BAR + 2;
	} else if (!top) {
		top = (drawing->height - (int)(dialog->max + 1) * drawing->line) / 2;
	}
	for (int64_t item = dialog->top; item < dialog->top + rows && item <= dialog->max; item++) {
		struct area box = { PADDING, top, MAX(width - PADDING - 1, 1), drawing->line };

		drawing->page->margin = top;
		if (item == dialog->value)
			put_text(drawing, box, dialog->items[item], ALIGN_LEFT);
		else
			layout_abridged(drawing->page, (struct region){ box.left, 0, box.width, 1 },
					dialog->items[item]);
		top += drawing->line;
	}
	highlight(drawing, 0,
		  top - (int)(MIN(dialog->top + rows, dialog->max + 1) - dialog->value) *
				  drawing->line,
		  width);
}

static void put_choices(struct drawing *drawing, int left, int top)
{
	const struct entry *entry = &drawing->dialog->entry;
	struct choice choices[MAX_CHOICES];
	int count = entry_lay_out(entry, drawing->page, drawing->width - left,
				  entry->is_address ? PADDING : 2 * PADDING - 1, choices);

	for (const struct choice *choice = choices; choice < choices + count; choice++) {
		put_label(drawing, left + choice->left, top, choice->label);
		if (choice->is_picked)
			highlight(drawing, left + choice->left - 2, top, choice->width + 3);
	}
}

static void put_field(struct drawing *drawing, struct area field)
{
	int padding = field.height > drawing->line ? PADDING : 0, width = field.width - 2 * padding;
	uint32_t shown[MAX_ENTRY + 1];

	drawing->page->margin = field.top + (field.height - drawing->line) / 2;
	layout_text(drawing->page, (struct region){ padding, 0, MAX(width, 0), 1 },
		    entry_text(&drawing->dialog->entry, drawing->page, width, shown), ALIGN_LEFT,
		    false);
	if (padding)
		bitmap_frame(&drawing->page->dots, field);
}

/* With too few lines, the text takes the title's place, and then shares the choices' line. */
static void draw_input(struct drawing *drawing)
{
	const struct entry *entry = &drawing->dialog->entry;
	int line = drawing->line,
	    is_bare = entry->is_address || (!entry->length && drawing->height < 3 * line);
	int top = put_title(drawing, is_bare ? line : 2 * line), room = drawing->height - top;
	int field = room >= 3 * line ? line + 4 : line, air = (room - field - line) / 3;
	int split = MAX(drawing->width - label_width(drawing->page, "  Del"), 0);

	if (entry->is_address || (is_bare && top)) {
		put_choices(drawing, 0, top + (room - line) / 2);
	} else if (room >= 2 * line) {
		put_field(drawing, (struct area){ 0, top + air, drawing->width, field });
		put_choices(drawing, 0, drawing->height - line - air);
	} else {
		put_field(drawing, (struct area){ 0, 0, split, line });
		put_choices(drawing, split, 0);
	}
}

size_t dialog_draw_dots(struct dialog *dialog, struct page *page, size_t step)
{
	static void (*const drawers[])(struct drawing *) = {
		[DIALOG_ALERT] = draw_alert,   [DIALOG_CONFIRM] = draw_confirm,
		[DIALOG_NUMBER] = draw_number, [DIALOG_MENU] = draw_menu,
		[DIALOG_INPUT] = draw_input,
	};
	struct drawing drawing = { .dialog = dialog,
				   .page = page,
				   .step = step,
				   .width = page->dots.area.width,
				   .height = page->dots.area.height,
				   .line = typeface_size(page->typeface) };

	drawers[dialog->kind](&drawing);
	return drawing.period;
}
