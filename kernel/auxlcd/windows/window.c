// SPDX-License-Identifier: GPL-2.0
/* A window's life: its position in the stack, its state, and whether it has the keys. */

#include <linux/err.h>
#include <linux/ktime.h>

#include <compat/slab.h>

#include "auxlcd/core.h"
#include "window.h"

#define NO_FOCUS	U64_MAX

#define KNOWN_FLAGS	(AUXLCD_WINDOW_DIALOG | AUXLCD_WINDOW_KEYS | AUXLCD_WINDOW_LIT | \
			 AUXLCD_WINDOW_WRAP | AUXLCD_WINDOW_SCROLL | AUXLCD_WINDOW_BARE | \
			 AUXLCD_WINDOW_DARK)

static_assert(AUXLCD_ENCODING_UTF_8 == AUXLCD_UTF_8 && AUXLCD_ENCODING_LATIN1 == AUXLCD_LATIN1 &&
	      AUXLCD_ENCODING_RAW == AUXLCD_ROM_CODES);

static void set_focus(struct auxlcd_layer *layer, bool focus)
{
	if (!focus)
		layer->focused_at = NO_FOCUS;
	else if (layer->focused_at == NO_FOCUS)
		layer->focused_at = ktime_get_ns();
}

/* Once it is so, it stays so: the newer window may have gone before the owner looks. */
static bool is_replaced(struct auxlcd *lcd, const struct auxlcd_layer *layer)
{
	const struct auxlcd_layer *other;

	if (layer->state & AUXLCD_STATE_REPLACED)
		return true;
	list_for_each_entry(other, &lcd->windows, node)
		if (layer->tag[0] && other->id > layer->id && other->wanted.written &&
		    !memcmp(other->tag, layer->tag, sizeof(layer->tag)))
			return true;
	return false;
}

/* Tells each window's owner how the stack now treats it. */
void auxlcd_windows_update_states(struct auxlcd *lcd)
{
	u32 states[AUXLCD_MAX_WINDOWS], *state = states, any = 0;
	struct auxlcd_layer *layer;

	auxlcd_stack_states(auxlcd_layers_wanted(lcd), states);
	list_for_each_entry(layer, &lcd->windows, node) {
		set_focus(layer, *state & (AUXLCD_STATE_FOCUS | AUXLCD_STATE_CHILD_FOCUS));
		if (is_replaced(lcd, layer))
			*state |= AUXLCD_STATE_REPLACED;
		if (*state != layer->state)
			WRITE_ONCE(layer->state_unread, true);
		layer->state = *state++;
		any |= layer->state;
	}
	set_focus(&lcd->shared, !(any & AUXLCD_STATE_FOCUS));
	wake_up_interruptible_all(&lcd->state_changed);
}

/*
 * Checks that a span fits within a @side of a layer. A @length of 0 is extended to the
 * layer's edge.
 */
static bool fit_span(u32 start, u32 *length, unsigned int side)
{
	if (start >= side || *length > side - start)
		return false;
	if (!*length)
		*length = side - start;
	return true;
}

/* Checks @window, which counts from the corner of @frame, and puts it on the display. */
static bool fit_window(struct auxlcd_window *window, const struct auxlcd_window *frame)
{
	if (window->flags & ~KNOWN_FLAGS || window->encoding > AUXLCD_ENCODING_RAW ||
	    !fit_span(window->column, &window->width, frame->width) ||
	    !fit_span(window->row, &window->height, frame->height))
		return false;
	window->column += frame->column;
	window->row += frame->row;
	return true;
}

/* Puts @layer above the other windows, but below the dialogs unless it is one itself. */
static void stack_window(struct auxlcd *lcd, struct auxlcd_layer *layer)
{
	struct list_head *above = &lcd->windows;
	struct auxlcd_layer *other;

	list_for_each_entry(other, &lcd->windows, node)
		if (other->window.flags & ~layer->window.flags & AUXLCD_WINDOW_DIALOG)
			above = &other->node;
	list_add(&layer->node, above);
}

/*
 * Checks that another window fits. A closed window that is still held on the glass does not
 * count towards the limit, and is freed to make room.
 */
static int make_room(struct auxlcd *lcd)
{
	struct auxlcd_layer *layer;

	if (lcd->gone)
		return -ENODEV;
	if (lcd->window_count < AUXLCD_MAX_WINDOWS)
		return 0;
	list_for_each_entry_reverse(layer, &lcd->windows, node) {
		if (layer->closed) {
			auxlcd_layer_free(lcd, layer);
			return 0;
		}
	}
	return -ENOSPC;
}

/* A window at the right edge also has the dots beyond the last cell. */
static unsigned int width_in_dots(const struct auxlcd_desc *desc,
				  const struct auxlcd_window *window)
{
	if (!desc->width)
		return 0;
	if (window->column + window->width < desc->columns)
		return window->width * AUXLCD_CELL_WIDTH;
	return desc->width - window->column * AUXLCD_CELL_WIDTH;
}

/*
 * Opens a window within @parent, which may be the shared screen. The result is the caller's
 * until it calls auxlcd_window_close().
 */
struct auxlcd_layer *auxlcd_window_open(struct auxlcd *lcd, const struct auxlcd_layer *parent,
					const struct auxlcd_window *request)
{
	struct auxlcd_window window = *request;
	struct auxlcd_layer *layer;
	int ret;

	/* This keeps auxlcd_window_change() off the parent. */
	lockdep_assert_held(&lcd->write_lock);

	if (!fit_window(&window, &parent->window))
		return ERR_PTR(-EINVAL);
	layer = kzalloc_obj(*layer, GFP_KERNEL);
	if (!layer)
		return ERR_PTR(-ENOMEM);
	layer->window = window;
	layer->parent = parent->id;
	layer->state = AUXLCD_STATE_WINDOW;
	layer->focused_at = NO_FOCUS;
	auxlcd_screen_init(&layer->wanted, window.width, window.height);
	layer->wanted.width = width_in_dots(&lcd->desc, &window);

	mutex_lock(&lcd->lock);
	ret = make_room(lcd);
	if (!ret) {
		layer->id = ++lcd->last_window_id;
		lcd->window_count++;
		stack_window(lcd, layer);
	}
	mutex_unlock(&lcd->lock);

	if (ret) {
		kfree(layer);
		return ERR_PTR(ret);
	}
	return layer;
}

static bool same_rectangle(const struct auxlcd_window *a, const struct auxlcd_window *b)
{
	return a->column == b->column && a->row == b->row && a->width == b->width &&
	       a->height == b->height;
}

static void change_window(struct auxlcd *lcd, struct auxlcd_layer *layer,
			  const struct auxlcd_window *window)
{
	u32 changed = layer->window.flags ^ window->flags;

	layer->window = *window;
	if (changed & AUXLCD_WINDOW_DIALOG) {
		list_del(&layer->node);
		stack_window(lcd, layer);
	}
	if (!layer->wanted.written)
		return;
	if (changed & window->flags & AUXLCD_WINDOW_LIT)
		auxlcd_updater_wake(lcd->updater);
	auxlcd_windows_update_states(lcd);
	auxlcd_layers_changed(lcd);
}

/* Takes the flags and the encoding of @request, whose rectangle must be @layer's. */
int auxlcd_window_change(struct auxlcd *lcd, struct auxlcd_layer *layer,
			 const struct auxlcd_window *request)
{
	struct auxlcd_window window = *request;
	int ret = 0;

	if (!fit_window(&window, &lcd->shared.window))
		return -EINVAL;

	mutex_lock(&lcd->lock);
	if (lcd->gone)
		ret = -ENODEV;
	else if (!same_rectangle(&window, &layer->window))
		ret = -EBUSY;
	else
		change_window(lcd, layer, &window);
	mutex_unlock(&lcd->lock);
	return ret;
}

int auxlcd_window_tag(struct auxlcd *lcd, struct auxlcd_layer *layer, const char *tag)
{
	if (layer == &lcd->shared)
		return -EINVAL;

	mutex_lock(&lcd->lock);
	memcpy(layer->tag, tag, sizeof(layer->tag));
	auxlcd_windows_update_states(lcd);
	mutex_unlock(&lcd->lock);
	return 0;
}

/* The glass keeps the window for a moment, as another often takes its place. */
void auxlcd_window_close(struct auxlcd *lcd, struct auxlcd_layer *layer)
{
	/*
	 * Without write_lock, a writer's commit could undo the changes to the shared screen
	 * below.
	 */
	lockdep_assert_held(&lcd->write_lock);

	mutex_lock(&lcd->lock);
	if (lcd->gone || !layer->wanted.written) {
		auxlcd_layer_free(lcd, layer);
	} else {
		auxlcd_layer_hold(layer);
		layer->closed = true;
		layer->wanted.written = false;
		/* The window has overwritten the start-up screen, which cannot come back. */
		lcd->shared.wanted.written = true;
		lcd->shared.before_clear.written = true;
		auxlcd_windows_update_states(lcd);
		auxlcd_layers_changed(lcd);
	}
	mutex_unlock(&lcd->lock);
}

void auxlcd_layer_status(struct auxlcd *lcd, struct auxlcd_layer *layer,
			 struct auxlcd_status *status)
{
	struct auxlcd_options options;

	mutex_lock(&lcd->lock);
	*status = (struct auxlcd_status){
		.window = layer->window,
		.state = layer->state,
		.display = lcd->dev.id,
	};
	options = auxlcd_layer_options(lcd, layer);
	WRITE_ONCE(layer->state_unread, false);
	mutex_unlock(&lcd->lock);

	status->window.encoding = options.encoding;
	if (options.wrap)
		status->window.flags |= AUXLCD_WINDOW_WRAP;
	if (options.scroll)
		status->window.flags |= AUXLCD_WINDOW_SCROLL;
}

/* Whether @layer has had the focus ever since @time. */
bool auxlcd_layer_had_keys_since(struct auxlcd *lcd, const struct auxlcd_layer *layer, u64 time)
{
	bool focused;

	mutex_lock(&lcd->lock);
	focused = layer->focused_at <= time;
	mutex_unlock(&lcd->lock);
	return focused;
}
