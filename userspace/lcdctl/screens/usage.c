// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "usage.h"

#define SLOT_TIME (2 * SECOND)
#define LEAST_INTERVAL (900 * MILLISECOND)

/* The fields of /proc/stat. Those after these count the same time again. */
enum { IDLE = 3, WAITING_FOR_IO, FIELDS = 8 };

static void read_ticks(uint64_t *busy, uint64_t *total)
{
	struct string line = read_line("%s", machine_path("/proc/stat").text);
	char *next = line.text + strcspn(line.text, " ");

	*busy = *total = 0;
	for (int field = 0; field < FIELDS; field++) {
		uint64_t ticks = strtoull(next, &next, 10);

		*total += ticks;
		*busy += field == IDLE || field == WAITING_FOR_IO ? 0 : ticks;
	}
}

bool usage_look(struct usage *usage)
{
	int64_t now = clock_ns();
	int passed = (int)MIN(now / SLOT_TIME - usage->looked_at / SLOT_TIME, USAGE_SLOTS);
	uint64_t busy, total;

	if (usage->known && now - usage->looked_at < LEAST_INTERVAL)
		return false;
	read_ticks(&busy, &total);
	if (total > usage->total && busy >= usage->busy)
		usage->percent = (int)MIN(
			(200 * (busy - usage->busy) / (total - usage->total) + 1) / 2, 100);
	/* The slots that have passed in the dark all get the mean of that time. */
	passed = usage->known ? passed : 1;
	memmove(usage->slots, usage->slots + passed, USAGE_SLOTS - passed);
	memset(usage->slots + USAGE_SLOTS - passed, usage->percent, passed);
	usage->slots[USAGE_SLOTS - 1] = (usage->slots[USAGE_SLOTS - 1] + usage->percent) / 2;
	usage->known = MIN(usage->known + passed, USAGE_SLOTS);
	usage->looked_at = now;
	usage->busy = busy;
	usage->total = total;
	return true;
}

struct string usage_history(const struct usage *usage, int count)
{
	struct string history = { "" };
	char *end = history.text;

	for (int i = 0; i < count; i++) {
		int first = i * USAGE_SLOTS / count,
		    last = MAX((i + 1) * USAGE_SLOTS / count - 1, first), sum = 0;

		first = MAX(first, USAGE_SLOTS - usage->known);
		for (int slot = first; slot <= last; slot++)
			sum += usage->slots[slot];
		if (first <= last)
			end += sprintf(end, end > history.text ? " %d" : "%d",
				       sum / (last - first + 1));
	}
	return history;
}
