/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEST_HELPERS_H
#define TEST_HELPERS_H

#include <kunit/test.h>
#include <linux/prandom.h>

extern unsigned int test_seed;

static inline void *zeroed(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

/* A suite's init, for random_below(). */
static inline int seed_test(struct kunit *test)
{
	test->priv = zeroed(test, sizeof(struct rnd_state));
	prandom_seed_state(test->priv, test_seed);
	return 0;
}

static inline u32 random_below(struct kunit *test, u32 limit)
{
	return prandom_u32_state(test->priv) % limit;
}

#endif
