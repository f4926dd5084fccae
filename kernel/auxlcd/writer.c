// SPDX-License-Identifier: GPL-2.0
/* Takes one open file's bytes to its layer, without holding up the other files. */

#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/uio.h>

#include <compat/slab.h>

#include "auxlcd/windows/commit.h"
#include "auxlcd/windows/window.h"
#include "writer.h"

/* A write up to this size is applied whole, and a longer one in pieces of it. */
#define PIECE_SIZE		SZ_64K
/*
 * The bytes to parse between chances to reschedule. It is small because a few bytes of
 * escapes can redraw the whole screen.
 */
#define PARSE_STEP		256
/*
 * How long to wait for the rest of a UTF-8 character before its bytes are taken as ROM
 * codes. They should be on the glass within 200 ms, and this leaves 50 for the bus.
 */
#define CHARACTER_PATIENCE	msecs_to_jiffies(150)

/*
 * Parses into a draft of the screen, as end_character() also does. So the change is seen
 * whole or not at all, and slow parsing holds up neither the worker nor a removal.
 */
static int apply_bytes(struct auxlcd_writer *writer, const u8 *bytes, size_t length)
{
	struct auxlcd *lcd = writer->lcd;
	size_t done;

	auxlcd_layer_draft(lcd, writer->layer, &lcd->draft);
	/* A write of no bytes lets a window appear, and cannot fall inside another's escape. */
	lcd->draft.written |= writer->layer != &lcd->shared;
	for (done = 0; done < length; done += PARSE_STEP) {
		auxlcd_parse(&writer->parser, &lcd->draft, bytes + done,
			     min_t(size_t, length - done, PARSE_STEP));
		cond_resched();
	}
	return auxlcd_layer_commit(lcd, writer->layer, &lcd->draft);
}

static void end_character(struct auxlcd_writer *writer)
{
	struct auxlcd *lcd = writer->lcd;

	lockdep_assert_held(&lcd->write_lock);

	writer->waiting = false;
	if (!writer->parser.partial_length)
		return;
	auxlcd_layer_draft(lcd, writer->layer, &lcd->draft);
	auxlcd_parse_end(&writer->parser, &lcd->draft);
	auxlcd_layer_commit(lcd, writer->layer, &lcd->draft);
}

/*
 * Gives up on an unfinished character if its time is up, or else schedules the next check. A
 * later write may have moved the deadline since the work was queued.
 */
static void check_character(struct auxlcd_writer *writer)
{
	long left = writer->wait_until - jiffies;

	lockdep_assert_held(&writer->lcd->write_lock);

	if (!writer->waiting)
		return;
	if (left > 0)
		schedule_delayed_work(&writer->give_up, left);
	else
		end_character(writer);
}

static void auxlcd_writer_give_up(struct work_struct *work)
{
	struct auxlcd_writer *writer = container_of(work, struct auxlcd_writer, give_up.work);

	mutex_lock(&writer->lcd->write_lock);
	check_character(writer);
	mutex_unlock(&writer->lcd->write_lock);
}

static int write_piece(struct auxlcd_writer *writer, u8 *buffer, size_t length,
		       struct iov_iter *text)
{
	struct auxlcd *lcd = writer->lcd;
	int ret;

	/* Copy with no lock held, because a fault on the user's page can take for ever. */
	if (!copy_from_iter_full(buffer, length, text))
		return -EFAULT;

	if (mutex_lock_killable(&lcd->write_lock))
		return -EINTR;
	ret = apply_bytes(writer, buffer, length);
	/* Do not time out between pieces: the next one has the rest of any split character. */
	writer->waiting = false;
	mutex_unlock(&lcd->write_lock);
	return ret;
}

static void await_character(struct auxlcd_writer *writer)
{
	if (!READ_ONCE(writer->parser.partial_length))
		return;

	mutex_lock(&writer->lcd->write_lock);
	writer->waiting = true;
	writer->wait_until = jiffies + CHARACTER_PATIENCE;
	check_character(writer);
	mutex_unlock(&writer->lcd->write_lock);
}

/* A signal or an error after the first piece makes it a short write. */
ssize_t auxlcd_writer_write(struct auxlcd_writer *writer, struct iov_iter *text)
{
	size_t size = min_t(size_t, iov_iter_count(text), PIECE_SIZE), done = 0;
	u8 *buffer = kvmalloc(size, GFP_KERNEL);
	int ret;

	if (!buffer)
		return -ENOMEM;
	do {
		size_t length = min(iov_iter_count(text), size);

		ret = write_piece(writer, buffer, length, text);
		if (ret)
			break;
		done += length;
	} while (iov_iter_count(text) && !signal_pending(current));
	kvfree(buffer);

	await_character(writer);
	if (!done)
		return ret;
	return done;
}

static int become_window(struct auxlcd_writer *writer, const struct auxlcd_layer *parent,
			 const struct auxlcd_window *window)
{
	struct auxlcd_layer *layer = auxlcd_window_open(writer->lcd, parent, window);

	if (IS_ERR(layer))
		return PTR_ERR(layer);

	/* An unfinished character or escape does not carry over into the window. */
	end_character(writer);
	memset(&writer->parser, 0, sizeof(writer->parser));
	/* Pairs with auxlcd_writer_layer(). */
	smp_store_release(&writer->layer, layer);
	return 0;
}

int auxlcd_writer_set_window(struct auxlcd_writer *writer, const struct auxlcd_window *window)
{
	struct auxlcd *lcd = writer->lcd;
	int ret;

	if (mutex_lock_killable(&lcd->write_lock))
		return -EINTR;
	if (writer->layer == &lcd->shared)
		ret = become_window(writer, &lcd->shared, window);
	else
		ret = auxlcd_window_change(lcd, writer->layer, window);
	mutex_unlock(&lcd->write_lock);
	return ret;
}

/* The result lasts as long as the file is open. */
struct auxlcd_layer *auxlcd_writer_layer(struct auxlcd_writer *writer)
{
	/* Pairs with become_window(), so that a new window is seen complete. */
	return smp_load_acquire(&writer->layer);
}

/* Takes over a reference to @lcd. */
static struct auxlcd_writer *new_writer(struct auxlcd *lcd)
{
	struct auxlcd_writer *writer = kzalloc_obj(*writer, GFP_KERNEL);

	if (!writer) {
		put_device(&lcd->dev);
		return ERR_PTR(-ENOMEM);
	}
	writer->lcd = lcd;
	writer->layer = &lcd->shared;
	INIT_DELAYED_WORK(&writer->give_up, auxlcd_writer_give_up);
	return writer;
}

/* Opens the display that auxlcd_get() chooses. */
struct auxlcd_writer *auxlcd_writer_open(unsigned int first, unsigned int last)
{
	struct auxlcd *lcd = auxlcd_get(first, last);

	return lcd ? new_writer(lcd) : ERR_PTR(-ENODEV);
}

struct auxlcd_writer *auxlcd_writer_open_child(struct auxlcd_writer *parent,
					       const struct auxlcd_window *window)
{
	struct auxlcd *lcd = parent->lcd;
	struct auxlcd_writer *child;
	int ret;

	if (auxlcd_writer_layer(parent) == &lcd->shared)
		return ERR_PTR(-EINVAL);
	get_device(&lcd->dev);
	child = new_writer(lcd);
	if (IS_ERR(child))
		return child;

	mutex_lock(&lcd->write_lock);
	ret = become_window(child, parent->layer, window);
	mutex_unlock(&lcd->write_lock);
	if (!ret)
		return child;
	auxlcd_writer_close(child);
	return ERR_PTR(ret);
}

void auxlcd_writer_close(struct auxlcd_writer *writer)
{
	struct auxlcd *lcd = writer->lcd;

	cancel_delayed_work_sync(&writer->give_up);
	mutex_lock(&lcd->write_lock);
	end_character(writer);
	if (writer->layer != &lcd->shared)
		auxlcd_window_close(lcd, writer->layer);
	mutex_unlock(&lcd->write_lock);
	put_device(&lcd->dev);
	kfree(writer);
}
