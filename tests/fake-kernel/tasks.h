/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Time, locks and work on one thread. The clock is lcdsim's, and moves only
 * while somebody waits. Work runs during a wait, unless a lock is held.
 */
#ifndef HOSTED_TASKS_H
#define HOSTED_TASKS_H

#include <assert.h>

#include "basics.h"

#define READ_ONCE(place) (place)
#define WRITE_ONCE(place, value) ((place) = (value))
#define smp_load_acquire(place) (*(place))
#define smp_store_release(place, value) (*(place) = (value))
#define container_of(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))

typedef s64 ktime_t;

#define HZ 1000UL
#define MSEC_PER_SEC 1000L
#define USEC_PER_MSEC 1000L
#define USEC_PER_SEC 1000000L
#define MAX_JIFFY_OFFSET (LONG_MAX >> 1)
#define jiffies ((unsigned long)(ktime_get() / MILLISECOND))
#define msecs_to_jiffies(ms) ((unsigned long)(ms))
#define usecs_to_jiffies(us) DIV_ROUND_UP((unsigned long)(us), 1000)
#define time_after(a, b) ((long)((b) - (a)) < 0)
#define time_before(a, b) time_after(b, a)
#define ktime_get_ns ktime_get
#define ktime_after(a, b) ((a) > (b))
#define ktime_before(a, b) ((a) < (b))
#define ktime_add_us(time, us) ((time) + MICROSECOND * (us))
#define ktime_add_ms(time, ms) ((time) + MILLISECOND * (ms))
#define ktime_us_delta(a, b) (((a) - (b)) / MICROSECOND)
#define ktime_ms_delta(a, b) (((a) - (b)) / MILLISECOND)
#define fsleep(us) pass_time(ktime_add_us(ktime_get(), us))
#define usleep_range(least, most) fsleep(least)
#define msleep(ms) pass_time(ktime_add_ms(ktime_get(), ms))
#define schedule_timeout_uninterruptible msleep
#define schedule_timeout_killable msleep
#define cond_resched() ((void)0)

ktime_t ktime_get(void);
/* Moves the clock to the next event, or returns false if it is at @limit already. */
bool next_event(ktime_t limit);
void pass_time(ktime_t until);
/* What the hardware does at each event. It may call wake_at(). */
extern void (*hardware_tick)(void);

extern bool signal_is_pending;
#define signal_pending(task) signal_is_pending
#define fatal_signal_pending(task) false

struct mutex {
	bool held;
};

typedef struct {
	bool held;
} spinlock_t;

void mutex_lock(struct mutex *lock);
void mutex_unlock(struct mutex *lock);
/* A user's page may never arrive, so no lock may be held while it is touched. */
void might_fault(void);
void spin_lock(spinlock_t *lock);
void spin_unlock(spinlock_t *lock);

#define mutex_init(lock) ((lock)->held = false)
#define mutex_destroy(lock) assert(!(lock)->held)
#define mutex_lock_killable(lock) (mutex_lock(lock), 0)
#define spin_lock_init mutex_init
#define spin_lock_irq spin_lock
#define spin_unlock_irq spin_unlock
#define spin_lock_irqsave(lock, flags) ((flags) = 0, spin_lock(lock))
#define spin_unlock_irqrestore(lock, flags) ((void)(flags), spin_unlock(lock))
#define lockdep_assert_held(lock) assert((lock)->held)

typedef char wait_queue_head_t;

#define init_waitqueue_head(queue) ((void)(queue))
#define wake_up init_waitqueue_head
#define wake_up_all init_waitqueue_head
#define wake_up_interruptible_all init_waitqueue_head
#define wait_event_killable_timeout wait_event_timeout
#define wait_event_timeout(queue, condition, timeout)                       \
	({                                                                  \
		ktime_t limit_ = ktime_add_ms(ktime_get(), (s64)(timeout)); \
		bool met_;                                                  \
                                                                            \
		while (!(met_ = (condition)) && next_event(limit_))         \
			;                                                   \
		(long)met_;                                                 \
	})

struct work_struct {
	void (*function)(struct work_struct *work);
};

struct delayed_work {
	struct work_struct work;
	ktime_t due;
	struct delayed_work *next;
};

bool schedule_delayed_work(struct delayed_work *work, unsigned long delay);
bool cancel_delayed_work_sync(struct delayed_work *work);
void flush_delayed_work(struct delayed_work *work);

#define INIT_DELAYED_WORK(delayed, run) (*(delayed) = (struct delayed_work){ .work = { run } })
#define queue_delayed_work(queue, work, delay) schedule_delayed_work(work, delay)
#define mod_delayed_work(queue, work, delay) \
	(cancel_delayed_work_sync(work), schedule_delayed_work(work, delay))
#define alloc_workqueue(...) ((struct workqueue_struct *)"")
#define destroy_workqueue(queue) ((void)(queue))

/* A ring of bytes. */
#define DECLARE_KFIFO(name, type, size) \
	struct {                        \
		unsigned int in, out;   \
		type items[size];       \
	} name
#define INIT_KFIFO(fifo) kfifo_reset(&(fifo))
#define kfifo_reset(fifo) ((fifo)->out = (fifo)->in)
#define kfifo_len(fifo) ((fifo)->in - (fifo)->out)
#define kfifo_is_empty(fifo) (!kfifo_len(fifo))
#define kfifo_put(fifo, item)                             \
	(void)(kfifo_len(fifo) < sizeof((fifo)->items) && \
	       ((fifo)->items[(fifo)->in++ % sizeof((fifo)->items)] = (item), true))
#define kfifo_get(fifo, to) \
	(kfifo_len(fifo) && (*(to) = (fifo)->items[(fifo)->out++ % sizeof((fifo)->items)], true))
#define kfifo_in(fifo, from, count)             \
	for (size_t i_ = 0; i_ < (count); i_++) \
	kfifo_put(fifo, (from)[i_])
#define kfifo_out(fifo, to, count)                                 \
	({                                                         \
		size_t i_ = 0;                                     \
                                                                   \
		while (i_ < (count) && kfifo_get(fifo, (to) + i_)) \
			i_++;                                      \
		i_;                                                \
	})

#endif
