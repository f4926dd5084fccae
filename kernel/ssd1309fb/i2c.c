// SPDX-License-Identifier: GPL-2.0
/* The panel on I2C. */

#include <linux/module.h>
#include <linux/of.h>

#include <compat/export.h>
#include <compat/i2c.h>

#include "ssd1309.h"

/* The first byte of a message tells what all the others are. */
#define CONTROL_COMMANDS	0x00
#define CONTROL_PIXELS		0x40
/*
 * The longest write on a shared bus. It takes about 3 ms at 100 kHz, and then another device
 * can use the bus.
 */
#define SHARED_MOST		32
/* What fits after the control byte on a CP2112 USB adapter, whose driver declares no limit. */
#define UNDECLARED_MOST		60
#define CLOCKS_PER_BYTE		9
/* An idle Raspberry Pi may slow its I2C to 40% of the set clock, which its timeout ignores. */
#define SLOWDOWN		4

struct ssd1309_i2c {
	struct i2c_client *client;
	u16 flags;
	size_t most;
	bool tried;
	u8 message[1 + SSD1309_MAX_TRANSFER];
};

static int find_neighbour(struct device *dev, void *ours)
{
	if (i2c_verify_adapter(dev))
		return device_for_each_child(dev, ours, find_neighbour);
	return i2c_verify_client(dev) && dev != ours;
}

static struct i2c_adapter *root_adapter(const struct i2c_client *client)
{
	struct i2c_adapter *root = client->adapter;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);
	return root;
}

/*
 * Whether any other client uses the same wires, even behind a multiplexer. Devices come and
 * go, so the answer is not cached.
 */
static bool bus_is_shared(struct i2c_client *client)
{
	return find_neighbour(&root_adapter(client)->dev, &client->dev);
}

/* The most bytes after the control byte that the adapter takes, and can send before it gives up. */
static size_t longest_write(const struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct i2c_adapter *root = root_adapter(client);
	size_t most = SSD1309_MAX_TRANSFER;
	u32 hz;

	if (!device_property_read_u32(&root->dev, "clock-frequency", &hz))
		most = clamp_t(size_t, mult_frac(hz / (CLOCKS_PER_BYTE * SLOWDOWN),
						 jiffies_to_msecs(root->timeout), MSEC_PER_SEC),
			       SHARED_MOST, most);
	if (quirks && quirks->max_write_len > 1)
		most = min_t(size_t, most, quirks->max_write_len - 1);
	return most;
}

/*
 * Logs the likely cause of a failed first write. The Raspberry Pi's own adapter claims that
 * it can ignore a NAK but cannot, so probe's check does not catch it.
 */
static void explain_silence(const struct ssd1309_i2c *bus)
{
	if (bus->flags & I2C_M_IGNORE_NAK)
		dev_err(&bus->client->dev,
			"this adapter stops at a NAK in spite of solomon,no-ack: move the panel to an i2c-gpio bus\n");
	else
		dev_err(&bus->client->dev,
			"no ACK: check the address and the BS1 and BS2 straps. A board whose D2 is not tied to D1 never sends one: set solomon,no-ack, on an i2c-gpio bus\n");
}

/* Returns how many of the bytes it has sent, which may be none, or an error. */
static int write_part(struct ssd1309_i2c *bus, const u8 *bytes, size_t length)
{
	int ret;

	length = min(length, bus->most);
	memcpy(bus->message + 1, bytes, length);
	ret = i2c_transfer_buffer_flags(bus->client, bus->message, 1 + length, bus->flags);
	if ((ret == -EINVAL || ret == -EOPNOTSUPP) && length > UNDECLARED_MOST) {
		bus->most = UNDECLARED_MOST;
		return 0;
	}
	return ret < 0 ? ret : length;
}

static int ssd1309_i2c_write(void *bus_data, bool pixels, const u8 *bytes, size_t length)
{
	struct ssd1309_i2c *bus = bus_data;
	size_t most = SIZE_MAX;
	int ret = 0;

	if (length > SHARED_MOST && bus_is_shared(bus->client))
		most = SHARED_MOST;
	bus->message[0] = pixels ? CONTROL_PIXELS : CONTROL_COMMANDS;
	for (; length && ret >= 0; bytes += ret, length -= ret)
		ret = write_part(bus, bytes, min(length, most));
	if (ret < 0 && !bus->tried)
		explain_silence(bus);
	bus->tried = true;
	return min(ret, 0);
}

static const struct ssd1309_bus ssd1309_i2c_bus = {
	.write = ssd1309_i2c_write,
	.overhead = 2,	/* the address and the control byte */
};

static const struct i2c_device_id ssd1309_i2c_ids[] = SSD1309_MODELS(DEVICE_ID);
MODULE_DEVICE_TABLE(i2c, ssd1309_i2c_ids);

static int ssd1309_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct ssd1309_i2c *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "needs plain I2C transfers; this adapter has only SMBus\n");
	if (device_property_read_bool(dev, "solomon,no-ack")) {
		if (!i2c_check_functionality(client->adapter, I2C_FUNC_PROTOCOL_MANGLING))
			return dev_err_probe(dev, -EOPNOTSUPP,
					     "solomon,no-ack needs an adapter that can ignore a NAK, such as i2c-gpio\n");
		bus->flags = I2C_M_IGNORE_NAK;
	}
	bus->client = client;
	bus->most = longest_write(client);
	return auxlcd_ssd1309_probe(dev, compat_i2c_match_data(client, ssd1309_i2c_ids),
				    &ssd1309_i2c_bus, bus);
}

static void ssd1309_i2c_shutdown(struct i2c_client *client)
{
	auxlcd_ssd1309_shutdown(&client->dev);
}

static const struct of_device_id ssd1309_i2c_matches[] = SSD1309_MODELS(OF_MATCH);
MODULE_DEVICE_TABLE(of, ssd1309_i2c_matches);

static struct i2c_driver ssd1309_i2c_driver = {
	.compat_i2c_probe = ssd1309_i2c_probe,
	.shutdown = ssd1309_i2c_shutdown,
	.id_table = ssd1309_i2c_ids,
	.driver = {
		.name = "ssd1309fb",
		.of_match_table = ssd1309_i2c_matches,
		.pm = pm_sleep_ptr(&auxlcd_ssd1309_pm_ops),
	},
};
module_i2c_driver(ssd1309_i2c_driver);

MODULE_DESCRIPTION("OLEDs of the SSD1309's family on I2C");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS(AUXLCD_NAMESPACE);
