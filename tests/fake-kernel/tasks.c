// SPDX-License-Identifier: GPL-2.0
/* The virtual clock, and the work and locks that follow it. */

#include "tasks.h"
#include "events.h"

bool signal_is_pending;
void (*hardware_tick)(void);

static struct delayed_work *queue; /* the earliest first */
static int mutexes_held, spinlocks_held;
static bool working;

ktime_t ktime_get(void)
{
	return now;
}

void mutex_lock(struct mutex *lock)
{
	assert(!lock->held && !spinlocks_held);
	lock->held = true;
	mutexes_held++;
}

void mutex_unlock(struct mutex *lock)
{
	assert(lock->held);
	lock->held = false;
	mutexes_held--;
}

void might_fault(void)
{
	assert(!mutexes_held && !spinlocks_held);
}

void spin_lock(spinlock_t *lock)
{
	assert(!lock->held);
	lock->held = true;
	spinlocks_held++;
}

void spin_unlock(spinlock_t *lock)
{
	assert(lock->held);
	lock->held = false;
	spinlocks_held--;
}

bool schedule_delayed_work(struct delayed_work *work, unsigned long delay)
{
	struct delayed_work **place = &queue;

	if (work->due)
		return false;
	work->due = ktime_add_ms(now, (s64)delay);
	while (*place && (*place)->due <= work->due)
		place = &(*place)->next;
	work->next = *place;
	*place = work;
	return true;
}

bool cancel_delayed_work_sync(struct delayed_work *work)
{
	struct delayed_work **place = &queue;

	while (*place && *place != work)
		place = &(*place)->next;
	if (!*place)
		return false;
	*place = work->next;
	work->due = 0;
	return true;
}

void flush_delayed_work(struct delayed_work *work)
{
	bool signalled = signal_is_pending, was_working = working;

	if (!cancel_delayed_work_sync(work))
		return;
	/* A worker is another task, and gets no signals. */
	signal_is_pending = false;
	working = true;
	work->work.function(&work->work);
	working = was_working;
	signal_is_pending |= signalled;
}

bool next_event(ktime_t limit)
{
	bool may_work = queue && !working && !mutexes_held;

	assert(!spinlocks_held);
	if (now >= limit)
		return false;
	if (may_work && queue->due <= now) {
		flush_delayed_work(queue);
		return true;
	}
	deadline = limit;
	if (may_work)
		wake_at(queue->due);
	hardware_tick();
	now = MAX(deadline, now + 1);
	hardware_tick();
	return true;
}

void pass_time(ktime_t until)
{
	while (next_event(until))
		;
}
