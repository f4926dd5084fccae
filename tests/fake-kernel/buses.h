/* SPDX-License-Identifier: GPL-2.0 */
/* A UART and an I2C adapter, with lcdsim's wire at their far end. */
#ifndef HOSTED_BUSES_H
#define HOSTED_BUSES_H

#include <linux/i2c.h>

#include "devices.h"

typedef unsigned long kernel_ulong_t;

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct device_driver {
	const char *name;
	const struct of_device_id *of_match_table;
};

struct serdev_device {
	struct device dev;
	struct serdev_controller *ctrl;
	const struct serdev_device_ops *ops;
};

struct serdev_controller {
	struct device dev;
};

struct serdev_device_ops {
	size_t (*receive_buf)(struct serdev_device *serdev, const u8 *bytes, size_t length);
};

struct serdev_device_driver {
	struct device_driver driver;
	int (*probe)(struct serdev_device *serdev);
};

int devm_serdev_device_open(struct device *dev, struct serdev_device *serdev);
unsigned int serdev_device_set_baudrate(struct serdev_device *serdev, unsigned int baud);
int serdev_device_write_buf(struct serdev_device *serdev, const u8 *bytes, size_t length);
void serdev_device_wait_until_sent(struct serdev_device *serdev, long timeout);
void serdev_device_write_flush(struct serdev_device *serdev);

#define serdev_device_get_drvdata(serdev) dev_get_drvdata(&(serdev)->dev)
#define serdev_device_set_drvdata(serdev, data) dev_set_drvdata(&(serdev)->dev, data)
#define serdev_device_set_client_ops(serdev, value) ((serdev)->ops = (value))
#define serdev_device_set_flow_control(serdev, on) ((void)0)
#define module_serdev_device_driver(name) \
	struct serdev_device_driver *const the_serdev_driver = &name

struct i2c_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

struct i2c_adapter_quirks {
	u16 max_write_len;
};

struct i2c_adapter {
	struct device dev;
	const struct i2c_adapter_quirks *quirks;
};

struct i2c_client {
	struct device dev;
	struct i2c_adapter *adapter;
	char name[20];
	u16 addr;
};

struct i2c_driver {
	struct device_driver driver;
	const struct i2c_device_id *id_table;
	int (*probe)(struct i2c_client *client);
};

int i2c_transfer_buffer_flags(const struct i2c_client *client, u8 *bytes, int length, u16 flags);
struct i2c_client *i2c_new_dummy_device(void *adapter, u16 address);
const struct i2c_device_id *i2c_match_id(const struct i2c_device_id *ids,
					 const struct i2c_client *client);
int i2c_smbus_read_byte(const struct i2c_client *client);
int i2c_smbus_write_byte(const struct i2c_client *client, u8 byte);
int i2c_smbus_read_byte_data(const struct i2c_client *client, u8 command);
int i2c_smbus_write_byte_data(const struct i2c_client *client, u8 command, u8 byte);

#define I2C_MAX_STANDARD_MODE_FREQ 100000
#define I2C_MAX_FAST_MODE_FREQ 400000
#define I2C_MAX_HIGH_SPEED_MODE_FREQ 3400000
#define i2c_unregister_device free
#define i2c_check_functionality(adapter, wanted) (!((wanted) & ~i2c_bus.functions))
#define i2c_parent_is_i2c_adapter(adapter) NULL
#define module_i2c_driver(name) struct i2c_driver *const the_##name = &name

/* For the tests */

struct bus_faults {
	long top_baud;	   /* the UART keeps its old rate if asked for more, and does not tell */
	long signal_after; /* a signal comes once this many more bytes are sent; or -1 */
	long neighbour_us; /* another device holds the I2C bus this long before each message */
};

struct i2c_bus {
	long hz;
	unsigned long functions;
	struct i2c_adapter_quirks quirks;
};

extern struct bus_faults bus_faults;
extern struct i2c_bus i2c_bus;

void buses_tick(void);
int bind_uart(void);
int bind_i2c(void);
int bind_ws0010(void);
/* As new_device does it. */
int bind_backpack(const char *name);
/* On as many GPIOs as the simulator has data lines. */
int bind_hd44780(void);

#endif
