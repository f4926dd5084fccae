// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN, and /dev/lcd for the first of them. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/anon_inodes.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include <tracepoints.h>

#include "auxlcd/windows/window.h"
#include "writer.h"

static int auxlcd_major;
static bool auxlcd_has_misc;

static int auxlcd_open(struct inode *inode, struct file *file)
{
	struct auxlcd_writer *writer;

	/*
	 * The device is write-only, as charlcd's is. This also turns away programs that take
	 * it for a serial port.
	 */
	if (file->f_mode & FMODE_READ)
		return -EPERM;

	if (imajor(inode) == MISC_MAJOR)
		writer = auxlcd_writer_open(0, AUXLCD_MAX_DISPLAYS - 1);
	else
		writer = auxlcd_writer_open(iminor(inode), iminor(inode));
	if (IS_ERR(writer))
		return PTR_ERR(writer);
	file->private_data = writer;
	return stream_open(inode, file);
}

static int auxlcd_close(struct inode *inode, struct file *file)
{
	auxlcd_writer_close(file->private_data);
	return 0;
}

static int auxlcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct auxlcd_writer *writer = file->private_data;

	if (READ_ONCE(writer->lcd->gone))
		return -ENODEV;
	auxlcd_layer_settle(writer->lcd, auxlcd_writer_layer(writer));
	return auxlcd_updater_sync(writer->lcd->updater);
}

static ssize_t auxlcd_write_iter(struct kiocb *iocb, struct iov_iter *text)
{
	struct file *file = iocb->ki_filp;
	ssize_t written;
	int ret;

	trace_auxlcd_write(iov_iter_count(text));
	written = auxlcd_writer_write(file->private_data, text);
	if (written < 0 || !(iocb->ki_flags & IOCB_DSYNC))
		return written;
	ret = auxlcd_fsync(file, 0, 0, 1);
	if (ret)
		return ret;
	return written;
}

static __poll_t auxlcd_poll(struct file *file, poll_table *wait)
{
	struct auxlcd_writer *writer = file->private_data;
	__poll_t events = EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &writer->lcd->state_changed, wait);
	if (READ_ONCE(writer->lcd->gone))
		return EPOLLHUP | EPOLLERR;
	if (READ_ONCE(auxlcd_writer_layer(writer)->state_unread))
		events |= EPOLLPRI;
	return events;
}

static int set_window(struct auxlcd_writer *writer, const void __user *argument)
{
	struct auxlcd_window window;

	if (copy_from_user(&window, argument, sizeof(window)))
		return -EFAULT;
	return auxlcd_writer_set_window(writer, &window);
}

static int get_status(struct auxlcd_writer *writer, void __user *argument)
{
	struct auxlcd_status status;

	auxlcd_layer_status(writer->lcd, auxlcd_writer_layer(writer), &status);
	return copy_to_user(argument, &status, sizeof(status)) ? -EFAULT : 0;
}

static int get_size(struct auxlcd_writer *writer, void __user *argument)
{
	const struct auxlcd_layer *layer = auxlcd_writer_layer(writer);
	struct winsize size = { };

	mutex_lock(&writer->lcd->lock);
	size.ws_col = layer->window.width;
	size.ws_row = layer->window.height;
	size.ws_xpixel = layer->wanted.width;
	size.ws_ypixel = size.ws_xpixel ? size.ws_row * AUXLCD_GLYPH_ROWS : 0;
	mutex_unlock(&writer->lcd->lock);
	return copy_to_user(argument, &size, sizeof(size)) ? -EFAULT : 0;
}

/*
 * Tells a program whether a key press is its own to act on. The answer depends on the time
 * of the press, so it is the same however late the program asks.
 */
static int judge_key(struct auxlcd_writer *writer, const void __user *argument)
{
	struct auxlcd *lcd = writer->lcd;
	u64 pressed_at;

	if (copy_from_user(&pressed_at, argument, sizeof(pressed_at)))
		return -EFAULT;
	/* A time in the future is probably by CLOCK_REALTIME, which is evdev's default. */
	if (pressed_at > ktime_get_ns())
		return -EINVAL;

	auxlcd_updater_wake(lcd->updater);
	if (auxlcd_updater_was_idle_since(lcd->updater, pressed_at))
		return AUXLCD_KEY_WOKE;
	if (!auxlcd_layer_had_keys_since(lcd, auxlcd_writer_layer(writer), pressed_at))
		return AUXLCD_KEY_NOT_YOURS;
	return AUXLCD_KEY_YOURS;
}

static int open_child(struct file *file, const void __user *argument)
{
	struct auxlcd_writer *child;
	struct auxlcd_window window;
	int fd;

	if (copy_from_user(&window, argument, sizeof(window)))
		return -EFAULT;
	child = auxlcd_writer_open_child(file->private_data, &window);
	if (IS_ERR(child))
		return PTR_ERR(child);
	fd = anon_inode_getfd("[auxlcd]", file->f_op, child, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		auxlcd_writer_close(child);
	return fd;
}

static int set_tag(struct auxlcd_writer *writer, const void __user *argument)
{
	char tag[AUXLCD_TAG_SIZE];

	if (copy_from_user(tag, argument, sizeof(tag)))
		return -EFAULT;
	return auxlcd_window_tag(writer->lcd, auxlcd_writer_layer(writer), tag);
}

static long auxlcd_ioctl(struct file *file, unsigned int command, unsigned long address)
{
	struct auxlcd_writer *writer = file->private_data;
	void __user *argument = (void __user *)address;

	if (READ_ONCE(writer->lcd->gone))
		return -ENODEV;

	switch (command) {
	case AUXLCD_IOC_WINDOW:
		return set_window(writer, argument);
	case AUXLCD_IOC_STATUS:
		return get_status(writer, argument);
	case AUXLCD_IOC_KEY:
		return judge_key(writer, argument);
	case AUXLCD_IOC_CHILD:
		return open_child(file, argument);
	case AUXLCD_IOC_TAG:
		return set_tag(writer, argument);
	case TIOCGWINSZ:
		return get_size(writer, argument);
	default:
		return -ENOTTY;
	}
}

static const struct file_operations auxlcd_fops = {
	.owner = THIS_MODULE,
	.open = auxlcd_open,
	.write_iter = auxlcd_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = auxlcd_fsync,
	.poll = auxlcd_poll,
	.unlocked_ioctl = auxlcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.release = auxlcd_close,
};

static struct miscdevice auxlcd_misc = {
	.minor = LCD_MINOR,
	.name = "lcd",
	.fops = &auxlcd_fops,
};

dev_t auxlcd_chardev_number(unsigned int index)
{
	return MKDEV(auxlcd_major, index);
}

int __init auxlcd_chardev_init(void)
{
	int ret;

	auxlcd_major = __register_chrdev(0, 0, AUXLCD_MAX_DISPLAYS, "auxlcd", &auxlcd_fops);
	if (auxlcd_major < 0)
		return auxlcd_major;

	ret = misc_register(&auxlcd_misc);
	auxlcd_has_misc = !ret;
	if (ret)
		pr_notice("/dev/lcd belongs to another driver (%pe): use /dev/lcd0\n",
			  ERR_PTR(ret));
	return 0;
}

void auxlcd_chardev_exit(void)
{
	if (auxlcd_has_misc)
		misc_deregister(&auxlcd_misc);
	__unregister_chrdev(auxlcd_major, 0, AUXLCD_MAX_DISPLAYS, "auxlcd");
}

/* /dev/lcd then exists from boot, so that an early write cannot leave a plain file in its place. */
MODULE_ALIAS_MISCDEV(LCD_MINOR);
MODULE_ALIAS("devname:lcd");
