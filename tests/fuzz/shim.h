/* SPDX-License-Identifier: GPL-2.0 */
/* What every fuzzer has. */
#ifndef FUZZ_SHIM_H
#define FUZZ_SHIM_H

#include "../fake-kernel/basics.h"

static inline void check(bool condition)
{
	if (!condition)
		abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
