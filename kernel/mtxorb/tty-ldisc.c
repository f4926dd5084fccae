// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline. The driver needs a device to bind to, so each port gets
 * a platform device.
 */

#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/uaccess.h>

#include <compat/export.h>
#include <compat/slab.h>

#include "tty-bus.h"

/* How long to wait for MTXORB_IOC_ATTACH before attaching with the defaults. */
#define AUTO_ATTACH_DELAY	msecs_to_jiffies(300)
#define KNOWN_FLAGS	(MTXORB_ATTACH_ONE_WIRE | MTXORB_ATTACH_GPO | MTXORB_ATTACH_LOCKS | \
				 MTXORB_ATTACH_LETTERS | MTXORB_ATTACH_NAVKEYS)

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "The line discipline's number (29); it must not be another's");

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
		.name = MTXORB_TTY_NAME,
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
	if (IS_ERR(device))
		port->result = PTR_ERR(device);
	else
		port->device = device;
	ret = port->result;
	if (ret < 0)
		detach(port);
	mutex_unlock(&port->attach_lock);
	return ret;
}

static void mtxorb_tty_auto_attach(struct work_struct *work)
{
	attach(container_of(work, struct mtxorb_tty, auto_attach.work), "", NULL);
}

static int attach_as_told(struct mtxorb_tty *port, const struct mtxorb_attach *how)
{
	struct property_entry properties[10] = { }, *next = properties;

	if (!memchr(how->model, 0, sizeof(how->model)) ||
	    !memchr(how->charset, 0, sizeof(how->charset)) ||
	    how->flags & ~KNOWN_FLAGS || how->key_code_count > sizeof(how->key_codes))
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
	if (how->flags & MTXORB_ATTACH_LETTERS)
		*next++ = PROPERTY_ENTRY_BOOL("matrixorbital,letter-keys");
	if (how->flags & MTXORB_ATTACH_NAVKEYS)
		*next++ = PROPERTY_ENTRY_BOOL("matrixorbital,navigation-keys");
	if (how->flags & MTXORB_ATTACH_LOCKS)
		*next++ = PROPERTY_ENTRY_U32("matrixorbital,data-lock",
					     how->flags >> MTXORB_ATTACH_LOCK_SHIFT);
	if (how->key_code_count)
		*next++ = PROPERTY_ENTRY_U8_ARRAY_LEN("matrixorbital,key-codes", how->key_codes,
						      how->key_code_count);

	cancel_delayed_work_sync(&port->auto_attach);
	return attach(port, how->model, properties);
}

static bool reads_settings(unsigned int command)
{
#ifdef TCGETS2
	if (command == TCGETS2)
		return true;
#endif
	return command == TCGETS;
}

static int mtxorb_tty_ioctl(struct tty_struct *tty, unsigned int command, unsigned long argument)
{
	struct mtxorb_tty *port = tty->disc_data;
	struct mtxorb_attach how;

	/* The line's settings may be read, but are the driver's to change. */
	if (reads_settings(command))
		return tty_mode_ioctl(tty, command, argument);
	if (command != MTXORB_IOC_ATTACH && command != MTXORB_IOC_HALT)
		return -ENOTTY;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (command == MTXORB_IOC_HALT) {
		WRITE_ONCE(port->halting, true);
		return 0;
	}
	if (copy_from_user(&how, (void __user *)argument, sizeof(how)))
		return -EFAULT;
	return attach_as_told(port, &how);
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
			auxlcd_mtxorb_receive(port->mo, bytes + i, 1);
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
	/* A pty's master has no settings of its own, and may not be given any. */
	if (!tty->ops->write ||
	    (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;
	port = kzalloc_obj(*port, GFP_KERNEL);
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
	spin_lock_irq(&port->rx_lock);
	if (port->mo)
		auxlcd_mtxorb_closing(port->mo, port->halting);
	spin_unlock_irq(&port->rx_lock);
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

/*
 * tty_register_ldisc() silently replaces whatever has the number, and the tty
 * core tells which numbers are in use only in /proc/tty/ldiscs. Each line there
 * is a name and a number.
 */
static bool __init number_is_taken(void)
{
	struct file *file = filp_open("/proc/tty/ldiscs", O_RDONLY, 0);
	char list[512] = { }, ending[8];
	loff_t position = 0;

	if (IS_ERR(file))
		return ldisc == N_NULL;
	kernel_read(file, list, sizeof(list) - 1, &position);
	filp_close(file, NULL);
	snprintf(ending, sizeof(ending), " %d\n", ldisc);
	return strstr(list, ending);
}

static int __init mtxorb_tty_init(void)
{
	int ret;

	if (ldisc <= N_TTY || ldisc >= NR_LDISCS) {
		pr_err("mtxorb-tty: ldisc must be 1 to %d\n", NR_LDISCS - 1);
		return -EINVAL;
	}
	if (number_is_taken()) {
		pr_err("mtxorb-tty: another driver has line discipline %d: give ldisc= a number that /proc/tty/ldiscs lacks\n",
		       ldisc);
		return -EBUSY;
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
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
