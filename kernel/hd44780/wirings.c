// SPDX-License-Identifier: GPL-2.0
/* The ways in which backpacks are wired. To support another, add a row to the table. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "wirings.h"

/* The first for each chip is its default. */
static const struct backpack_wiring wirings[] = {
	/* name		chip		   RS	   R/W	   E	   D4 to D7	   light */
	{ "common",	EXPANDER_PCF8574,  BIT(0), BIT(1), BIT(2), { 4, 5, 6, 7 }, BIT(3) },
	{ "lcm1602",	EXPANDER_PCF8574,  BIT(0), BIT(1), BIT(2), { 4, 5, 6, 7 }, BIT(3), true },
	{ "mjkdz",	EXPANDER_PCF8574,  BIT(6), BIT(5), BIT(4), { 0, 1, 2, 3 }, BIT(7), true },
	{ "electrofun",	EXPANDER_PCF8574,  BIT(4), BIT(5), BIT(6), { 0, 1, 2, 3 }, BIT(7), true },
	{ "joy-it",	EXPANDER_PCF8574,  BIT(4), BIT(5), BIT(7), { 0, 1, 2, 3 }, 0 },
	{ "adafruit",	EXPANDER_MCP23008, BIT(1), 0,	   BIT(2), { 3, 4, 5, 6 }, BIT(7) },
};

static char default_wiring[16] = "common";
module_param_string(wiring, default_wiring, sizeof(default_wiring), 0644);
MODULE_PARM_DESC(wiring, "Wiring of a PCF8574 that has no auxlcd,wiring property (common)");

const struct backpack_wiring *hd44780_choose_wiring(struct device *dev, enum expander_chip chip)
{
	char usual[sizeof(default_wiring)], known[96];
	const char *name = chip == EXPANDER_PCF8574 ? usual : NULL;
	const struct backpack_wiring *wiring;
	int length = 0;

	kernel_param_lock(THIS_MODULE);
	memcpy(usual, default_wiring, sizeof(usual));
	kernel_param_unlock(THIS_MODULE);
	/* What echo writes to a parameter ends with a newline. */
	usual[strcspn(usual, "\n")] = 0;
	device_property_read_string(dev, "auxlcd,wiring", &name);
	for (wiring = wirings; wiring < wirings + ARRAY_SIZE(wirings); wiring++) {
		if (wiring->chip != chip)
			continue;
		if (!name || !strcmp(name, wiring->name))
			return wiring;
		length += scnprintf(known + length, sizeof(known) - length, " %s", wiring->name);
	}
	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     "the wiring is \"%s\"; with this expander it must be one of:%s\n",
				     name, known));
}
