// SPDX-License-Identifier: GPL-2.0
/* Scheduling of a display's worker: merging, retries, refresh and idling. */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/sched.h>

#include <compat/export.h>
#include <compat/slab.h>
#include <tracepoints.h>
#include <updater.h>

#define DEFAULT_REFRESH_SECONDS	10
#define FIRST_BACKOFF		msecs_to_jiffies(20)
#define LONGEST_BACKOFF		(2 * HZ)
/*
 * Limits on retrying the last run before a pause. They outlast a passing NAK, yet a dead bus
 * holds up a suspend or an unload for only about a second.
 */
#define LAST_ATTEMPTS		3
#define LAST_ATTEMPTS_TIME	msecs_to_jiffies(300)
/* Longer than two repaints of the largest screen on the slowest line. */
#define SYNC_TIMEOUT		(20 * HZ)

static struct workqueue_struct *updater_queue;

static unsigned long until(unsigned long when)
{
	unsigned long now = jiffies;

	return time_after(when, now) ? when - now : 0;
}

static unsigned long until_refresh(const struct auxlcd_updater *updater)
{
	if (!updater->refresh_seconds)
		return MAX_JIFFY_OFFSET;
	return until(updater->restored_at + updater->refresh_seconds * HZ);
}

static unsigned long until_idle(const struct auxlcd_updater *updater)
{
	if (!updater->idle_seconds)
		return MAX_JIFFY_OFFSET;
	return until(updater->active_at + updater->idle_seconds * HZ);
}

static unsigned long until_next_run(const struct auxlcd_updater *updater)
{
	unsigned long delay = until_refresh(updater);

	if (updater->error)
		return updater->backoff;
	if (updater->completed != updater->requested)
		return 0;
	if (!updater->idle)
		delay = min(delay, until_idle(updater));
	if (updater->rerun)
		delay = min(delay, until(updater->rerun_at));
	return delay;
}

/* The one that a display's transfers are traced under, which is the parent of an lcdN. */
static const struct device *bus_device(const struct auxlcd_updater *updater)
{
	return updater->dev->class ? updater->dev->parent : updater->dev;
}

static void report_change(struct auxlcd_updater *updater, int error)
{
	trace_auxlcd_state(bus_device(updater), error ? "offline" : "online");
	/* -ENODEV means that the port was unplugged, which is no fault to report. */
	if (error == -ENODEV)
		dev_dbg(updater->dev, "its bus has gone\n");
	else if (error)
		dev_err_ratelimited(updater->dev,
				    "offline (%pe), retrying: check the display's power and wiring\n",
				    ERR_PTR(error));
	else
		dev_info_ratelimited(updater->dev, "online again\n");
	sysfs_notify(&updater->dev->kobj, NULL, "online");

	spin_lock_irq(&updater->lock);
	if (updater->alias)
		sysfs_notify_dirent(updater->alias);
	spin_unlock_irq(&updater->lock);
}

static void updater_run(struct work_struct *work)
{
	struct auxlcd_updater *updater = container_of(work, struct auxlcd_updater, work.work);
	enum auxlcd_trust trust = AUXLCD_TRUST;
	unsigned long delay;
	bool was_failing;
	u64 ticket;
	int error;

	spin_lock_irq(&updater->lock);
	was_failing = updater->error;
	if (updater->forget || was_failing)
		trust = AUXLCD_FORGET;
	else if (!until_refresh(updater))
		trust = AUXLCD_REFRESH;
	ticket = updater->requested;
	updater->forget = false;
	updater->rerun = false;
	spin_unlock_irq(&updater->lock);

	if (trust != AUXLCD_TRUST)
		trace_auxlcd_refresh(bus_device(updater), trust == AUXLCD_FORGET);
	error = updater->send(updater->data, trust);

	spin_lock_irq(&updater->lock);
	updater->completed = ticket;
	WRITE_ONCE(updater->error, error);
	updater->backoff = was_failing ? min_t(unsigned long, 2 * updater->backoff,
					       LONGEST_BACKOFF) : FIRST_BACKOFF;
	if (trust != AUXLCD_TRUST)
		updater->restored_at = jiffies;
	delay = until_next_run(updater);
	if (!updater->paused && delay != MAX_JIFFY_OFFSET)
		queue_delayed_work(updater_queue, &updater->work, delay);
	spin_unlock_irq(&updater->lock);

	if (was_failing != !!error)
		report_change(updater, error);
	wake_up_all(&updater->finished);
}

/* While the bus is failing, only @urgent requests cut the back-off short. */
static u64 request_run(struct auxlcd_updater *updater, bool urgent)
{
	lockdep_assert_held(&updater->lock);

	if (!updater->paused && (urgent || !updater->error))
		mod_delayed_work(updater_queue, &updater->work, 0);
	return ++updater->requested;
}

/**
 * auxlcd_updater_kick() - ask for a run, because what is wanted has changed
 * @updater: the display's
 *
 * All the requests that are made during one run share the next. While the bus is
 * failing, the request waits for the next retry.
 *
 * Context: any.
 */
void auxlcd_updater_kick(struct auxlcd_updater *updater)
{
	unsigned long flags;

	spin_lock_irqsave(&updater->lock, flags);
	request_run(updater, false);
	spin_unlock_irqrestore(&updater->lock, flags);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_kick, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_forget() - ask for a run that does not trust the device
 * @updater: the display's
 *
 * For when something other than the worker has upset the device.
 *
 * Context: any.
 */
void auxlcd_updater_forget(struct auxlcd_updater *updater)
{
	unsigned long flags;

	spin_lock_irqsave(&updater->lock, flags);
	updater->forget = true;
	request_run(updater, false);
	spin_unlock_irqrestore(&updater->lock, flags);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_forget, AUXLCD_NAMESPACE);

static void set_idle(struct auxlcd_updater *updater, bool idle)
{
	lockdep_assert_held(&updater->lock);

	if (updater->idle && !idle)
		updater->woke_at = ktime_get_ns();
	updater->idle = idle;
}

/**
 * auxlcd_updater_wake() - note that somebody is at the display
 * @updater: the display's
 *
 * Starts idle_seconds again, and asks for a run if idling has the display dark.
 *
 * Context: any.
 */
void auxlcd_updater_wake(struct auxlcd_updater *updater)
{
	unsigned long flags;

	spin_lock_irqsave(&updater->lock, flags);
	updater->active_at = jiffies;
	if (updater->idle)
		request_run(updater, false);
	set_idle(updater, false);
	spin_unlock_irqrestore(&updater->lock, flags);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_wake, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_was_idle_since() - tell whether idling has had the display dark
 * @updater: the display's
 * @time: by ktime_get_ns()
 *
 * Context: interrupts must be enabled.
 * Return: true if it was dark at @time, or at any moment from then until now.
 */
bool auxlcd_updater_was_idle_since(struct auxlcd_updater *updater, u64 time)
{
	bool was_idle;

	spin_lock_irq(&updater->lock);
	was_idle = updater->idle || updater->woke_at >= time;
	spin_unlock_irq(&updater->lock);
	return was_idle;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_was_idle_since, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_check_idle() - decide whether idling darkens the display
 * @updater: the display's
 * @changed: the picture differs from the last run's, which starts idle_seconds again
 *
 * Context: the send() callback, which must call it in every run.
 * Return: true if the display is to be dark.
 */
bool auxlcd_updater_check_idle(struct auxlcd_updater *updater, bool changed)
{
	bool idle;

	spin_lock_irq(&updater->lock);
	if (changed)
		updater->active_at = jiffies;
	/*
	 * Stay idle until something changes. After long enough the jiffies wrap, and
	 * until_idle() would take active_at for a time in the future.
	 */
	idle = (updater->idle && !changed) || !until_idle(updater);
	set_idle(updater, idle);
	spin_unlock_irq(&updater->lock);
	return idle;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_check_idle, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_rerun_at() - ask for another run, for something that ends with time
 * @updater: the display's
 * @when: in jiffies
 *
 * Of several requests, the earliest wins. Each run discards the requests of the one
 * before, so send() must repeat a request whose time has not yet come.
 *
 * Context: the send() callback.
 */
void auxlcd_updater_rerun_at(struct auxlcd_updater *updater, unsigned long when)
{
	spin_lock_irq(&updater->lock);
	if (!updater->rerun || time_before(when, updater->rerun_at))
		updater->rerun_at = when;
	updater->rerun = true;
	spin_unlock_irq(&updater->lock);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_rerun_at, AUXLCD_NAMESPACE);

/* Returns 1 while request @ticket may yet be served, then its result. */
static int outcome(struct auxlcd_updater *updater, u64 ticket)
{
	int ret = 1;

	spin_lock_irq(&updater->lock);
	if (updater->completed >= ticket)
		ret = updater->error;
	else if (updater->stopped)
		ret = -ENODEV;
	else if (updater->paused)
		ret = -EHOSTDOWN;
	spin_unlock_irq(&updater->lock);
	return ret;
}

static int await(struct auxlcd_updater *updater, u64 ticket)
{
	int ret;
	long left = wait_event_killable_timeout(updater->finished,
						(ret = outcome(updater, ticket)) <= 0,
						SYNC_TIMEOUT);

	if (left < 0)
		return -EINTR;
	return left ? ret : -ETIMEDOUT;
}

/**
 * auxlcd_updater_sync() - have all that is wanted now sent, and wait for the result
 * @updater: the display's
 *
 * A failing bus is tried at once, without waiting for the next retry.
 *
 * Context: sleeps; not from this updater's send().
 * Return: 0 or the error of send(); -ENODEV once stopped, -EHOSTDOWN while paused,
 * -EINTR after a fatal signal, or -ETIMEDOUT.
 */
int auxlcd_updater_sync(struct auxlcd_updater *updater)
{
	u64 ticket;

	spin_lock_irq(&updater->lock);
	ticket = request_run(updater, true);
	spin_unlock_irq(&updater->lock);
	return await(updater, ticket);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_sync, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_flush() - wait for the runs that have been asked for
 * @updater: the display's
 *
 * Unlike auxlcd_updater_sync(), it asks for no run, reports nothing, and returns at
 * once if the bus is failing.
 *
 * Context: sleeps; not from this updater's send().
 */
void auxlcd_updater_flush(struct auxlcd_updater *updater)
{
	u64 ticket;

	spin_lock_irq(&updater->lock);
	ticket = updater->error ? 0 : updater->requested;
	spin_unlock_irq(&updater->lock);
	await(updater, ticket);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_flush, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_pause() - deliver what is pending, and then start no more runs
 * @updater: the display's
 *
 * A failing bus gets a few attempts. When this returns, send() is not running, and
 * will not run before auxlcd_updater_resume(). Pausing again does nothing.
 *
 * Context: sleeps; not from this updater's send().
 */
void auxlcd_updater_pause(struct auxlcd_updater *updater)
{
	unsigned long give_up = jiffies + LAST_ATTEMPTS_TIME;
	unsigned int attempts = LAST_ATTEMPTS;

	spin_lock_irq(&updater->lock);
	if (updater->paused)
		attempts = 0;
	updater->paused = true;
	updater->requested++;
	updater->restored_at = jiffies;
	spin_unlock_irq(&updater->lock);

	cancel_delayed_work_sync(&updater->work);

	while (attempts--) {
		if (READ_ONCE(updater->error) && time_after(jiffies, give_up))
			break;
		/*
		 * Run the worker in the workqueue, not in this task, whose signals would cut
		 * the bus's waits short.
		 */
		queue_delayed_work(updater_queue, &updater->work, 0);
		flush_delayed_work(&updater->work);
		if (!READ_ONCE(updater->error))
			break;
		if (attempts)
			schedule_timeout_uninterruptible(FIRST_BACKOFF);
	}
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_pause, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_stop() - pause for good
 * @updater: the display's
 *
 * Like auxlcd_updater_pause(), but nothing resumes it, and tasks that wait for it are
 * woken. If it has ever been resumed, call this before what send() uses is freed.
 *
 * Context: sleeps; not from this updater's send().
 */
void auxlcd_updater_stop(struct auxlcd_updater *updater)
{
	auxlcd_updater_pause(updater);

	spin_lock_irq(&updater->lock);
	WRITE_ONCE(updater->stopped, true);
	spin_unlock_irq(&updater->lock);
	wake_up_all(&updater->finished);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_stop, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_resume() - let runs start, the first without trusting the device
 * @updater: the display's
 *
 * Does nothing after auxlcd_updater_stop().
 *
 * Context: interrupts must be enabled.
 */
void auxlcd_updater_resume(struct auxlcd_updater *updater)
{
	spin_lock_irq(&updater->lock);
	updater->paused = updater->stopped;
	updater->forget = true;
	request_run(updater, true);
	spin_unlock_irq(&updater->lock);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_resume, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_create() - make an updater, which starts paused
 * @dev: where errors are logged, and which has the attribute online
 * @send: brings the device up to date, and returns 0 or an error, which is retried.
 *	It runs in a workqueue, never twice at once, and may sleep.
 * @data: for @send
 *
 * Return: a reference for auxlcd_updater_put(), or NULL if there is no memory.
 */
struct auxlcd_updater *auxlcd_updater_create(struct device *dev,
					     int (*send)(void *, enum auxlcd_trust), void *data)
{
	struct auxlcd_updater *updater = kzalloc_obj(*updater, GFP_KERNEL);

	if (!updater)
		return NULL;
	kref_init(&updater->references);
	updater->dev = dev;
	updater->send = send;
	updater->data = data;
	updater->brightness.level = AUXLCD_NO_BRIGHTNESS;
	updater->paused = true;
	updater->active_at = jiffies;
	updater->refresh_seconds = DEFAULT_REFRESH_SECONDS;
	INIT_DELAYED_WORK(&updater->work, updater_run);
	init_waitqueue_head(&updater->finished);
	spin_lock_init(&updater->lock);
	return updater;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_create, AUXLCD_NAMESPACE);

static void updater_free(struct kref *references)
{
	kfree(container_of(references, struct auxlcd_updater, references));
}

/**
 * auxlcd_updater_put() - drop a reference
 * @updater: or NULL. Before its last reference goes, it must be paused or stopped.
 */
void auxlcd_updater_put(struct auxlcd_updater *updater)
{
	if (updater)
		kref_put(&updater->references, updater_free);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_put, AUXLCD_NAMESPACE);

/**
 * auxlcd_updater_set_alias() - tell a second device's pollers of changes to online too
 * @updater: the display's
 * @dev: which has that attribute; or NULL to stop, which its remover must do first
 *
 * Context: sleeps.
 */
void auxlcd_updater_set_alias(struct auxlcd_updater *updater, struct device *dev)
{
	struct kernfs_node *online = dev ? sysfs_get_dirent(dev->kobj.sd, "online") : NULL;

	spin_lock_irq(&updater->lock);
	swap(updater->alias, online);
	spin_unlock_irq(&updater->lock);
	sysfs_put(online);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_updater_set_alias, AUXLCD_NAMESPACE);

static int __init updater_module_init(void)
{
	updater_queue = alloc_workqueue("auxlcd", WQ_UNBOUND | WQ_HIGHPRI, 0);
	return updater_queue ? 0 : -ENOMEM;
}
module_init(updater_module_init);

static void __exit updater_module_exit(void)
{
	destroy_workqueue(updater_queue);
}
module_exit(updater_module_exit);

MODULE_DESCRIPTION("Update scheduling for auxlcd displays");
MODULE_LICENSE("GPL");
