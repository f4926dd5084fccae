// SPDX-License-Identifier: GPL-2.0
/* Getting in step with a module in any state, by the least harmful means that works. */

#include <linux/delay.h>
#include <linux/string.h>

#include "recover.h"

/* The module may have got its power just now, and Adafruit's backpack needs 1.25 s to start. */
#define POWER_UP_MS		1500
#define ABSENT_RETRY_MS		100
#define BUSY_RETRY_MS		10
/* After an outage this long, keys are stale, and the module may have restarted. */
#define LONG_OUTAGE_MS		1000
#define QUERY_WAIT_MS		50
#define QUERY_INTERVAL_MS	500
#define NOISY_QUERY_INTERVAL_MS	5000
/* The most arguments of any command but the start-up screen: two codes for each of 25 keys. */
#define LONGEST_PARAMETERS	50

static bool outage_is_long(const struct mtxorb_link *link)
{
	return !link->lost_at || ktime_ms_delta(ktime_get(), link->lost_at) > LONG_OUTAGE_MS;
}

static int identify(struct mtxorb_link *link)
{
	struct mtxorb_identity identity;
	int ret;

	ret = mtxorb_query_identity(link, &identity);
	if (ret < 0)
		return ret;
	/*
	 * An earlier query went unanswered, so its bytes may have completed a
	 * command that saves.
	 */
	if (ret)
		mtxorb_save_began(link);

	if (link->model && identity.type != link->identity.type &&
	    mtxorb_find_model(identity, link->model->columns) != link->model)
		dev_warn(link->dev, "driven as %s, but now answers as type 0x%02x: rebind it\n",
			 link->model->name, identity.type);
	if (link->model)
		WRITE_ONCE(link->features, mtxorb_features(link->model, identity.firmware));
	WRITE_ONCE(link->identity.type, identity.type);
	WRITE_ONCE(link->identity.firmware, identity.firmware);
	link->filled = false;
	link->next_reroute = 0;
	link->new_channel = 0;
	return 0;
}

static int route_replies(struct mtxorb_link *link)
{
	int ret = mtxorb_send(link, MTXORB_ROUTE_REPLIES, !mtxorb_is_polled(link));

	if (!mtxorb_remember_is_off(link))
		mtxorb_save_began(link);
	return ret;
}

/*
 * A serial module that has lost power may come back with its replies on I2C, at
 * any time. Rerouting them can write the EEPROM, or be noise at a wrong baud
 * rate, so each try waits until the outage is twice as old as at the last.
 */
static bool reroute_is_due(struct mtxorb_link *link)
{
	ktime_t now = ktime_get();

	if (!mtxorb_has_answered(link) || !outage_is_long(link) ||
	    ktime_before(now, link->next_reroute))
		return false;
	link->next_reroute = ktime_add_ms(now, ktime_ms_delta(now, link->lost_at));
	return true;
}

/*
 * The module may be sending its replies to its other bus, so route them to ours
 * and ask again. That would be saved if Remember were on, so switch Remember
 * off first.
 */
static int reroute_and_identify(struct mtxorb_link *link)
{
	bool first_time = link->remember == MTXORB_REMEMBER_UNKNOWN;
	int ret;

	if (!mtxorb_link_has(link, MTXORB_ROUTE_REPLIES))
		return identify(link);

	ret = mtxorb_remember_tell_off(link);
	if (ret)
		return ret;
	/*
	 * While Remember is in doubt, each rerouting may write the EEPROM. A
	 * module normally restarts with its replies on the serial port, so only
	 * I2C is worth that risk at every attempt.
	 */
	if (first_time || mtxorb_is_polled(link) || mtxorb_remember_is_off(link) ||
	    reroute_is_due(link)) {
		ret = route_replies(link);
		if (ret)
			return ret;
	}
	ret = identify(link);
	/* The module acknowledged "Remember off" on I2C and has now answered, so it heard. */
	if (!ret && first_time && mtxorb_is_polled(link))
		link->remember = MTXORB_REMEMBER_OFF;
	return ret;
}

/*
 * Sends filler, in case the module is waiting for the arguments of a long
 * command. The queries before this have already completed any short one. The
 * spaces wipe the glass and can complete a command that saves, so they are the
 * last resort, and are sent only once in an outage.
 */
static int fill_and_identify(struct mtxorb_link *link)
{
	unsigned int count = max_t(unsigned int, LONGEST_PARAMETERS, link->cells);
	u8 spaces[AUXLCD_MAX_CELLS];
	int ret;

	if (link->filled || READ_ONCE(link->deaf))
		return -ENODATA;
	link->filled = true;
	memset(spaces, ' ', count);
	ret = mtxorb_wire_write(link, spaces, count);
	mtxorb_save_began(link);
	if (ret)
		return ret;
	return reroute_and_identify(link);
}

static int greet(struct mtxorb_link *link)
{
	int ret = mtxorb_save_finish(link);

	if (ret)
		return ret;
	ret = identify(link);
	/* A module that acknowledges on I2C has started, so its replies must be going elsewhere. */
	if (ret == -ENODATA && mtxorb_is_polled(link))
		return reroute_and_identify(link);
	return ret;
}

/*
 * Makes first contact. Until the module has had time to start it gets only
 * queries, so that it cannot miss a command that is sent only once. With
 * @must_answer, the probe cannot go on without an answer, so bus errors are
 * retried and filler is tried too. Returns -ENODATA if the module stays silent.
 */
int mtxorb_recover_meet(struct mtxorb_link *link, bool must_answer)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), POWER_UP_MS);
	int ret;

	if (!mtxorb_link_has(link, MTXORB_READ_TYPE)) {
		msleep(POWER_UP_MS);
		link->met = true;
		return -ENODATA;
	}

	while ((ret = greet(link)) && ktime_before(ktime_get(), deadline)) {
		if (ret == -ENODATA)
			continue;
		/* The bus has failed. @met stays false, so a later recovery tries again. */
		if (!must_answer)
			return ret;
		msleep(ABSENT_RETRY_MS);
	}
	if (ret == -ENODATA && !mtxorb_is_polled(link))
		ret = reroute_and_identify(link);
	if (ret == -ENODATA && must_answer)
		ret = fill_and_identify(link);
	if (ret != -ENODATA)
		return ret;

	link->met = true;
	/* Legacy firmware and clones have printed the arguments of the commands that they lack. */
	if (mtxorb_is_polled(link) || link->features & MTXORB_MAYBE_CLONE) {
		ret = mtxorb_send(link, MTXORB_CLEAR);
		if (ret)
			return ret;
	}
	return -ENODATA;
}

/*
 * Gives a serial module that has never answered another chance, without holding
 * up its text for long. If the module does answer, the link is put out of step,
 * so that a recovery sets the module up properly.
 */
void mtxorb_recover_ask_again(struct mtxorb_link *link, bool may_smudge)
{
	ktime_t deadline;

	if (mtxorb_is_polled(link) || !mtxorb_link_has(link, MTXORB_READ_TYPE) ||
	    READ_ONCE(link->deaf) || ktime_before(ktime_get(), link->next_query))
		return;
	link->next_query = ktime_add_ms(ktime_get(), QUERY_INTERVAL_MS);
	/*
	 * The module may have been powered since, with its replies routed to
	 * I2C. Legacy firmware prints this command's argument. Going home first
	 * keeps that from spreading over a screen that nobody repaints.
	 */
	if (may_smudge && !(link->features & MTXORB_MAYBE_CLONE)) {
		if (mtxorb_send(link, MTXORB_HOME) || route_replies(link))
			return;
	}
	if (mtxorb_send(link, MTXORB_READ_TYPE))
		return;

	/* The wait is short. An answer that misses it is found by the next query. */
	deadline = ktime_add_us(ktime_get(), QUERY_WAIT_MS * USEC_PER_MSEC +
					     mtxorb_wire_time_us(link, 1));
	if (mtxorb_wire_next(link, 1, deadline) < 0)
		return;
	if (identify(link))
		link->next_query = ktime_add_ms(ktime_get(), NOISY_QUERY_INTERVAL_MS);
	else
		mtxorb_wire_fail(link, 0);
}

/*
 * Moves the host to @channel, leaves it there, and returns whether the module
 * answers. At a wrong baud rate the module receives noise, so as little as
 * possible is sent.
 */
bool mtxorb_recover_look_at(struct mtxorb_link *link, unsigned int channel, bool reroute)
{
	if (mtxorb_wire_move(link, channel) || (reroute && route_replies(link)))
		return false;
	if (identify(link))
		return false;
	/* The module answers, so it is not waiting for the rest of the saving command. */
	link->saving.length = 0;
	if (channel == link->old_channel)
		return true;
	if (mtxorb_is_polled(link))
		dev_notice(link->dev, "now at address 0x%02x: configure that for the next start\n",
			   channel);
	else
		dev_notice(link->dev, "now at %u baud: configure that for the next start\n",
			   channel);
	return true;
}

/* Looks for a module that has not confirmed its move. The host starts at the old channel. */
static int search(struct mtxorb_link *link)
{
	bool reroute = mtxorb_is_polled(link) || reroute_is_due(link);
	int ret;

	ret = mtxorb_save_finish(link);
	/*
	 * On I2C the rest of the command may be refused because the module has
	 * moved. So go on, but skip the old address, where a query could become
	 * an argument.
	 */
	if (ret && !mtxorb_is_polled(link))
		return ret;
	if (mtxorb_recover_look_at(link, link->new_channel, reroute) ||
	    (!ret && mtxorb_recover_look_at(link, link->old_channel, reroute)))
		return 0;
	mtxorb_wire_move(link, link->old_channel);
	return ret ?: -ENODATA;
}

/*
 * Finishes any broken save. Then, unless Remember might save these modes,
 * routes the replies to our bus and has the module buffer its keys until the
 * link is in step.
 */
static int prepare_to_ask(struct mtxorb_link *link)
{
	int ret = mtxorb_save_finish(link);

	if (ret || !mtxorb_remember_is_off(link))
		return ret;
	ret = route_replies(link);
	if (ret)
		return ret;
	return mtxorb_send(link, MTXORB_BUFFER_KEYS);
}

static int find_again(struct mtxorb_link *link)
{
	int ret;

	if (link->new_channel)
		return search(link);
	ret = prepare_to_ask(link);
	if (ret)
		return ret;
	ret = identify(link);
	if (ret == -ENODATA)
		ret = reroute_and_identify(link);
	if (ret == -ENODATA)
		ret = fill_and_identify(link);
	return ret;
}

/* Gets in step, as far as can be known, with a module that has never answered. */
static int resume_blindly(struct mtxorb_link *link)
{
	static const u8 homes[] = "\xfe\x48\xfe\x48\xfe\x48\xfe\x48\xfe\x48";
	int ret;

	ret = mtxorb_save_finish(link);
	if (ret)
		return ret;
	/*
	 * A failed write may have left the module waiting for up to nine
	 * arguments. Five MTXORB_HOME commands supply them, and what is left
	 * over is harmless.
	 */
	if (link->lost_at) {
		ret = mtxorb_wire_write(link, homes, sizeof(homes) - 1);
		if (ret)
			return ret;
	}
	if (READ_ONCE(link->deaf))
		return 0;
	if (link->met && !(mtxorb_is_polled(link) && link->lost_at && outage_is_long(link)))
		return 0;
	ret = mtxorb_recover_meet(link, false);
	return ret == -ENODATA ? 0 : ret;
}

static int resume_keys(struct mtxorb_link *link)
{
	bool keep = !outage_is_long(link);
	int ret;

	if (mtxorb_is_polled(link)) {
		if (keep || !(link->features & MTXORB_KEYPAD))
			return 0;
		ret = mtxorb_send(link, MTXORB_BUFFER_KEYS);
		if (!ret)
			ret = mtxorb_query_keys(link, false);
		return min(ret, 0);
	}

	if (!mtxorb_has_answered(link))
		return 0;
	ret = mtxorb_query_pause_keys(link, keep);
	if (ret)
		return ret;
	return mtxorb_query_listen(link);
}

/* Returns -EAGAIN if the module answered, but then missed something. */
static int attempt(struct mtxorb_link *link)
{
	int ret;

	if (mtxorb_has_answered(link))
		ret = find_again(link);
	else
		ret = resume_blindly(link);
	if (ret)
		return ret;
	ret = mtxorb_remember_switch_off(link);
	if (!ret)
		ret = resume_keys(link);
	return ret == -ENODATA ? -EAGAIN : ret;
}

/* Returns -ENODATA if a module that used to answer has stopped, or the bus's error. */
int mtxorb_recover(struct mtxorb_link *link)
{
	ktime_t deadline = mtxorb_wire_deadline(link, 0);
	bool late;
	int ret;

	lockdep_assert_held(&link->lock);

	for (;;) {
		late = ktime_after(ktime_get(), deadline);
		ret = attempt(link);
		if (ret == -EAGAIN)
			ret = attempt(link);
		if (ret == -EAGAIN)
			ret = -ENODATA;
		/* A busy module refuses I2C transfers for a while. */
		if (!ret || ret == -ENODATA || !mtxorb_is_polled(link) || late)
			break;
		msleep(BUSY_RETRY_MS);
	}
	mtxorb_step_change(link, ret ? MTXORB_FAILED : MTXORB_FOUND);
	return ret;
}
