/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MTXORB_TTY_BUS_H
#define MTXORB_TTY_BUS_H

#include <linux/platform_device.h>

#include <compat/tty.h>
#include <uapi/mtxorb.h>

#include "probe.h"

/* The name of the platform driver and its devices. A device's data points to its mtxorb_tty. */
#define MTXORB_TTY_NAME "mtxorb-tty"

/**
 * struct mtxorb_tty - one port; lives from the discipline's open to its close
 * @tty: the port
 * @auto_attach: attaches the port if no MTXORB_IOC_ATTACH comes, as under
 *	ldattach. The discipline's open cannot do so, since nothing is received
 *	until it returns.
 * @halting: MTXORB_IOC_HALT has come
 * @attach_lock: held to add or remove @device; guards the members down to @result
 * @device: NULL while not attached
 * @named: the model that the user gave, or empty
 * @result: of the last probe: the display's number, or an error
 * @rx_lock: guards @mo
 * @mo: where received bytes go, while the driver is bound
 */
struct mtxorb_tty {
	struct tty_struct *tty;
	struct delayed_work auto_attach;
	bool halting;
	struct mutex attach_lock; /* adding and removing the device */
	struct platform_device *device;
	char named[sizeof_field(struct mtxorb_attach, model)];
	int result;
	spinlock_t rx_lock; /* where received bytes go */
	struct mtxorb *mo;
};

extern struct platform_driver mtxorb_tty_driver;

#endif
