/* SPDX-License-Identifier: GPL-2.0 */
/* What a display registers: its files, and its backlight, input, GPIO, 1-Wire and nvmem devices. */
#ifndef HOSTED_CLASSES_H
#define HOSTED_CLASSES_H

#include <linux/input.h>
#include <linux/poll.h>

#include "devices.h"

/* Files */

/* The C library has struct winsize already, and this keeps out a second one. */
#define _LINUX_TERMIOS_H /* NOLINT */

struct inode;

struct file {
	const struct file_operations *f_op;
	unsigned int f_mode;
	unsigned int f_flags;
	void *private_data;
};

struct kiocb {
	struct file *ki_filp;
	int ki_flags;
};

struct iov_iter {
	const u8 *bytes;
	size_t count;
};

typedef void poll_table;

struct file_operations {
	void *owner, *splice_write, *compat_ioctl;
	int (*open)(struct inode *inode, struct file *file);
	ssize_t (*write_iter)(struct kiocb *iocb, struct iov_iter *from);
	int (*fsync)(struct file *file, loff_t start, loff_t end, int datasync);
	__poll_t (*poll)(struct file *file, poll_table *wait);
	long (*unlocked_ioctl)(struct file *file, unsigned int command, unsigned long argument);
	int (*release)(struct inode *inode, struct file *file);
};

struct miscdevice {
	int minor;
	const char *name;
	const struct file_operations *fops;
};

extern const struct file_operations *lcd_fops;

/* The tests number the lower half, and the upper half is for children. */
extern struct file files[64];
int anon_inode_getfd(const char *name, const struct file_operations *fops, void *data, int flags);

#define O_WRONLY 1
#define O_CLOEXEC 0
#define FMODE_READ 1
#define IOCB_DSYNC 1
#define MISC_MAJOR 10
#define LCD_MINOR 156
#define MKDEV(major, minor) (minor)
#define imajor(inode) MISC_MAJOR
#define iminor(inode) LCD_MINOR
#define stream_open(inode, file) 0
#define iter_file_splice_write NULL
#define compat_ptr_ioctl NULL
#define poll_wait(file, queue, table) ((void)(queue))
#define EPOLLOUT POLLOUT
#define EPOLLWRNORM POLLWRNORM
#define EPOLLPRI POLLPRI
#define EPOLLHUP POLLHUP
#define EPOLLERR POLLERR
#define __user
#define copy_from_user(to, from, length) (!memcpy(to, from, length))
#define copy_to_user copy_from_user
#define kvmalloc kmalloc
#define kvfree kfree
#define iov_iter_count(iter) ((iter)->count)
#define copy_from_iter_full(to, length, iter)                                         \
	(might_fault(), memcpy(to, (iter)->bytes, length), (iter)->bytes += (length), \
	 (iter)->count -= (length), true)
#define __register_chrdev(...) 0
#define __unregister_chrdev(...) ((void)0)
#define misc_register(device) (lcd_fops = (device)->fops, 0)
#define misc_deregister(device) ((void)0)

/* Backlight */

struct backlight_properties {
	int type, brightness, max_brightness, power;
};

struct backlight_device {
	const struct backlight_ops *ops;
	void *data;
	struct backlight_properties props;
};

struct backlight_ops {
	int (*update_status)(struct backlight_device *backlight);
	bool (*controls_device)(struct backlight_device *backlight, struct device *display);
};

/* lcd0's, and then oled0's. */
extern struct backlight_device the_backlights[2];

#define BACKLIGHT_RAW 1
#define bl_get_data(backlight) ((backlight)->data)
#define devm_backlight_device_register(dev, name, parent, data, ops, properties) \
	memcpy(&the_backlights[*(name) == 'o'],                                  \
	       &(struct backlight_device){ ops, data, *(properties) }, sizeof(*the_backlights))

/* Input */

struct input_dev {
	const char *name, *phys;
	struct input_id id;
	unsigned long evbit[1];
	void *keycode, *data;
	unsigned int keycodesize, keycodemax, interval;
	int (*open)(struct input_dev *input);
	void (*poll)(struct input_dev *input);
	struct delayed_work poller;
	int scan;
};

extern struct input_dev *the_keypad;
/* A line for each event: nanoseconds, code, value, scan code. */
extern FILE *key_events;

int input_register_device(struct input_dev *input);
int input_open_device(struct input_dev *input);
void input_report_key(struct input_dev *input, unsigned int code, int value);

#define MATRIX_SCAN_CODE(row, column, shift) (((row) << (shift)) + (column))
#define matrix_keypad_build_keymap(...) (-ENOSYS)
#define devm_input_allocate_device(dev) devm_kzalloc(dev, sizeof(struct input_dev), 0)
#define input_get_drvdata(input) ((input)->data)
#define input_set_drvdata(input, value) ((input)->data = (value))
#define input_setup_polling(input, function) ((input)->poll = (function), 0)
#define input_set_poll_interval(input, ms) ((input)->interval = (ms))
#define input_event(input, type, code, value) ((input)->scan = (value))
#define input_set_min_poll_interval(...) ((void)0)
#define input_set_max_poll_interval(...) ((void)0)
#define input_set_capability(...) ((void)0)
#define input_sync(input) ((void)0)

/* GPIO, as Linux 6.17 and later have it: the guest's kernel has the older set(). */

struct gpio_chip {
	const char *label, *const *names;
	struct device *parent;
	void *owner, *fwnode, *data;
	int base, ngpio;
	bool can_sleep;
	int (*request)(struct gpio_chip *chip, unsigned int line);
	void (*free)(struct gpio_chip *chip, unsigned int line);
	int (*get_direction)(struct gpio_chip *chip, unsigned int line);
	int (*direction_input)(struct gpio_chip *chip, unsigned int line);
	int (*direction_output)(struct gpio_chip *chip, unsigned int line, int value);
	int (*get)(struct gpio_chip *chip, unsigned int line);
	int (*set)(struct gpio_chip *chip, unsigned int line, int value);
	int (*set_config)(struct gpio_chip *chip, unsigned int line, unsigned long config);
};

struct property_entry {
	const void *value;
};

extern struct gpio_chip *the_gpios;

enum { PIN_CONFIG_DRIVE_OPEN_DRAIN, PIN_CONFIG_DRIVE_OPEN_SOURCE };

#define GPIO_LINE_DIRECTION_OUT 0
#define pinconf_to_config_param(config) (config)
#define gpiochip_line_is_open_drain(chip, line) false
#define gpiochip_line_is_open_source(chip, line) false
#define gpiochip_get_data(chip) ((chip)->data)
#define devm_gpiochip_add_data(dev, chip, value) ((chip)->data = (value), the_gpios = (chip), 0)
#define fwnode_create_software_node(properties, parent) ((void *)(properties))
#define fwnode_remove_software_node(node) ((void)0)
/* clang-format off */
#define PROPERTY_ENTRY_STRING_ARRAY(name, value) { value }
/* clang-format on */

/* 1-Wire */

struct w1_master {
	struct mutex bus_mutex;
};

typedef void (*w1_slave_found_callback)(struct w1_master *master, u64 address);

struct w1_bus_master {
	void *data;
	u8 (*reset_bus)(void *data);
	u8 (*touch_bit)(void *data, u8 bit);
	u8 (*read_byte)(void *data);
	void (*write_byte)(void *data, u8 byte);
	u8 (*read_block)(void *data, u8 *bytes, int length);
	void (*write_block)(void *data, const u8 *bytes, int length);
	void (*search)(void *data, struct w1_master *master, u8 kind,
		       w1_slave_found_callback found);
};

extern struct w1_bus_master *the_w1;

u8 w1_calc_crc8(const u8 *bytes, int length);

#define W1_SEARCH 0xf0
#define w1_add_master_device(master) (the_w1 = (master), 0)
#define w1_remove_master_device(master) (the_w1 = NULL)

/* nvmem, which the tests reach through saved/customer_data instead */

struct nvmem_config {
	struct device *dev;
	const char *name;
	void *owner, *priv;
	int id, type, size;
	bool root_only;
	int (*reg_read)(void *priv, unsigned int offset, void *to, size_t length);
	int (*reg_write)(void *priv, unsigned int offset, void *from, size_t length);
};

enum { NVMEM_DEVID_NONE, NVMEM_TYPE_EEPROM };

#define devm_nvmem_register(dev, config) (config)

#endif
