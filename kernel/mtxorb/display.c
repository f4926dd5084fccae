// SPDX-License-Identifier: GPL-2.0
/* Turns an update from the text core into one batch of commands. */

#include "mtxorb.h"

static void put_setup(struct mtxorb *mo, struct mtxorb_batch *batch)
{
	/* With autoscroll on, writing the last cell would scroll. */
	mtxorb_put(batch, MTXORB_SCROLL_OFF);
	mtxorb_put(batch, MTXORB_WRAP_ON);
	/* With releases the kernel repeats; without, the module does. */
	mtxorb_put(batch, MTXORB_REPEAT_MODE, mtxorb_can_hold_keys(mo));
	mtxorb_keypad_expect_releases(mo, true);
	if (mtxorb_is_polled(mo))
		mtxorb_put(batch, MTXORB_BUFFER_KEYS);
}

/* There is no command to hide the text, but on an OLED or a VFD the light is the text. */
static bool light_is_on(const struct mtxorb *mo, const struct auxlcd_modes *modes)
{
	return modes->lit && (modes->visible || !mtxorb_is_emissive(mo->model));
}

static void put_light(struct mtxorb *mo, struct mtxorb_batch *batch,
		      const struct auxlcd_modes *old, const struct auxlcd_modes *new)
{
	bool on = light_is_on(mo, new);
	bool switches = !old || on != light_is_on(mo, old);

	if (switches && on)
		mtxorb_put(batch, MTXORB_LIGHT_ON, 0);
	else if (switches)
		mtxorb_put(batch, MTXORB_LIGHT_OFF);

	if (on && new->brightness != AUXLCD_UNSET &&
	    (switches || new->brightness != old->brightness)) {
		/* A model has one of the two. */
		mtxorb_put(batch, MTXORB_SET_BRIGHTNESS, mtxorb_level(new->brightness));
		mtxorb_put(batch, MTXORB_DIM_TUBE, mtxorb_tube_level(new->brightness));
	}
}

static void put_modes(struct mtxorb_batch *batch, const struct auxlcd_modes *old,
		      const struct auxlcd_modes *new)
{
	if (!old || new->underline != old->underline)
		mtxorb_put(batch, new->underline ? MTXORB_UNDERLINE_ON : MTXORB_UNDERLINE_OFF);
	if (!old || new->blink != old->blink)
		mtxorb_put(batch, new->blink ? MTXORB_BLINK_ON : MTXORB_BLINK_OFF);
	if (new->contrast != AUXLCD_UNSET && (!old || new->contrast != old->contrast))
		mtxorb_put(batch, MTXORB_SET_CONTRAST, mtxorb_level(new->contrast));
}

static int paint(struct mtxorb *mo, const struct auxlcd_update *update)
{
	struct mtxorb_batch *batch = mtxorb_begin(mo);
	bool switched;

	if (!update->old)
		put_setup(mo, batch);
	switched = mtxorb_header_put(mo, batch, !update->old);
	mtxorb_put_picture(batch, update, mo->columns, mo->rows);
	put_modes(batch, update->old, update->modes);
	put_light(mo, batch, update->old, update->modes);

	/* An old single-GPO board prints the GPO's number, and this may be one. */
	if (switched && update->old && !mo->identity.type && mo->model->gpos == 1)
		auxlcd_forget(mo->lcd);
	return mtxorb_send(mo);
}

int mtxorb_update(void *driver, const struct auxlcd_update *update)
{
	struct mtxorb *mo = driver;
	int ret = 0;

	mutex_lock(&mo->link.lock);
	if (!update->old || !mo->link.in_step)
		ret = mtxorb_check_link(mo, update->cold);
	/* A module that has fallen silent may still be listening. */
	if (!ret || ret == -ENODATA)
		ret = paint(mo, update) ?: ret;
	if (ret)
		mtxorb_lose_step(mo);
	mutex_unlock(&mo->link.lock);
	return ret == -ENODATA ? -ETIMEDOUT : ret;
}
