// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital modules on a UART that the device tree describes. */

#include <linux/input.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include <compat/serdev.h>

#include "mtxorb.h"

static int mtxorb_serdev_write(struct mtxorb *mo, const u8 *bytes, size_t length)
{
	struct serdev_device *serdev = mo->bus_data;
	unsigned long timeout = mtxorb_write_timeout(mo, length);
	unsigned long deadline = jiffies + timeout;

	/* The port's buffer is empty, and larger than any batch. */
	if (serdev_device_write_buf(serdev, bytes, length) == length) {
		serdev_device_wait_until_sent(serdev, timeout);
		if (time_before(jiffies, deadline))
			return 0;
	}
	serdev_device_write_flush(serdev);
	return -ETIMEDOUT;
}

static int mtxorb_serdev_set_baud(struct mtxorb *mo, unsigned int baud)
{
	unsigned int actual = serdev_device_set_baudrate(mo->bus_data, baud);

	return mtxorb_baud_is_near(actual, baud) ? 0 : -EINVAL;
}

static const struct mtxorb_bus mtxorb_serdev_bus = {
	.write = mtxorb_serdev_write,
	.set_baud = mtxorb_serdev_set_baud,
	.type = BUS_RS232,
};

static compat_serdev_count mtxorb_serdev_receive(struct serdev_device *serdev,
						 const u8 *bytes, size_t length)
{
	mtxorb_receive(serdev_device_get_drvdata(serdev), bytes, length);
	return length;
}

static const struct serdev_device_ops mtxorb_serdev_ops = {
	.receive_buf = mtxorb_serdev_receive,
};

static int mtxorb_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct mtxorb *mo = devm_mtxorb_alloc(dev, &mtxorb_serdev_bus, serdev);
	int ret;

	if (!mo)
		return -ENOMEM;
	mo->baud = MTXORB_DEFAULT_BAUD;
	device_property_read_u32(dev, "current-speed", &mo->baud);
	if (mo->baud < MTXORB_MIN_BAUD || mo->baud > MTXORB_MAX_BAUD)
		return dev_err_probe(dev, -EINVAL, "current-speed must be %d to %d\n",
				     MTXORB_MIN_BAUD, MTXORB_MAX_BAUD);

	serdev_device_set_drvdata(serdev, mo);
	serdev_device_set_client_ops(serdev, &mtxorb_serdev_ops);
	ret = devm_serdev_device_open(dev, serdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot open the UART\n");
	serdev_device_set_flow_control(serdev, false);
	serdev_device_set_baudrate(serdev, mo->baud);

	return mtxorb_probe(mo, device_get_match_data(dev));
}

static const struct of_device_id mtxorb_serdev_matches[] = MTXORB_OF_MATCHES;
MODULE_DEVICE_TABLE(of, mtxorb_serdev_matches);

static struct serdev_device_driver mtxorb_serdev_driver = {
	.probe = mtxorb_serdev_probe,
	.driver = {
		.name = "mtxorb",
		.of_match_table = mtxorb_serdev_matches,
	},
};
module_serdev_device_driver(mtxorb_serdev_driver);

MODULE_DESCRIPTION("Matrix Orbital character modules on a UART");
MODULE_LICENSE("GPL");
