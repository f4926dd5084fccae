/* SPDX-License-Identifier: GPL-2.0 */
/* How a bus file starts the driver. */
#ifndef MTXORB_PROBE_H
#define MTXORB_PROBE_H

#include <linux/device.h>

#include "bus.h"

struct mtxorb;

/* This is a macro because each bus's kernel module needs its own table to be autoloaded. */
#define MTXORB_OF_MATCHES { \
	{ .compatible = "matrixorbital,lcd0821", .data = "LCD0821" }, \
	{ .compatible = "matrixorbital,oled0821", .data = "OLED0821" }, \
	{ .compatible = "matrixorbital,ok162-12", .data = "OK162-12" }, \
	{ .compatible = "matrixorbital,lcd" }, \
	{ } \
}

struct mtxorb *devm_auxlcd_mtxorb_alloc(struct device *dev, const struct mtxorb_bus *bus,
					void *context, unsigned int channel);
int auxlcd_mtxorb_probe(struct mtxorb *mo, const char *name);
void auxlcd_mtxorb_receive(struct mtxorb *mo, const u8 *bytes, size_t length);
void auxlcd_mtxorb_closing(struct mtxorb *mo, bool halting);

#endif
