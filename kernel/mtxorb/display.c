// SPDX-License-Identifier: GPL-2.0
/* The glass: turns the text core's updates into commands. */

#include <linux/jiffies.h>
#include <linux/workqueue.h>

#include "display.h"
#include "wear-limit.h"

/*
 * An update is sent in slices, so this is about how long another client may
 * wait for the wire. On I2C a slice is counted in bytes.
 */
#define SLICE_US	25000
#define I2C_SLICE	112
/* How long an OLED or a VFD shows its last text after a halt, so that it does not burn in. */
#define LAST_TEXT_MINUTES 1

/**
 * struct mtxorb_display - devres of the bus's device; the link's lock guards what changes
 * @client: of the link
 * @lcd: the text core's display
 * @columns: how many are in use
 * @rows: how many are in use
 * @modes: as last sent
 * @stale: the glass may not hold what the text core believes
 * @interrupted: the rest of the update at hand must not be sent. While it had
 *	yielded the wire, the link lost step or was reset, or raw bytes drew.
 * @lent: raw bytes have drawn on the glass, which is "lent" to them: the driver
 *	paints no text until a program next writes to the display. May be read
 *	without the lock.
 * @scroll_stopped: MTXORB_SCROLL_OFF has been sent, so a clone need not get it
 *	again
 * @brightness: limits the changes of brightness on what may be Adafruit's
 *	backpack, which saves each one
 * @contrast: limits that backpack's changes of contrast
 * @level_due: asks for an update when a level that was held back may be sent
 * @batch: the update at hand, which only the text core's worker touches
 */
struct mtxorb_display {
	struct mtxorb_client client;
	struct auxlcd *lcd;
	unsigned int columns;
	unsigned int rows;
	struct auxlcd_modes modes;
	bool stale;
	bool interrupted;
	bool lent;
	bool scroll_stopped;
	struct mtxorb_wear_limit brightness;
	struct mtxorb_wear_limit contrast;
	struct delayed_work level_due;
	struct mtxorb_batch batch;
};

static bool may_be_clone(unsigned int features)
{
	return features & (MTXORB_ADAFRUIT | MTXORB_MAYBE_CLONE);
}

static void put_setup(struct mtxorb_display *display, struct mtxorb_batch *batch)
{
	/*
	 * With autoscroll on, writing the last cell would scroll. A clone
	 * writes its EEPROM at every MTXORB_SCROLL_OFF, so it gets that only
	 * once.
	 */
	if (!may_be_clone(batch->features) || !display->scroll_stopped)
		mtxorb_put(batch, MTXORB_SCROLL_OFF);
	mtxorb_put(batch, MTXORB_WRAP_ON);
}

/* No command hides the text, but on an OLED or a VFD switching the light off does so. */
static bool light_is_on(const struct mtxorb_model *model, const struct auxlcd_modes *modes)
{
	return modes->lit && (modes->visible || !mtxorb_is_emissive(model));
}

static void put_light(struct mtxorb_batch *batch, const struct mtxorb_model *model,
		      const struct auxlcd_modes *old, const struct auxlcd_modes *new)
{
	bool on = light_is_on(model, new);
	bool switches = !old || on != light_is_on(model, old);

	if (switches && on)
		mtxorb_put(batch, MTXORB_LIGHT_ON, 0);
	else if (switches)
		mtxorb_put(batch, MTXORB_LIGHT_OFF);

	if (on && new->brightness != AUXLCD_UNSET &&
	    (switches || new->brightness != old->brightness)) {
		/*
		 * A model has only one of these two commands, and mtxorb_put()
		 * leaves out the other.
		 */
		mtxorb_put(batch, MTXORB_SET_BRIGHTNESS, mtxorb_level(new->brightness));
		mtxorb_put(batch, MTXORB_DIM_TUBE,
			   mtxorb_tube_level(batch->features, new->brightness));
	}
	if (new->contrast != AUXLCD_UNSET && (!old || new->contrast != old->contrast))
		mtxorb_put(batch, MTXORB_SET_CONTRAST, mtxorb_level(new->contrast));
}

static void put_cursor(struct mtxorb_batch *batch, const struct auxlcd_modes *old,
		       const struct auxlcd_modes *new)
{
	bool underline = !old || new->underline != old->underline;
	bool blink = !old || new->blink != old->blink;

	/* On a clone, switching either cursor off switches off both. */
	if (may_be_clone(batch->features) && (underline || blink)) {
		underline = true;
		blink = true;
	}
	if (underline && !new->underline)
		mtxorb_put(batch, MTXORB_UNDERLINE_OFF);
	if (blink && !new->blink)
		mtxorb_put(batch, MTXORB_BLINK_OFF);
	if (underline && new->underline)
		mtxorb_put(batch, MTXORB_UNDERLINE_ON);
	if (blink && new->blink)
		mtxorb_put(batch, MTXORB_BLINK_ON);
}

static void mtxorb_display_level_due(struct work_struct *work)
{
	auxlcd_forget(container_of(work, struct mtxorb_display, level_due.work)->lcd);
}

static void limit_levels(struct mtxorb_display *display, struct auxlcd_modes *modes)
{
	unsigned int wait = mtxorb_wear_limit_ask(&display->brightness, modes->brightness);
	unsigned int other = mtxorb_wear_limit_ask(&display->contrast, modes->contrast);

	modes->brightness = display->brightness.allowed;
	modes->contrast = display->contrast.allowed;
	wait = min_not_zero(wait, other);
	if (wait)
		mod_delayed_work(system_freezable_wq, &display->level_due, msecs_to_jiffies(wait));
}

static void compose(struct mtxorb_display *display, const struct auxlcd_update *update)
{
	const struct auxlcd_modes *old = update->old || display->lent ? &display->modes : NULL;
	struct mtxorb_link *link = display->client.link;
	struct mtxorb_batch *batch = &display->batch;
	struct auxlcd_modes modes = *update->modes;

	if (may_be_clone(link->features))
		limit_levels(display, &modes);
	mtxorb_batch_begin(batch, link->features);
	if (!old)
		put_setup(display, batch);
	if (!display->lent)
		mtxorb_put_picture(batch, update, display->columns, display->rows);
	put_cursor(batch, old, &modes);
	put_light(batch, link->model, old, &modes);
	if (update->ending == AUXLCD_HALTING && mtxorb_is_emissive(link->model) &&
	    light_is_on(link->model, &modes))
		mtxorb_put(batch, MTXORB_LIGHT_ON, LAST_TEXT_MINUTES);
	display->modes = modes;
}

static unsigned int slice_length(const struct mtxorb_link *link)
{
	if (mtxorb_is_polled(link))
		return I2C_SLICE;
	return DIV_ROUND_UP(SLICE_US, mtxorb_wire_time_us(link, 1));
}

/* Sends the batch in slices, so that an output never waits for a whole frame on a slow line. */
static int transmit(struct mtxorb_display *display)
{
	const struct mtxorb_batch *batch = &display->batch;
	struct mtxorb_link *link = display->client.link;
	unsigned int sent, end;
	int ret;

	display->interrupted = false;
	for (sent = 0; sent < batch->length; sent = end) {
		if (sent)
			mtxorb_link_yield(&display->client);
		if (display->interrupted)
			return -ESTALE;
		end = mtxorb_batch_cut(batch, sent + slice_length(link));
		ret = mtxorb_wire_write(link, batch->bytes + sent, end - sent);
		if (ret)
			return ret;
	}
	return 0;
}

static int paint(struct mtxorb_display *display, const struct auxlcd_update *update)
{
	int ret;

	if (display->lent && update->written) {
		WRITE_ONCE(display->lent, false);
		display->stale = true;
	}
	if (display->stale && update->old && !display->lent)
		return -ESTALE;
	display->stale = false;

	compose(display, update);
	ret = transmit(display);
	if (!ret && !update->old && !display->lent)
		display->scroll_stopped = true;
	/* An I2C module may just have been busy. -ESTALE has the core repaint at once. */
	if (ret && update->old && mtxorb_is_polled(display->client.link))
		return -ESTALE;
	return ret;
}

/* Would the update send commands that Remember saves? */
static bool changes_settings(const struct auxlcd_update *update)
{
	const struct auxlcd_modes *old = update->old, *new = update->modes;

	return update->new_glyphs || old->lit != new->lit || old->visible != new->visible ||
	       old->underline != new->underline || old->blink != new->blink ||
	       old->brightness != new->brightness || old->contrast != new->contrast ||
	       update->ending == AUXLCD_HALTING;
}

static unsigned int flags_for(const struct mtxorb_display *display,
			      const struct auxlcd_update *update)
{
	unsigned int flags = MTXORB_EVEN_IF_SILENT;

	if (update->written)
		flags |= MTXORB_RECLAIM;
	if (!update->old && !update->cold && !READ_ONCE(display->lent))
		flags |= MTXORB_MAY_SMUDGE;
	if (!update->old)
		return flags | (update->cold ? MTXORB_RESET_ALL : MTXORB_REFRESH_ALL);
	if (mtxorb_link_may_remember(display->client.link) && changes_settings(update))
		flags |= MTXORB_CHECK;
	return flags;
}

int mtxorb_display_update(struct mtxorb_display *display, const struct auxlcd_update *update)
{
	struct mtxorb_client *client = &display->client;
	int ret;

	ret = mtxorb_link_acquire(client, flags_for(display, update));
	if (ret)
		return ret;
	if (auxlcd_can_idle(display->lcd))
		mtxorb_link_notify(client->link, MTXORB_CAN_IDLE);
	return mtxorb_link_release(client, paint(display, update));
}

/* Tells which levels are being held back to spare the EEPROM. */
void mtxorb_display_late_levels(struct mtxorb_display *display, bool *brightness, bool *contrast)
{
	bool limited;

	mtxorb_link_acquire(&display->client, MTXORB_LOCK_ONLY);
	limited = may_be_clone(display->client.link->features);
	*brightness = limited && mtxorb_wear_limit_is_late(&display->brightness);
	*contrast = limited && mtxorb_wear_limit_is_late(&display->contrast);
	mtxorb_link_release(&display->client, 0);
}

static int mtxorb_display_notify(struct mtxorb_client *client, enum mtxorb_event event)
{
	struct mtxorb_display *display = container_of(client, struct mtxorb_display, client);

	if (event != MTXORB_LOST && event != MTXORB_RESET && event != MTXORB_SMUDGED)
		return 0;
	display->stale = true;
	/*
	 * A smudge spoils only the text, and leaves the module's modes as they
	 * were. So an update in progress goes on, and the next one repaints.
	 */
	if (event != MTXORB_SMUDGED)
		display->interrupted = true;
	if (!mtxorb_link_is_held_by(client))
		auxlcd_forget(display->lcd);
	return 0;
}

static void mtxorb_display_overhear(struct mtxorb_client *client, const u8 *bytes)
{
	struct mtxorb_display *display = container_of(client, struct mtxorb_display, client);

	if (bytes[0] == MTXORB_PREFIX && bytes[1] == MTXORB_SAVE_BRIGHTNESS)
		mtxorb_wear_limit_supersede(&display->brightness);
	if (bytes[0] == MTXORB_PREFIX && bytes[1] == MTXORB_SAVE_CONTRAST)
		mtxorb_wear_limit_supersede(&display->contrast);
	if (mtxorb_effect(client->link->features, bytes) != MTXORB_DRAWS)
		return;
	WRITE_ONCE(display->lent, true);
	display->interrupted = true;
}

static void stop_waiting(void *level_due)
{
	cancel_delayed_work_sync(level_due);
}

/* Must come before @lcd is registered. Returns NULL if memory is short. */
struct mtxorb_display *devm_mtxorb_display_add(struct mtxorb_link *link, struct auxlcd *lcd,
					       unsigned int columns, unsigned int rows)
{
	struct mtxorb_display *display = devm_kzalloc(link->dev, sizeof(*display), GFP_KERNEL);

	if (!display)
		return NULL;
	display->lcd = lcd;
	display->columns = columns;
	display->rows = rows;
	mtxorb_wear_limit_init(&display->brightness);
	mtxorb_wear_limit_init(&display->contrast);
	INIT_DELAYED_WORK(&display->level_due, mtxorb_display_level_due);
	if (devm_add_action_or_reset(link->dev, stop_waiting, &display->level_due))
		return NULL;

	display->client.notify = mtxorb_display_notify;
	display->client.overhear = mtxorb_display_overhear;
	return devm_mtxorb_link_join(link, &display->client) ? NULL : display;
}
