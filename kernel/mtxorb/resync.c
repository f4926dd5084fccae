// SPDX-License-Identifier: GPL-2.0
/* Finding out what the module is, and getting back in step with it. */

#include <linux/string.h>

#include "mtxorb.h"

#define ASK_ATTEMPTS		3
#define MAX_STRAY_BYTES		64
/* The longest parameter list but for the start-up screen: 25 keys, twice. */
#define LONGEST_PARAMETERS	50

/* Takes the link's lock, once the worker has brought the link into step, if it can. */
void mtxorb_lock_in_step(struct mtxorb *mo)
{
	auxlcd_sync(mo->lcd);
	mutex_lock(&mo->link.lock);
}

/* Until the next check, nothing that the module sends can be trusted. */
void mtxorb_lose_step(struct mtxorb *mo)
{
	lockdep_assert_held(&mo->link.lock);

	mo->link.in_step = false;
	mtxorb_expect(mo, MTXORB_EXPECT_NOTHING);
	mtxorb_keypad_release_all(mo);
}

/* For a fault outside the worker, which then sets things right. */
void mtxorb_fail(struct mtxorb *mo)
{
	mtxorb_lose_step(mo);
	auxlcd_forget(mo->lcd);
}

/* Returns -ENODATA for silence, and -EBADMSG for anything but the answer. */
static int ask_once(struct mtxorb *mo, struct mtxorb_identity *identity)
{
	u8 window[MTXORB_IDENTITY_LENGTH] = { };
	unsigned long deadline;
	unsigned int count;
	int ret;

	ret = mtxorb_expect_reply(mo) ?:
	      mo->bus->write(mo, MTXORB_IDENTITY_QUERY, strlen(MTXORB_IDENTITY_QUERY));
	if (ret)
		return ret;

	if (mtxorb_is_polled(mo)) {
		ret = mtxorb_read(mo, window, sizeof(window));
		if (ret || mtxorb_parse_identity(window, identity))
			return ret;
		return memchr_inv(window, 0, sizeof(window)) ? -EBADMSG : -ENODATA;
	}

	/* One for all bytes, or noise on a loose wire would keep putting it off. */
	deadline = jiffies + mtxorb_reply_time(mo, sizeof(window));
	for (count = 0; count < MAX_STRAY_BYTES; count++) {
		memmove(window, window + 1, sizeof(window) - 1);
		if (mtxorb_read_by(mo, &window[sizeof(window) - 1], 1, deadline))
			break;
		if (mtxorb_parse_identity(window, identity))
			return 0;
	}
	return count ? -EBADMSG : -ENODATA;
}

static int ask(struct mtxorb *mo, struct mtxorb_identity *identity)
{
	int attempts = ASK_ATTEMPTS, ret;

	do {
		ret = ask_once(mo, identity);
	} while (ret == -EBADMSG && --attempts);
	return ret == -EBADMSG ? -ENODATA : ret;
}

/*
 * With Remember on, nearly every command would write the EEPROM, the routing
 * of replies included. Switching it off is itself a write, so it is done once.
 */
static int switch_remember_off(struct mtxorb *mo)
{
	struct mtxorb_link *link = &mo->link;
	int ret;

	if (link->remember_off || !mtxorb_has_command(mo->features, MTXORB_REMEMBER))
		return 0;
	mtxorb_put(mtxorb_begin(mo), MTXORB_REMEMBER, 0);
	ret = mtxorb_send(mo);
	link->remember_off = !ret;
	link->remember_cut = ret;
	if (!ret)
		mtxorb_await_save();
	return ret;
}

/* Any other byte, taken as its argument, would switch Remember on. */
static int finish_cut_remember(struct mtxorb *mo)
{
	int ret;

	if (!mo->link.remember_cut)
		return 0;
	mtxorb_put_cell(mtxorb_begin(mo), 0);
	ret = mtxorb_send(mo);
	mo->link.remember_cut = ret;
	if (!ret)
		mtxorb_await_save();
	return ret;
}

static int prepare(struct mtxorb *mo)
{
	int ret = finish_cut_remember(mo) ?: switch_remember_off(mo);

	if (ret)
		return ret;
	mtxorb_put(mtxorb_begin(mo), MTXORB_ROUTE_REPLIES, !mtxorb_is_polled(mo));
	return mtxorb_send(mo);
}

/*
 * The queries before this have used up any short command. A long one is left,
 * which spaces complete harmlessly and which the glass does not show.
 */
static int fill(struct mtxorb *mo)
{
	unsigned int count = max_t(unsigned int, LONGEST_PARAMETERS,
				   mo->columns * mo->rows ?: AUXLCD_MAX_CELLS);
	struct mtxorb_batch *batch = mtxorb_begin(mo);

	mo->link.filled = true;
	while (count--)
		mtxorb_put_cell(batch, ' ');
	return mtxorb_send(mo);
}

/*
 * Gets an answer from a module in any state, or returns -ENODATA. Filler wipes
 * the start-up screen and can complete a command that saves, so it is the last
 * resort, and only tried if @may_fill.
 */
int mtxorb_identify(struct mtxorb *mo, bool may_fill)
{
	struct mtxorb_identity identity;
	int ret;

	lockdep_assert_held(&mo->link.lock);

	ret = finish_cut_remember(mo) ?: ask(mo, &identity);
	if (ret == -ENODATA)
		ret = prepare(mo) ?: ask(mo, &identity);
	if (ret == -ENODATA && may_fill && !mo->link.filled)
		ret = fill(mo) ?: prepare(mo) ?: ask(mo, &identity);
	if (ret)
		return ret;

	if (mo->model && identity.type != mo->identity.type &&
	    mtxorb_find_model(identity, mo->columns) != mo->model)
		dev_warn(mo->dev, "driven as %s, but now answers as type 0x%02x: rebind it\n",
			 mo->model->name, identity.type);
	WRITE_ONCE(mo->identity.type, identity.type);
	WRITE_ONCE(mo->identity.firmware, identity.firmware);
	mo->link.filled = false;
	return 0;
}

/* Only asks, so it is safe at a baud rate or an address that may be wrong. */
bool mtxorb_answers(struct mtxorb *mo)
{
	struct mtxorb_identity identity;

	return !ask(mo, &identity) && identity.type == mo->identity.type;
}

static bool take_sign_of_life(struct mtxorb *mo)
{
	bool heard;

	spin_lock_irq(&mo->link.rx_lock);
	heard = mo->link.heard;
	mo->link.heard = false;
	spin_unlock_irq(&mo->link.rx_lock);
	return heard;
}

/*
 * A module that has never answered may have no transmit line, which is no
 * error, and waiting for it would hold up the text. Ask without waiting.
 */
static int check_silent_module(struct mtxorb *mo)
{
	int ret = -ENODATA;

	if (mtxorb_is_polled(mo) || take_sign_of_life(mo))
		ret = mtxorb_identify(mo, false);
	/* It was not there to hear that Remember is to be off. */
	if (!ret && !mtxorb_is_polled(mo))
		mo->link.remember_off = false;
	if (ret != -ENODATA)
		return ret;

	ret = prepare(mo);
	if (ret || mtxorb_is_polled(mo))
		return ret;
	mtxorb_expect(mo, MTXORB_EXPECT_LIFE);
	mtxorb_put(mtxorb_begin(mo), MTXORB_READ_TYPE);
	return mtxorb_send(mo);
}

static bool still_answers(struct mtxorb *mo)
{
	u8 type;

	/* A held key is answer enough, and a query would cut it short. */
	if (!bitmap_empty(mo->keypad.held, MTXORB_MAX_KEYS))
		return true;
	return !mtxorb_hush(mo) && !mtxorb_query(mo, MTXORB_READ_TYPE, &type, 1) &&
	       type == mo->identity.type && !mtxorb_listen(mo);
}

/*
 * Makes sure that the module is there, and is between commands. Returns
 * -ENODATA if one that used to answer has stopped.
 */
int mtxorb_check_link(struct mtxorb *mo, bool cold)
{
	struct mtxorb_link *link = &mo->link;
	int ret;

	lockdep_assert_held(&link->lock);

	if (!cold && link->in_step && mo->identity.type && still_answers(mo))
		return 0;

	mtxorb_lose_step(mo);
	ret = mo->identity.type ? mtxorb_identify(mo, true) : check_silent_module(mo);
	/* Hushing drops any late answer, which would pass for a key. */
	if (!ret && mo->identity.type)
		ret = prepare(mo) ?: mtxorb_hush(mo) ?: mtxorb_listen(mo);
	link->in_step = !ret;
	return ret;
}
