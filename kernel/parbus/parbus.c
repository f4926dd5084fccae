// SPDX-License-Identifier: GPL-2.0
/*
 * The two buses differ only in their strobes. The 6800 has one, and a line for
 * the direction; the 8080 has one for each direction.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>

#include <compat/export.h>
#include <gpio-edge.h>
#include <parbus.h>

/* Devres of the display's device. A line that is not wired is NULL. */
struct auxlcd_parbus {
	struct gpio_descs *data;
	struct gpio_desc *select;
	struct gpio_desc *chip_select;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	struct gpio_desc *direction;
	unsigned int half_cycle_ns;
	bool reading;
	bool mixed_directions;	/* some data lines may point the other way */
};

static int get_line(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);
	return 0;
}

static int get_strobes(struct device *dev, struct auxlcd_parbus *bus)
{
	struct gpio_desc *enable;
	int ret;

	ret = get_line(dev, "enable", &enable);
	if (ret)
		return ret;
	ret = get_line(dev, "rw", &bus->direction);
	if (ret)
		return ret;
	ret = get_line(dev, "wr", &bus->write_strobe);
	if (ret)
		return ret;
	ret = get_line(dev, "rd", &bus->read_strobe);
	if (ret)
		return ret;

	if (!enable && !bus->write_strobe)
		return dev_err_probe(dev, -EINVAL,
				     "needs enable-gpios (6800) or wr-gpios (8080)\n");
	if ((enable || bus->direction) && (bus->write_strobe || bus->read_strobe))
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios and rw-gpios (6800) exclude wr-gpios and rd-gpios (8080)\n");
	if (enable)
		bus->write_strobe = enable;
	if (bus->direction)
		bus->read_strobe = enable;
	return 0;
}

/**
 * devm_auxlcd_parbus_get() - take the GPIOs that a device's properties name
 * @dev: the display's device, which owns the bus until it is unbound
 * @chip: what its chip needs
 *
 * Return: the bus, or an error pointer once the cause has been logged.
 */
struct auxlcd_parbus *devm_auxlcd_parbus_get(struct device *dev,
					     const struct auxlcd_parbus_chip *chip)
{
	struct auxlcd_parbus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	int lines = gpiod_count(dev, "data"), ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);
	if (lines != 8 && !(lines == 4 && chip->may_be_narrow))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "data-gpios must have %s8 lines\n",
					     chip->may_be_narrow ? "4 or " : ""));
	bus->half_cycle_ns = chip->half_cycle_ns;

	/*
	 * Claim the strobes and make them idle first, so that the chip is not driving the
	 * data lines when they become outputs.
	 */
	ret = get_line(dev, "cs", &bus->chip_select);
	if (ret)
		return ERR_PTR(ret);
	ret = get_strobes(dev, bus);
	if (ret)
		return ERR_PTR(ret);
	ret = get_line(dev, chip->select, &bus->select);
	if (ret)
		return ERR_PTR(ret);
	if (!bus->select)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "needs %s-gpios\n", chip->select));

	bus->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(bus->data))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(bus->data), "cannot get data-gpios\n"));

	/* The lines are ours alone, so the chip can stay selected. */
	gpiod_set_value_cansleep(bus->chip_select, 1);
	return bus;
}
EXPORT_SYMBOL_NS_GPL(devm_auxlcd_parbus_get, AUXLCD_NAMESPACE);

/**
 * auxlcd_parbus_is_narrow() - tell whether only the upper four data lines are wired
 * @bus: the bus
 *
 * Return: true if a byte takes two cycles.
 */
bool auxlcd_parbus_is_narrow(const struct auxlcd_parbus *bus)
{
	return bus->data->ndescs < BITS_PER_BYTE;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_parbus_is_narrow, AUXLCD_NAMESPACE);

/**
 * auxlcd_parbus_can_read() - tell whether R/W or /RD is wired
 * @bus: the bus
 *
 * Return: true if auxlcd_parbus_read() may be called.
 */
bool auxlcd_parbus_can_read(const struct auxlcd_parbus *bus)
{
	return bus->read_strobe;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_parbus_can_read, AUXLCD_NAMESPACE);

static int set_direction(struct auxlcd_parbus *bus, bool reading)
{
	unsigned int i;
	int ret = 0;

	if (reading == bus->reading && !bus->mixed_directions)
		return 0;
	/*
	 * A line that becomes an input keeps its level for microseconds, even against a
	 * pull-up. Raise D7 first, or the busy flag of an absent chip would read as ready.
	 */
	if (reading && !bus->mixed_directions)
		gpiod_set_value_cansleep(bus->data->desc[bus->data->ndescs - 1], 1);
	/* The chip drives the lines only during a read strobe, so any order is safe. */
	gpiod_set_value_cansleep(bus->direction, reading);
	for (i = 0; i < bus->data->ndescs && !ret; i++)
		ret = reading ? gpiod_direction_input(bus->data->desc[i]) :
				gpiod_direction_output(bus->data->desc[i], 0);
	bus->reading = reading;
	bus->mixed_directions = ret;
	return ret;
}

static void begin_strobe(struct auxlcd_parbus *bus, struct gpio_desc *strobe, bool select)
{
	gpio_edge(bus->select, select, bus->half_cycle_ns);
	gpio_edge(strobe, 1, bus->half_cycle_ns);
}

static void end_strobe(struct auxlcd_parbus *bus, struct gpio_desc *strobe)
{
	gpio_edge(strobe, 0, bus->half_cycle_ns);
}

/**
 * auxlcd_parbus_write() - run one write cycle
 * @bus: the bus
 * @select: true for data, false for a command
 * @byte: a narrow bus carries only bits 4 to 7
 *
 * Return: 0, or the GPIOs' error.
 */
int auxlcd_parbus_write(struct auxlcd_parbus *bus, bool select, u8 byte)
{
	struct gpio_descs *data = bus->data;
	unsigned long levels = byte >> (BITS_PER_BYTE - data->ndescs);
	int ret;

	ret = set_direction(bus, false);
	if (ret)
		return ret;
	ret = gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	if (ret)
		return ret;
	begin_strobe(bus, bus->write_strobe, select);
	end_strobe(bus, bus->write_strobe);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_parbus_write, AUXLCD_NAMESPACE);

/**
 * auxlcd_parbus_read() - run one read cycle
 * @bus: a bus that can read
 * @select: true for data, false for the status
 *
 * Return: the byte, or from a narrow bus its bits 4 to 7; or the GPIOs' error.
 */
int auxlcd_parbus_read(struct auxlcd_parbus *bus, bool select)
{
	struct gpio_descs *data = bus->data;
	unsigned long levels = 0;
	int ret = set_direction(bus, true);

	if (ret)
		return ret;
	begin_strobe(bus, bus->read_strobe, select);
	ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, &levels);
	end_strobe(bus, bus->read_strobe);
	if (ret)
		return ret;
	return levels << (BITS_PER_BYTE - data->ndescs);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_parbus_read, AUXLCD_NAMESPACE);

MODULE_DESCRIPTION("6800 and 8080 buses on GPIOs, for auxlcd displays");
MODULE_LICENSE("GPL");
