/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The updater decides when a display's one worker runs: after a change, after
 * a bus error, and from time to time to heal what nobody reported. It also has
 * the attributes that control this.
 */
#ifndef UPDATER_H
#define UPDATER_H

#include <linux/device.h>
#include <linux/kref.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <brightness.h>

/* The longest period that an attribute takes: a day, whose jiffies fit well within 32 bits. */
#define AUXLCD_MAX_SECONDS 86400

enum auxlcd_trust {
	AUXLCD_TRUST,		/* the device holds what it was last sent */
	AUXLCD_REFRESH,		/* it probably does: resend without a flicker */
	AUXLCD_FORGET,		/* it could be in any state */
};

/**
 * struct auxlcd_updater - one for each piece of glass, whatever names that has
 * @references: a character display and a framebuffer each hold one, until their last close
 * @dev: where errors are logged and the attributes live
 * @send: brings the device up to date; never runs twice at once, may sleep
 * @data: for @send
 * @work: runs @send
 * @finished: woken after each run, and by auxlcd_updater_stop()
 * @lock: guards all that follows; may be taken in any context
 * @brightness: as the user has set it
 * @alias: the attribute online under the display's second name, or NULL
 * @requested: counts the requests for a run
 * @completed: the last request that a finished run has served
 * @error: the result of the last run
 * @forget: the next run cannot trust the device
 * @paused: no run may start
 * @stopped: no run will start again; may be read without the lock
 * @idle: the last run was told to darken the display
 * @woke_at: when @idle last ended, by ktime_get_ns()
 * @rerun: @send asked for another run at @rerun_at
 * @rerun_at: in jiffies, as are the next three
 * @restored_at: when everything was last resent
 * @active_at: when the picture last changed or a key was pressed
 * @backoff: the wait before the next attempt while @error is set
 * @refresh_seconds: how often everything is resent; 0 for never
 * @idle_seconds: how long an unchanged display stays lit; 0 for ever
 */
struct auxlcd_updater {
	struct kref references;
	struct device *dev;
	int (*send)(void *data, enum auxlcd_trust trust);
	void *data;
	struct delayed_work work;
	wait_queue_head_t finished;
	spinlock_t lock; /* between the worker and all who ask for it */
	struct auxlcd_brightness brightness;
	struct kernfs_node *alias;
	u64 requested;
	u64 completed;
	int error;
	bool forget;
	bool paused;
	bool stopped;
	bool idle;
	u64 woke_at;
	bool rerun;
	unsigned long rerun_at;
	unsigned long restored_at;
	unsigned long active_at;
	unsigned long backoff;
	unsigned int refresh_seconds;
	unsigned int idle_seconds;
};

struct auxlcd_updater *auxlcd_updater_create(struct device *dev,
					     int (*send)(void *, enum auxlcd_trust), void *data);
void auxlcd_updater_put(struct auxlcd_updater *updater);
void auxlcd_updater_set_alias(struct auxlcd_updater *updater, struct device *dev);

static inline struct auxlcd_updater *auxlcd_updater_get(struct auxlcd_updater *updater)
{
	kref_get(&updater->references);
	return updater;
}

void auxlcd_updater_resume(struct auxlcd_updater *updater);
void auxlcd_updater_pause(struct auxlcd_updater *updater);
void auxlcd_updater_stop(struct auxlcd_updater *updater);

void auxlcd_updater_kick(struct auxlcd_updater *updater);
void auxlcd_updater_forget(struct auxlcd_updater *updater);
void auxlcd_updater_wake(struct auxlcd_updater *updater);

bool auxlcd_updater_was_idle_since(struct auxlcd_updater *updater, u64 time);
int auxlcd_updater_sync(struct auxlcd_updater *updater);
void auxlcd_updater_flush(struct auxlcd_updater *updater);

/* Only the send() callback may call these two. */
void auxlcd_updater_rerun_at(struct auxlcd_updater *updater, unsigned long when);
bool auxlcd_updater_check_idle(struct auxlcd_updater *updater, bool changed);

int auxlcd_updater_set_switch(struct auxlcd_updater *updater, bool *setting, const char *buf);

/**
 * struct auxlcd_updater_attribute - one of online, refresh_seconds and idle_seconds
 * @attr: AUXLCD_ATTR_ONLINE, AUXLCD_ATTR_REFRESH or AUXLCD_ATTR_IDLE
 * @find: gives the updater of the device that has the attribute
 */
struct auxlcd_updater_attribute {
	struct device_attribute attr;
	struct auxlcd_updater *(*find)(struct device *dev);
};

ssize_t auxlcd_updater_online_show(struct device *dev, struct device_attribute *attr,
				   char *buf);
ssize_t auxlcd_updater_refresh_show(struct device *dev, struct device_attribute *attr,
				    char *buf);
ssize_t auxlcd_updater_refresh_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count);
ssize_t auxlcd_updater_idle_show(struct device *dev, struct device_attribute *attr,
				 char *buf);
ssize_t auxlcd_updater_idle_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count);

#define AUXLCD_ATTR_ONLINE __ATTR(online, 0444, auxlcd_updater_online_show, NULL)
#define AUXLCD_ATTR_REFRESH \
	__ATTR(refresh_seconds, 0644, auxlcd_updater_refresh_show, auxlcd_updater_refresh_store)
#define AUXLCD_ATTR_IDLE \
	__ATTR(idle_seconds, 0644, auxlcd_updater_idle_show, auxlcd_updater_idle_store)

#endif
