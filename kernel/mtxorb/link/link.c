// SPDX-License-Identifier: GPL-2.0
/* The link's lock, and its clients. */

#include <linux/string.h>

#include "link.h"

#define ANY_CHECK (MTXORB_CHECK | MTXORB_REFRESH_ALL | MTXORB_RESET_ALL)
/* A module that has just answered may still refuse a byte while the clients restore their state. */
#define RECOVERY_ROUNDS 2

/*
 * Inside the link, -ENODATA means that no reply came. Clients get -ETIMEDOUT
 * for that, because to them -ENODATA means a module that has never answered.
 */
static int as_error(int ret)
{
	return ret == -ENODATA ? -ETIMEDOUT : ret;
}

/* Stops at the first client that fails. */
int mtxorb_link_notify(struct mtxorb_link *link, enum mtxorb_event event)
{
	struct mtxorb_client *client;
	int ret;

	lockdep_assert_held(&link->lock);

	list_for_each_entry(client, &link->clients, node) {
		ret = client->notify ? client->notify(client, event) : 0;
		if (ret)
			return ret;
	}
	return 0;
}

/* Lets the clients overhear raw bytes or a saving command, which have just been sent. */
void mtxorb_link_announce(struct mtxorb_link *link, const u8 *bytes)
{
	struct mtxorb_client *client;

	lockdep_assert_held(&link->lock);

	if (mtxorb_effect(link->features, bytes) == MTXORB_SETS_MODE)
		link->overridden = true;
	list_for_each_entry(client, &link->clients, node)
		if (client->overhear)
			client->overhear(client, bytes);
}

static void tell_of_loss(struct mtxorb_link *link)
{
	if (mtxorb_step_change(link, MTXORB_TOLD_OF_LOSS))
		mtxorb_link_notify(link, MTXORB_LOST);
}

/* Has every client restore its state. */
int mtxorb_link_reset(struct mtxorb_link *link)
{
	int ret = mtxorb_is_in_step(link) ? mtxorb_remember_recheck(link) : 0;

	if (ret)
		return ret;
	link->overridden = false;
	mtxorb_step_change(link, MTXORB_TOLD_OF_RESET);
	return mtxorb_link_notify(link, MTXORB_RESET);
}

static int recover(struct mtxorb_link *link)
{
	unsigned int rounds = RECOVERY_ROUNDS;
	int ret;

	do {
		tell_of_loss(link);
		ret = mtxorb_recover(link);
		if (ret)
			return ret;
		ret = mtxorb_link_reset(link);
	} while (ret && mtxorb_has_answered(link) && --rounds);
	return ret;
}

/* For a holder whose command has failed, and who wants to try again. */
int mtxorb_link_recover(struct mtxorb_link *link)
{
	mtxorb_wire_fail(link, 0);
	return as_error(recover(link));
}

/* Is it harmless to go on sending to a module that has stopped answering? */
static bool may_send_blindly(const struct mtxorb_link *link)
{
	return mtxorb_remember_is_off(link) && !link->new_channel &&
	       !mtxorb_save_is_unfinished(link);
}

/* Any failure here leaves the link out of step. */
static void check(struct mtxorb_link *link, unsigned int flags)
{
	if (mtxorb_has_answered(link))
		mtxorb_query_ping(link);
	else
		mtxorb_recover_ask_again(link, flags & MTXORB_MAY_SMUDGE);
}

static bool needs_reset(const struct mtxorb_link *link, unsigned int flags)
{
	if (flags & MTXORB_RESET_ALL)
		return true;
	if (flags & MTXORB_RECLAIM && link->overridden)
		return true;
	return link->remember_recheck && flags & (ANY_CHECK | MTXORB_RECLAIM);
}

static int prepare(struct mtxorb_link *link, unsigned int flags)
{
	int ret;

	if (mtxorb_is_in_step(link) && flags & ANY_CHECK)
		check(link, flags);

	if (!mtxorb_is_in_step(link)) {
		if (flags & MTXORB_IF_IN_STEP)
			return -EIO;
		ret = recover(link);
		if (ret == -ENODATA && flags & MTXORB_EVEN_IF_SILENT && may_send_blindly(link))
			return mtxorb_link_reset(link);
		return ret;
	}

	if (needs_reset(link, flags))
		return mtxorb_link_reset(link);
	if (flags & MTXORB_REFRESH_ALL)
		return mtxorb_link_notify(link, MTXORB_REFRESH);
	return 0;
}

static void lock(struct mtxorb_link *link, struct mtxorb_client *client)
{
	mutex_lock(&link->lock);
	link->holder = client;
}

/**
 * mtxorb_link_acquire() - take the wire, with the module ready for a command
 * @client: the caller
 * @flags: any of enum mtxorb_acquire_flag
 *
 * If the module has to be found again, every client restores its state first.
 *
 * Return: 0, after which mtxorb_link_release() must follow; or an error, after
 * which it must not.
 */
int mtxorb_link_acquire(struct mtxorb_client *client, unsigned int flags)
{
	int ret = 0;

	lock(client->link, client);
	if (!(flags & MTXORB_LOCK_ONLY))
		ret = as_error(prepare(client->link, flags));
	if (ret)
		mtxorb_link_release(client, ret);
	return ret;
}

/**
 * mtxorb_link_release() - give the wire back
 * @client: the holder
 * @result: how its work went
 *
 * Return: @result; but -ETIMEDOUT in place of success if the link is out of
 * step, since then the module may have heard nothing.
 */
int mtxorb_link_release(struct mtxorb_client *client, int result)
{
	struct mtxorb_link *link = client->link;

	if (!result && !mtxorb_is_in_step(link))
		result = -ETIMEDOUT;
	tell_of_loss(link);
	mutex_unlock(&link->lock);
	return result;
}

/*
 * Lets other clients have the wire for a moment; the caller must be between two
 * commands. @client is still told of any event that they cause.
 */
void mtxorb_link_yield(struct mtxorb_client *client)
{
	mutex_unlock(&client->link->lock);
	lock(client->link, client);
}

/*
 * Prepares for a command that has a reply, by keeping keys off the line. If
 * this succeeds, mtxorb_link_end_exchange() must follow.
 */
int mtxorb_link_begin_exchange(struct mtxorb_link *link)
{
	int ret = 0;

	if (!mtxorb_has_answered(link))
		return -ENODATA;
	/* Pausing sends MTXORB_BUFFER_KEYS, which would be saved if Remember were still on. */
	if (link->remember_recheck)
		ret = mtxorb_link_reset(link);
	if (!ret)
		ret = mtxorb_query_pause_keys(link, true);
	return as_error(ret);
}

int mtxorb_link_end_exchange(struct mtxorb_link *link, int result)
{
	/* Lose step, or the rest of a failed reply could arrive later and pass for keys. */
	if (result)
		return as_error(mtxorb_wire_fail(link, result));
	result = mtxorb_query_listen(link);
	if (!mtxorb_is_polled(link))
		mtxorb_link_notify(link, MTXORB_KEYS_PAUSED);
	return as_error(result);
}

/*
 * Sends @command, which moves the module to @channel, and follows the module there.
 * Until the module is found, every recovery tries that channel and then the old one.
 */
int mtxorb_link_relocate(struct mtxorb_link *link, const u8 *command, size_t length,
			 unsigned int channel)
{
	link->new_channel = channel;
	link->old_channel = link->channel;

	/* Errors are ignored: only finding the module shows whether the command arrived. */
	mtxorb_wire_capture(link);
	mtxorb_save_send(link, command, length);
	mtxorb_save_await(link);
	return mtxorb_link_recover(link);
}

static void leave(void *data)
{
	struct mtxorb_client *client = data;

	lock(client->link, NULL);
	list_del(&client->node);
	mutex_unlock(&client->link->lock);
}

/* @client is told of events until the driver unbinds. */
int devm_mtxorb_link_join(struct mtxorb_link *link, struct mtxorb_client *client)
{
	client->link = link;
	lock(link, NULL);
	list_add_tail(&client->node, &link->clients);
	mutex_unlock(&link->lock);
	return devm_add_action_or_reset(link->dev, leave, client);
}

/*
 * Makes first contact, before any client exists: asks the module what it is.
 * @named is the model that the user gave, or NULL.
 */
int mtxorb_link_meet(struct mtxorb_link *link, const struct mtxorb_model *named, bool must_answer)
{
	int ret;

	lock(link, NULL);
	link->features = named ? mtxorb_features(named, 0) : MTXORB_ANY_MODULE;
	ret = mtxorb_recover_meet(link, must_answer);
	mutex_unlock(&link->lock);
	return ret;
}

static void close_link(void *data)
{
	struct mtxorb_link *link = data;

	lock(link, NULL);
	if (mtxorb_is_in_step(link))
		mtxorb_remember_recheck(link);
	/* The next program to use the module may not switch Remember off. */
	if (mtxorb_has_answered(link) && !mtxorb_remember_is_off(link))
		mtxorb_recover(link);
	mutex_unlock(&link->lock);
}

/* Settles the model. The link stays out of step until a client first acquires it. */
int devm_mtxorb_link_open(struct mtxorb_link *link, const struct mtxorb_model *model,
			  unsigned int cells)
{
	lock(link, NULL);
	link->model = model;
	link->cells = cells;
	link->features = mtxorb_features(model, link->identity.firmware);
	/* The clones are all serial. */
	if (mtxorb_is_polled(link))
		link->features &= ~MTXORB_MAYBE_CLONE;
	if (mtxorb_seems_legacy(link))
		link->features |= mtxorb_legacy_features(model) & MTXORB_TUBE_COUNTS_UP;
	mutex_unlock(&link->lock);
	return devm_add_action_or_reset(link->dev, close_link, link);
}

void mtxorb_link_init(struct mtxorb_link *link, struct device *dev, const struct mtxorb_bus *bus,
		      void *context, unsigned int channel)
{
	link->dev = dev;
	link->bus = bus;
	link->context = context;
	link->channel = channel;
	link->cells = AUXLCD_MAX_CELLS;
	link->capturing = true;
	mutex_init(&link->lock);
	INIT_LIST_HEAD(&link->clients);
	spin_lock_init(&link->rx_lock);
	INIT_KFIFO(link->received);
	init_waitqueue_head(&link->arrived);
}
