// SPDX-License-Identifier: GPL-2.0
/* Carries bytes between a driver and lcdsim's wire, each in its true time. */

#include "buses.h"
#include "chip.h"
#include "events.h"
#include "hd44780/hitachi.h"
#include "hd44780/ws0010.h"
#include "pins.h"
#include "wire.h"

#define I2C_CLOCKS_PER_BYTE 9

extern struct serdev_device_driver *const the_serdev_driver;
extern struct i2c_driver *const the_mtxorb_i2c_driver;
extern struct i2c_driver *const the_hd44780_backpack_driver;

struct bus_faults bus_faults = { .top_baud = 115200, .signal_after = -1 };
struct i2c_bus i2c_bus = { .hz = I2C_MAX_STANDARD_MODE_FREQ, .functions = ~0UL };

static struct serdev_device *open_port;
static unsigned int port_baud = 9600;
static DECLARE_KFIFO(outgoing, u8, 4096);
static ktime_t byte_done_at;

static void count_byte(void)
{
	if (bus_faults.signal_after >= 0 && !bus_faults.signal_after--)
		signal_is_pending = true;
}

static void start_byte(void)
{
	byte_done_at = now + 10 * SECOND / port_baud;
}

void buses_tick(void)
{
	u8 byte;

	if (!wire_is_stalled() && now >= byte_done_at && kfifo_get(&outgoing, &byte)) {
		count_byte();
		wire_serial_in(&byte, 1, port_baud);
		start_byte();
	}
	if (!wire_is_stalled() && !kfifo_is_empty(&outgoing))
		wake_at(byte_done_at);
	wire_tick();
}

static void receive(const uint8_t *bytes, size_t length)
{
	if (open_port)
		open_port->ops->receive_buf(open_port, bytes, length);
}

static void close_port(void *unused)
{
	open_port = NULL;
}

int devm_serdev_device_open(struct device *dev, struct serdev_device *serdev)
{
	open_port = serdev;
	bus.send = receive;
	return devm_add_action_or_reset(dev, close_port, NULL);
}

unsigned int serdev_device_set_baudrate(struct serdev_device *serdev, unsigned int baud)
{
	if (baud <= bus_faults.top_baud)
		port_baud = baud;
	return baud;
}

int serdev_device_write_buf(struct serdev_device *serdev, const u8 *bytes, size_t length)
{
	if (kfifo_is_empty(&outgoing))
		start_byte();
	kfifo_in(&outgoing, bytes, length);
	return (int)length;
}

void serdev_device_wait_until_sent(struct serdev_device *serdev, long timeout)
{
	wait_event_timeout(NULL, kfifo_is_empty(&outgoing) || signal_is_pending, timeout);
}

void serdev_device_write_flush(struct serdev_device *serdev)
{
	kfifo_reset(&outgoing);
}

static int i2c_message(const struct i2c_client *client, u8 *bytes, int length, u16 flags)
{
	bool acknowledged;

	wire.i2c_hz = i2c_bus.hz;
	fsleep(bus_faults.neighbour_us);
	pass_time(now + SECOND * I2C_CLOCKS_PER_BYTE * (length + 1) / i2c_bus.hz);
	if (client->addr != chip->i2c_address())
		return -EREMOTEIO;
	if (flags & I2C_M_RD) {
		acknowledged = wire_i2c_read(bytes, length);
	} else {
		acknowledged = wire_i2c_write(bytes, length);
		for (int i = 0; i < length; i++)
			count_byte();
	}
	return acknowledged ? length : -EREMOTEIO;
}

int i2c_transfer_buffer_flags(const struct i2c_client *client, u8 *bytes, int length, u16 flags)
{
	int longest = i2c_bus.quirks.max_write_len;

	if (!(i2c_bus.functions & I2C_FUNC_I2C) || (longest && length > longest))
		return -EOPNOTSUPP;
	return i2c_message(client, bytes, length, flags);
}

int i2c_smbus_read_byte(const struct i2c_client *client)
{
	u8 byte = 0;
	int ret = i2c_message(client, &byte, 1, I2C_M_RD);

	return ret < 0 ? ret : byte;
}

int i2c_smbus_write_byte(const struct i2c_client *client, u8 byte)
{
	return min(i2c_message(client, &byte, 1, 0), 0);
}

int i2c_smbus_read_byte_data(const struct i2c_client *client, u8 command)
{
	int ret = i2c_smbus_write_byte(client, command);

	return ret ? ret : i2c_smbus_read_byte(client);
}

int i2c_smbus_write_byte_data(const struct i2c_client *client, u8 command, u8 byte)
{
	u8 bytes[] = { command, byte };

	return min(i2c_message(client, bytes, sizeof(bytes), 0), 0);
}

struct i2c_client *i2c_new_dummy_device(void *adapter, u16 address)
{
	struct i2c_client *client = calloc(1, sizeof(*client));

	assert(client);
	client->addr = address;
	return client;
}

const struct i2c_device_id *i2c_match_id(const struct i2c_device_id *ids,
					 const struct i2c_client *client)
{
	for (; ids->name; ids++)
		if (!strcmp(ids->name, client->name))
			return ids;
	return NULL;
}

int bind_uart(void)
{
	static struct serdev_controller controller;
	static struct serdev_device serdev = { .ctrl = &controller };

	return the_serdev_driver->probe(&serdev);
}

int bind_i2c(void)
{
	static struct i2c_client client;

	client.addr = chip->i2c_address();
	return the_mtxorb_i2c_driver->probe(&client);
}

int bind_backpack(const char *name)
{
	static struct i2c_adapter adapter = { .quirks = &i2c_bus.quirks };
	static struct i2c_client client = { .adapter = &adapter };

	client.addr = chip->i2c_address();
	snprintf(client.name, sizeof(client.name), "%s", name);
	return the_hd44780_backpack_driver->probe(&client);
}

static int write_lines(void *context, bool data, u8 byte)
{
	u8 loose = 0xff >> wiring.data_lines;

	fsleep(1);
	wire_parallel(data, (byte & ~loose) | (wiring.loose_level ? loose : 0));
	chip->draw();
	return 0;
}

/* With no chip there, DB7's pull-up answers. */
static int read_busy(void *context)
{
	u8 status;

	fsleep(1);
	if (!wire_hear(0))
		return true;
	status = chip->pins->read(false);
	if (wiring.data_lines < 8)
		chip->pins->read(false);
	return status >> 7;
}

int bind_hd44780(void)
{
	const struct hd44780_bus lines = {
		.write = write_lines,
		.read_busy = wiring.read == NOT_WIRED ? NULL : read_busy,
		.parallel = true,
		.narrow = wiring.data_lines < 8,
	};
	static struct device dev;

	return auxlcd_hd44780_add_display(&dev, HD44780_MODEL, &auxlcd_hd44780_hitachi, NULL,
					  &lines);
}

int bind_ws0010(void)
{
	static const struct hd44780_bus four_lines = {
		.write = write_lines,
		.parallel = true,
		.narrow = true,
	};
	static struct device dev;

	return auxlcd_ws0010_probe(&dev, &four_lines);
}
