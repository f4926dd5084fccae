// SPDX-License-Identifier: GPL-2.0
/* kunit CASE: runs that case of tests/kunit. */

#include <err.h>
#include <stdarg.h>
#include <unistd.h>

#include "kunit.h"

unsigned int test_seed = 1;

static const struct kunit_suite *suites[32];
static size_t suite_count;

void kunit_add_suite(const struct kunit_suite *suite)
{
	suites[suite_count++] = suite;
}

void *kunit_zeroed(size_t size)
{
	return calloc(1, size);
}

void kunit_fail(const char *file, int line, const char *format, ...)
{
	va_list arguments;

	fprintf(stderr, "%s:%d: ", file, line);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	_exit(EXIT_FAILURE);
}

bool bitmap_subset(const unsigned long *part, const unsigned long *whole, size_t size)
{
	while (size--)
		if (test_bit(size, part) && !test_bit(size, whole))
			return false;
	return true;
}

size_t memweight(const void *memory, size_t size)
{
	return bitmap_weight(memory, size * BITS_PER_BYTE);
}

void prandom_bytes_state(struct rnd_state *state, void *bytes, size_t count)
{
	while (count--)
		((u8 *)bytes)[count] = prandom_u32_state(state);
}

static void run_if_named(const struct kunit_suite *suite, const char *name)
{
	struct kunit test = { 0 };

	for (const struct kunit_case *each = suite->test_cases; each->name; each++) {
		if (strcmp(each->name, name) != 0)
			continue;
		CHECK(!suite->init || !suite->init(&test), "init failed");
		each->run_case(&test);
		/* KUnit frees what a case allocates, so that is no leak. */
		_exit(EXIT_SUCCESS);
	}
}

int main(int argc, char **argv)
{
	for (size_t i = 0; i < suite_count && argc == 2; i++)
		run_if_named(suites[i], argv[1]);
	errx(EXIT_USAGE, "name one case");
}
