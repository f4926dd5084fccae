// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital modules on any serial port: the driver for ldisc.c's devices. */

#include <linux/input.h>

#include "tty.h"

static int mtxorb_tty_write(struct mtxorb *mo, const u8 *bytes, size_t length)
{
	struct tty_struct *tty = ((struct mtxorb_tty *)mo->bus_data)->tty;
	unsigned long deadline = jiffies + mtxorb_write_timeout(mo, length);
	long left;

	/* A USB port may take less than a batch at a time. */
	while (length) {
		ssize_t taken = tty_io_error(tty) ? -ENODEV : tty->ops->write(tty, bytes, length);

		if (taken < 0)
			return taken;
		bytes += taken;
		length -= taken;
		left = deadline - jiffies;
		if (left > 0 && !taken)
			schedule_timeout_uninterruptible(1);
		else if (left > 0)
			tty_wait_until_sent(tty, left);
		if (time_after_eq(jiffies, deadline)) {
			tty_driver_flush_buffer(tty);
			return -ETIMEDOUT;
		}
	}
	return 0;
}

static int mtxorb_tty_set_baud(struct mtxorb *mo, unsigned int baud)
{
	struct tty_struct *tty = ((struct mtxorb_tty *)mo->bus_data)->tty;
	struct ktermios line = {
		.c_cflag = CS8 | CREAD | CLOCAL,
		.c_line = tty->termios.c_line,
	};

	tty_termios_encode_baud_rate(&line, baud, baud);
	tty_set_termios(tty, &line);
	return mtxorb_baud_is_near(tty_get_baud_rate(tty), baud) ? 0 : -EINVAL;
}

static const struct mtxorb_bus mtxorb_tty_bus = {
	.write = mtxorb_tty_write,
	.set_baud = mtxorb_tty_set_baud,
	.type = BUS_RS232,
};

static void deliver_to(struct mtxorb_tty *port, struct mtxorb *mo)
{
	spin_lock_irq(&port->rx_lock);
	port->mo = mo;
	spin_unlock_irq(&port->rx_lock);
}

static void stop_delivery(void *port)
{
	deliver_to(port, NULL);
}

static int bind_port(struct device *dev, struct mtxorb_tty *port)
{
	struct mtxorb *mo = devm_mtxorb_alloc(dev, &mtxorb_tty_bus, port);

	if (!mo)
		return -ENOMEM;
	mo->baud = tty_get_baud_rate(port->tty);
	if (mo->baud < MTXORB_MIN_BAUD || mo->baud > MTXORB_MAX_BAUD)
		return dev_err_probe(dev, -EINVAL, "the speed of %s must be %d to %d\n",
				     tty_name(port->tty), MTXORB_MIN_BAUD, MTXORB_MAX_BAUD);
	mtxorb_tty_set_baud(mo, mo->baud);
	deliver_to(port, mo);
	return devm_add_action_or_reset(dev, stop_delivery, port) ?:
	       mtxorb_probe(mo, port->named[0] ? port->named : NULL) ?: auxlcd_number(mo->lcd);
}

static int mtxorb_tty_probe(struct platform_device *pdev)
{
	struct mtxorb_tty **port = dev_get_platdata(&pdev->dev);

	if (!port || strcmp(pdev->name, MTXORB_TTY_NAME))
		return -ENODEV;
	(*port)->result = bind_port(&pdev->dev, *port);
	return min((*port)->result, 0);
}

struct platform_driver mtxorb_tty_driver = {
	.probe = mtxorb_tty_probe,
	.driver = { .name = MTXORB_TTY_NAME, .probe_type = PROBE_FORCE_SYNCHRONOUS },
};
