// SPDX-License-Identifier: GPL-2.0
/*
 * Matrix Orbital modules on any serial port, as a line discipline. The driver
 * needs a device to bind to, so each port gets a platform device.
 */

#include <linux/capability.h>
#include <linux/input.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <compat/tty.h>
#include <uapi/mtxorb.h>

#include "mtxorb.h"

#define DEVICE_NAME		"mtxorb-tty"
/* Time for the ioctl to come first. */
#define AUTO_ATTACH_DELAY	msecs_to_jiffies(300)

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "The line discipline's number (29); it must not be another's");

/**
 * struct mtxorb_tty - one port; lives from the discipline's open to its close
 * @tty: the port
 * @auto_attach: for ldattach. Nothing is received until open has returned.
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
	struct mutex attach_lock; /* see above */
	struct platform_device *device;
	char named[sizeof_field(struct mtxorb_attach, model)];
	int result;
	spinlock_t rx_lock; /* see above */
	struct mtxorb *mo;
};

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
		.c_line = ldisc,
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

	if (!port || strcmp(pdev->name, DEVICE_NAME))
		return -ENODEV;
	(*port)->result = bind_port(&pdev->dev, *port);
	return min((*port)->result, 0);
}

static struct platform_driver mtxorb_tty_driver = {
	.probe = mtxorb_tty_probe,
	.driver = { .name = DEVICE_NAME, .probe_type = PROBE_FORCE_SYNCHRONOUS },
};

static void detach(struct mtxorb_tty *port)
{
	platform_device_unregister(port->device);
	port->device = NULL;
}

static int attach(struct mtxorb_tty *port, const char *named,
		  const struct property_entry *properties)
{
	struct platform_device_info info = {
		.parent = port->tty->dev,
		.name = DEVICE_NAME,
		.id = PLATFORM_DEVID_AUTO,
		.data = &port,
		.size_data = sizeof(port),
		.properties = properties,
	};
	struct platform_device *device;
	int ret;

	mutex_lock(&port->attach_lock);
	detach(port);
	strscpy(port->named, named, sizeof(port->named));
	port->result = -ENODEV;
	device = platform_device_register_full(&info);
	ret = PTR_ERR_OR_ZERO(device) ?: port->result;
	if (!IS_ERR(device))
		port->device = device;
	mutex_unlock(&port->attach_lock);
	return ret;
}

static void mtxorb_tty_auto_attach(struct work_struct *work)
{
	attach(container_of(work, struct mtxorb_tty, auto_attach.work), "", NULL);
}

static int attach_as_told(struct mtxorb_tty *port, const struct mtxorb_attach *how)
{
	struct property_entry properties[7] = { }, *next = properties;

	if (!memchr(how->model, 0, sizeof(how->model)) ||
	    !memchr(how->charset, 0, sizeof(how->charset)) ||
	    how->flags & ~(MTXORB_ATTACH_ONE_WIRE | MTXORB_ATTACH_GPO) ||
	    how->key_code_count > sizeof(how->key_codes))
		return -EINVAL;

	if (how->charset[0])
		*next++ = PROPERTY_ENTRY_STRING("auxlcd,charset", how->charset);
	if (how->columns)
		*next++ = PROPERTY_ENTRY_U32("display-width-chars", how->columns);
	if (how->rows)
		*next++ = PROPERTY_ENTRY_U32("display-height-chars", how->rows);
	if (how->flags & MTXORB_ATTACH_ONE_WIRE)
		*next++ = PROPERTY_ENTRY_BOOL("matrixorbital,one-wire");
	if (how->flags & MTXORB_ATTACH_GPO)
		*next++ = PROPERTY_ENTRY_STRING("matrixorbital,header-mode", "gpo");
	if (how->key_code_count)
		*next++ = PROPERTY_ENTRY_U8_ARRAY_LEN("matrixorbital,key-codes", how->key_codes,
						      how->key_code_count);

	cancel_delayed_work_sync(&port->auto_attach);
	return attach(port, how->model, properties);
}

static int mtxorb_tty_ioctl(struct tty_struct *tty, unsigned int command, unsigned long argument)
{
	struct mtxorb_attach how;

	/* The line's settings may be read, but are the driver's to change. */
	if (command == TCGETS)
		return tty_mode_ioctl(tty, command, argument);
	if (command != MTXORB_IOC_ATTACH)
		return -ENOTTY;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (copy_from_user(&how, (void __user *)argument, sizeof(how)))
		return -EFAULT;
	return attach_as_told(tty->disc_data, &how);
}

static void mtxorb_tty_receive(struct tty_struct *tty, const u8 *bytes,
			       const compat_tty_flag *errors, compat_tty_count length)
{
	struct mtxorb_tty *port = tty->disc_data;
	unsigned long flags;
	size_t i;

	spin_lock_irqsave(&port->rx_lock, flags);
	for (i = 0; i < length && port->mo; i++)
		if (!errors || errors[i] == TTY_NORMAL)
			mtxorb_receive(port->mo, bytes + i, 1);
	spin_unlock_irqrestore(&port->rx_lock, flags);
}

/* There is nothing to read, but whoever holds the port can wait for its hang-up. */
static __poll_t mtxorb_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static int mtxorb_tty_open(struct tty_struct *tty)
{
	struct mtxorb_tty *port;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;
	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;
	port->tty = tty;
	mutex_init(&port->attach_lock);
	spin_lock_init(&port->rx_lock);
	INIT_DELAYED_WORK(&port->auto_attach, mtxorb_tty_auto_attach);
	tty->disc_data = port;
	tty->receive_room = 65536;
	queue_delayed_work(system_long_wq, &port->auto_attach, AUTO_ATTACH_DELAY);
	return 0;
}

/* Also runs at a hang-up. No other callback is running, or will be. */
static void mtxorb_tty_close(struct tty_struct *tty)
{
	struct mtxorb_tty *port = tty->disc_data;

	cancel_delayed_work_sync(&port->auto_attach);
	detach(port);
	tty->disc_data = NULL;
	kfree(port);
}

static struct tty_ldisc_ops mtxorb_ldisc = {
	.owner = THIS_MODULE,
	.name = "mtxorb",
	.open = mtxorb_tty_open,
	.close = mtxorb_tty_close,
	.ioctl = mtxorb_tty_ioctl,
	.compat_ioctl = mtxorb_tty_ioctl,
	.poll = mtxorb_tty_poll,
	.receive_buf = mtxorb_tty_receive,
};

static int __init mtxorb_tty_init(void)
{
	int ret;

	if (ldisc <= N_TTY || ldisc >= NR_LDISCS || ldisc == N_NULL) {
		pr_err("mtxorb-tty: ldisc must be 1 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}
	mtxorb_ldisc.num = ldisc;
	ret = platform_driver_register(&mtxorb_tty_driver);
	if (ret)
		return ret;
	ret = tty_register_ldisc(&mtxorb_ldisc);
	if (ret)
		platform_driver_unregister(&mtxorb_tty_driver);
	return ret;
}
module_init(mtxorb_tty_init);

static void __exit mtxorb_tty_exit(void)
{
	tty_unregister_ldisc(&mtxorb_ldisc);
	platform_driver_unregister(&mtxorb_tty_driver);
}
module_exit(mtxorb_tty_exit);

MODULE_ALIAS_LDISC(N_DEVELOPMENT);
MODULE_DESCRIPTION("Matrix Orbital character modules on any serial port");
MODULE_LICENSE("GPL");
