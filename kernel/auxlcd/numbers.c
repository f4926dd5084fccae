// SPDX-License-Identifier: GPL-2.0
/* The N of each lcdN. It is reserved while a driver is bound, whatever files stay open. */

#include <linux/xarray.h>

#include "core.h"

static DEFINE_XARRAY_ALLOC(auxlcd_displays);

/* Puts the lowest free number in @lcd->dev.id. */
int auxlcd_number_reserve(struct auxlcd *lcd)
{
	return xa_alloc(&auxlcd_displays, &lcd->dev.id, NULL,
			XA_LIMIT(0, AUXLCD_MAX_DISPLAYS - 1), GFP_KERNEL);
}

void auxlcd_number_free(struct auxlcd *lcd)
{
	xa_erase(&auxlcd_displays, lcd->dev.id);
}

/* From now on auxlcd_get() finds @lcd. */
int auxlcd_number_publish(struct auxlcd *lcd)
{
	return xa_err(xa_store(&auxlcd_displays, lcd->dev.id, lcd, GFP_KERNEL));
}

void auxlcd_number_withdraw(struct auxlcd *lcd)
{
	/* The slot exists already, so this cannot fail. */
	xa_store(&auxlcd_displays, lcd->dev.id, NULL, GFP_KERNEL);
}

/*
 * The lowest-numbered character display in the range, or else graphic one, with a reference;
 * or NULL.
 */
struct auxlcd *auxlcd_get(unsigned int first, unsigned int last)
{
	struct auxlcd *lcd, *found = NULL;
	unsigned long index;

	xa_lock(&auxlcd_displays);
	xa_for_each_range(&auxlcd_displays, index, lcd, first, last)
		if (!found || (auxlcd_is_graphic(found) && !auxlcd_is_graphic(lcd)))
			found = lcd;
	if (found)
		get_device(&found->dev);
	xa_unlock(&auxlcd_displays);
	return found;
}

void auxlcd_numbers_exit(void)
{
	xa_destroy(&auxlcd_displays);
}
