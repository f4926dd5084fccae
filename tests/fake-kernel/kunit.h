/* SPDX-License-Identifier: GPL-2.0 */
/* Enough of KUnit for tests/kunit. Each case has a process, which its first failure ends. */
#ifndef HOSTED_KUNIT_H
#define HOSTED_KUNIT_H

#include "basics.h"

struct kunit {
	void *priv;
};

struct kunit_case {
	void (*run_case)(struct kunit *test);
	const char *name;
};

struct kunit_suite {
	const char *name;
	int (*init)(struct kunit *test);
	struct kunit_case *test_cases;
};

struct rnd_state {
	unsigned short words[3];
};

void kunit_add_suite(const struct kunit_suite *suite);
void *kunit_zeroed(size_t size);
_Noreturn void kunit_fail(const char *file, int line, const char *format, ...) PRINTF(3);
bool bitmap_subset(const unsigned long *part, const unsigned long *whole, size_t size);
size_t memweight(const void *memory, size_t size);
void prandom_bytes_state(struct rnd_state *state, void *bytes, size_t count);

#define prandom_seed_state(state, seed) \
	(*(struct rnd_state *)(state) = (struct rnd_state){ { seed } })
#define prandom_u32_state(state) ((u32)jrand48(((struct rnd_state *)(state))->words) >> 4)
#define kunit_kzalloc(test, size, flags) kunit_zeroed(size)
/* clang-format off */
#define KUNIT_CASE(function) { function, #function }
#define kunit_test_suite(suite) \
	__attribute__((constructor)) static void add_##suite(void) { kunit_add_suite(&(suite)); }
/* clang-format on */

#define CHECK(condition, ...) \
	((condition) ? (void)0 : kunit_fail(__FILE__, __LINE__, "" __VA_ARGS__))
#define KUNIT_ASSERT_TRUE(test, condition) CHECK(condition, "%s", #condition)
#define KUNIT_ASSERT_EQ_MSG(test, a, b, ...) CHECK((a) == (b), __VA_ARGS__)
#define KUNIT_ASSERT_EQ(test, a, b) KUNIT_ASSERT_TRUE(test, (a) == (b))
#define KUNIT_ASSERT_NE(test, a, b) KUNIT_ASSERT_TRUE(test, (a) != (b))
#define KUNIT_ASSERT_LE(test, a, b) KUNIT_ASSERT_TRUE(test, (a) <= (b))
#define KUNIT_ASSERT_NOT_NULL KUNIT_ASSERT_TRUE
#define KUNIT_EXPECT_TRUE KUNIT_ASSERT_TRUE
#define KUNIT_EXPECT_FALSE(test, condition) KUNIT_ASSERT_TRUE(test, !(condition))
#define KUNIT_EXPECT_NULL KUNIT_EXPECT_FALSE
#define KUNIT_EXPECT_EQ KUNIT_ASSERT_EQ
#define KUNIT_EXPECT_EQ_MSG KUNIT_ASSERT_EQ_MSG
#define KUNIT_EXPECT_GE(test, a, b) KUNIT_ASSERT_LE(test, b, a)
#define KUNIT_EXPECT_STREQ(test, a, b) CHECK(strcmp(a, b) == 0, "\"%s\" is not \"%s\"", a, b)

#endif
