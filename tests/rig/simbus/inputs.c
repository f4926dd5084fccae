// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO inputs with interrupts, for Linux's own drivers of buttons and knobs.
 * All start high. Writing a pin's number to the attribute flip changes its level.
 */

#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "board.h"

#define PINS 32

struct sim_inputs {
	struct gpio_chip chip;
	unsigned long low;
};

static int sim_inputs_get(struct gpio_chip *chip, unsigned int pin)
{
	struct sim_inputs *inputs = gpiochip_get_data(chip);

	return !test_bit(pin, &inputs->low);
}

static int sim_inputs_input(struct gpio_chip *chip, unsigned int pin)
{
	return 0;
}

static int sim_inputs_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return GPIO_LINE_DIRECTION_IN;
}

static void sim_inputs_mask(struct irq_data *data)
{
}

/* Both edges always interrupt, which is what those drivers ask for. */
static int sim_inputs_set_type(struct irq_data *data, unsigned int type)
{
	return 0;
}

static const struct irq_chip sim_inputs_irqs = {
	.name = "siminputs",
	.irq_mask = sim_inputs_mask,
	.irq_unmask = sim_inputs_mask,
	.irq_set_type = sim_inputs_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static ssize_t flip_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct sim_inputs *inputs = dev_get_drvdata(dev);
	unsigned int pin;

	if (kstrtouint(buf, 10, &pin) || pin >= PINS)
		return -EINVAL;
	change_bit(pin, &inputs->low);
	generic_handle_domain_irq_safe(inputs->chip.irq.domain, pin);
	return count;
}
static DEVICE_ATTR_WO(flip);

static struct attribute *sim_inputs_attrs[] = { &dev_attr_flip.attr, NULL };
ATTRIBUTE_GROUPS(sim_inputs);

static int sim_inputs_probe(struct platform_device *pdev)
{
	struct sim_inputs *inputs = devm_kzalloc(&pdev->dev, sizeof(*inputs), GFP_KERNEL);
	struct gpio_chip *chip;

	if (!inputs)
		return -ENOMEM;
	platform_set_drvdata(pdev, inputs);
	chip = &inputs->chip;
	chip->label = "siminputs";
	chip->parent = &pdev->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = PINS;
	chip->get = sim_inputs_get;
	chip->direction_input = sim_inputs_input;
	chip->get_direction = sim_inputs_get_direction;
	gpio_irq_chip_set_chip(&chip->irq, &sim_inputs_irqs);
	chip->irq.handler = handle_simple_irq;
	return devm_gpiochip_add_data(&pdev->dev, chip, inputs);
}

static const struct of_device_id matches[] = { { .compatible = "auxlcd,sim-inputs" }, { } };

struct platform_driver simbus_inputs_driver = {
	.probe = sim_inputs_probe,
	.driver = { .name = "siminputs", .of_match_table = matches,
		    .dev_groups = sim_inputs_groups },
};
