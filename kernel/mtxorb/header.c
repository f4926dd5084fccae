// SPDX-License-Identifier: GPL-2.0
/* The pin header: whether it is a keypad or outputs, and the outputs' levels. */

#include <linux/property.h>
#include <linux/string.h>

#include "mtxorb.h"

const char *const mtxorb_header_modes[2] = { "keypad", "gpo" };

int mtxorb_header_init(struct mtxorb *mo)
{
	const char *name = mtxorb_header_modes[0];
	int outputs;

	device_property_read_string(mo->dev, "matrixorbital,header-mode", &name);
	outputs = match_string(mtxorb_header_modes, ARRAY_SIZE(mtxorb_header_modes), name);
	if (outputs < 0)
		return dev_err_probe(mo->dev, outputs,
				     "matrixorbital,header-mode is \"%s\"; it must be keypad or gpo\n",
				     name);

	mutex_init(&mo->header.lock);
	mo->header.outputs = outputs || !(mo->features & MTXORB_SHARED_HEADER);
	return 0;
}

static int choose_mode(struct mtxorb_header *header, bool outputs)
{
	bool changes, busy;

	mutex_lock(&header->lock);
	changes = outputs != header->outputs;
	busy = changes && header->requested;
	if (changes && !busy) {
		WRITE_ONCE(header->outputs, outputs);
		header->levels = 0;
	}
	mutex_unlock(&header->lock);
	return busy ? -EBUSY : changes;
}

int mtxorb_header_set_mode(struct mtxorb *mo, bool outputs)
{
	int changed = choose_mode(&mo->header, outputs);
	int ret = changed < 0 ? changed : auxlcd_sync(mo->lcd);

	if (ret && changed > 0)
		choose_mode(&mo->header, !outputs);
	return ret;
}

/* Adds what has changed, or @everything; returns true if that sets a level. */
bool mtxorb_header_put(struct mtxorb *mo, struct mtxorb_batch *batch, bool everything)
{
	struct mtxorb_header *header = &mo->header;
	bool were_outputs = header->sent_outputs && !everything;
	unsigned long stale = 0;
	unsigned int line;

	lockdep_assert_held(&mo->link.lock);

	mutex_lock(&header->lock);
	if (were_outputs) {
		stale = (header->chosen ^ header->sent_chosen) |
			(header->levels ^ header->sent_levels);
	} else if (header->outputs) {
		mtxorb_put(batch, MTXORB_HEADER_MODE, 1);
		stale = header->chosen;
	}
	for_each_set_bit(line, &stale, MTXORB_MAX_GPOS)
		mtxorb_put_gpo(batch, line, header->levels & BIT(line));
	if (!header->outputs && (everything || were_outputs))
		mtxorb_put(batch, MTXORB_HEADER_MODE, 0);

	/* A key that is down when its pins are taken will never be released. */
	if (header->outputs && !header->sent_outputs)
		mtxorb_keypad_release_all(mo);

	header->sent_outputs = header->outputs;
	header->sent_chosen = header->chosen;
	header->sent_levels = header->levels;
	mutex_unlock(&header->lock);
	return stale;
}
