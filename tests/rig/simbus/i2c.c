// SPDX-License-Identifier: GPL-2.0
/*
 * The test board's I2C adapter, as slow as its clock-frequency. Like a Raspberry
 * Pi's, it can read only in the last message, and claims protocol mangling
 * although it stops at every NAK. I2C_M_IGNORE_NAK only hides the error, and
 * only on a message that is not the last. It also gives up on a message that would
 * outlast its timeout at the 40% to which an idle Pi may slow its clock.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "board.h"

#define BITS_PER_FRAME 9
#define IDLE_CLOCK_PERCENT 40

static bool i2c_discards;
module_param(i2c_discards, bool, 0644);
MODULE_PARM_DESC(i2c_discards, "Drop each transfer at once, to time a driver without its bus");

static unsigned int i2c_hidden_limit = UINT_MAX;
module_param(i2c_hidden_limit, uint, 0644);
MODULE_PARM_DESC(i2c_hidden_limit, "Refuse longer messages, without declaring it, as a CP2112 does");

static int transfer_one(struct i2c_adapter *adapter, struct i2c_msg *msg)
{
	bool read = msg->flags & I2C_M_RD;
	struct simbus_record record = {
		.type = read ? SIMBUS_I2C_READ : SIMBUS_I2C_WRITE,
		.value = read ? msg->len : 0,
		.length = read ? 0 : msg->len,
	};
	u32 hz = I2C_MAX_FAST_MODE_FREQ, us;
	int ret;

	if (msg->len > READ_ONCE(i2c_hidden_limit))
		return -EINVAL;
	device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);
	record.extra = hz;
	us = (msg->len + 1) * BITS_PER_FRAME * (USEC_PER_SEC / 100) / (hz / 100);
	if (us * 100 / IDLE_CLOCK_PERCENT > jiffies_to_usecs(adapter->timeout))
		return -ETIMEDOUT;
	fsleep(us);
	ret = simbus_ask(msg->addr, &record, read ? NULL : msg->buf, read ? msg->buf : NULL);
	if (ret)
		return ret;
	return record.value ? 0 : -EREMOTEIO;
}

/* A simulator takes a write even if it does not acknowledge, so ask it first. */
static int transfer_ignoring_nak(struct i2c_adapter *adapter, struct i2c_msg *msg)
{
	struct i2c_msg address = { .addr = msg->addr };
	int ret;

	ret = transfer_one(adapter, &address);
	if (ret)
		return ret;
	return transfer_one(adapter, msg);
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	bool hides_nak = false;
	int i, ret = 0;

	if (READ_ONCE(i2c_discards))
		return count;
	for (i = 0; i < count - 1; i++) {
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;
		if (msgs[i].flags & I2C_M_IGNORE_NAK)
			hides_nak = true;
	}
	for (i = 0; i < count && !ret; i++) {
		if (msgs[i].flags & I2C_M_IGNORE_NAK)
			ret = transfer_ignoring_nak(adapter, &msgs[i]);
		else
			ret = transfer_one(adapter, &msgs[i]);
	}
	return ret && !hides_nak ? ret : count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL | I2C_FUNC_PROTOCOL_MANGLING;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_adapter_quirks quirks = {
	.max_write_len = SIMBUS_MAX_DATA,
	.max_read_len = SIMBUS_MAX_DATA,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;
	strscpy(adapter->name, "simbus", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &algorithm;
	adapter->quirks = &quirks;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;
	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

static const struct of_device_id matches[] = { { .compatible = "auxlcd,sim-i2c" }, { } };

struct platform_driver simbus_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = { .name = "simi2c", .of_match_table = matches },
};
