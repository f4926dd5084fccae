// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdN, and /dev/lcd for the lowest-numbered of them. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/uio.h>

#include <compat/slab.h>

#include "core.h"
#include "parser.h"

/* Owned by its file, and holds a reference to @lcd, whose write_lock guards the rest. */
struct auxlcd_writer {
	struct auxlcd *lcd;
	struct auxlcd_parser parser;
	struct auxlcd_screen draft;
};

static int auxlcd_major;
static bool auxlcd_has_misc;

static int auxlcd_open(struct inode *inode, struct file *file)
{
	struct auxlcd_writer *writer;

	/* As in charlcd. It also turns away programs that expect a serial port. */
	if (file->f_mode & FMODE_READ)
		return -EPERM;

	writer = kzalloc_obj(*writer, GFP_KERNEL);
	if (!writer)
		return -ENOMEM;
	if (imajor(inode) == MISC_MAJOR)
		writer->lcd = auxlcd_get(0, AUXLCD_MAX_DISPLAYS - 1);
	else
		writer->lcd = auxlcd_get(iminor(inode), iminor(inode));
	if (!writer->lcd) {
		kfree(writer);
		return -ENODEV;
	}
	file->private_data = writer;
	return stream_open(inode, file);
}

static int parse_from_user(struct auxlcd_parser *parser, struct auxlcd_screen *screen,
			   struct iov_iter *text)
{
	u8 chunk[256];

	while (iov_iter_count(text)) {
		size_t length = min(iov_iter_count(text), sizeof(chunk));

		if (!copy_from_iter_full(chunk, length, text))
			return -EFAULT;
		auxlcd_parse(parser, screen, chunk, length);
		if (fatal_signal_pending(current))
			return -EINTR;
		cond_resched();
	}
	return 0;
}

/*
 * Applies @text, or the end of the file if that is NULL, to a copy of the
 * screen. So a write is seen whole or not at all, and however long it takes,
 * it holds up neither the worker nor a removal.
 */
static int apply(struct auxlcd_writer *writer, struct iov_iter *text)
{
	struct auxlcd_screen *draft = &writer->draft;
	struct auxlcd *lcd = writer->lcd;
	struct auxlcd_parser parser;
	int ret = 0;

	if (mutex_lock_killable(&lcd->write_lock))
		return -EINTR;
	parser = writer->parser;

	mutex_lock(&lcd->lock);
	*draft = lcd->wanted;
	mutex_unlock(&lcd->lock);
	draft->options = (struct auxlcd_options){
		.encoding = READ_ONCE(lcd->options.encoding),
		.wrap = READ_ONCE(lcd->options.wrap),
		.scroll = READ_ONCE(lcd->options.scroll),
	};

	if (text)
		ret = parse_from_user(&parser, draft, text);
	else
		auxlcd_parse_end(&parser, draft);

	mutex_lock(&lcd->lock);
	if (lcd->gone)
		ret = -ENODEV;
	if (!ret) {
		auxlcd_commit(lcd, draft);
		writer->parser = parser;
	}
	mutex_unlock(&lcd->lock);

	mutex_unlock(&lcd->write_lock);
	return ret;
}

static int auxlcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct auxlcd_writer *writer = file->private_data;

	auxlcd_end_hold(writer->lcd);
	return auxlcd_sync(writer->lcd);
}

static ssize_t auxlcd_write_iter(struct kiocb *iocb, struct iov_iter *text)
{
	struct file *file = iocb->ki_filp;
	size_t count = iov_iter_count(text);
	int ret = apply(file->private_data, text);

	if (!ret && (iocb->ki_flags & IOCB_DSYNC))
		ret = auxlcd_fsync(file, 0, 0, 1);
	return ret ?: count;
}

static int auxlcd_close(struct inode *inode, struct file *file)
{
	struct auxlcd_writer *writer = file->private_data;

	if (writer->parser.partial_length)
		apply(writer, NULL);
	put_device(&writer->lcd->dev);
	kfree(writer);
	return 0;
}

static const struct file_operations auxlcd_fops = {
	.owner = THIS_MODULE,
	.open = auxlcd_open,
	.write_iter = auxlcd_write_iter,
	.splice_write = iter_file_splice_write,
	.fsync = auxlcd_fsync,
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
