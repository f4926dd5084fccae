// SPDX-License-Identifier: GPL-2.0
/* The general purpose outputs as a gpiochip. */

#include <linux/module.h>
#include <linux/property.h>

#include <compat/gpio.h>

#include "mtxorb.h"

static int mtxorb_gpo_request(struct gpio_chip *chip, unsigned int line)
{
	struct mtxorb *mo = gpiochip_get_data(chip);
	int ret = 0;

	mutex_lock(&mo->header.lock);
	if (mo->header.outputs) {
		__set_bit(line, &mo->header.requested);
		__set_bit(line, &mo->header.fresh);
	} else {
		ret = -EBUSY;
	}
	mutex_unlock(&mo->header.lock);

	if (ret)
		dev_info_ratelimited(mo->dev, "GPO%u is a keypad pin while header_mode is keypad\n",
				     line + 1);
	return ret;
}

static void mtxorb_gpo_free(struct gpio_chip *chip, unsigned int line)
{
	struct mtxorb *mo = gpiochip_get_data(chip);

	mutex_lock(&mo->header.lock);
	__clear_bit(line, &mo->header.requested);
	mutex_unlock(&mo->header.lock);
}

static int mtxorb_gpo_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

/* Without this, gpiolib logs a warning for each attempt. */
static int mtxorb_gpo_refuse_input(struct gpio_chip *chip, unsigned int line)
{
	return -EINVAL;
}

static int mtxorb_gpo_get(struct gpio_chip *chip, unsigned int line)
{
	struct mtxorb *mo = gpiochip_get_data(chip);

	return test_bit(line, &mo->header.levels);
}

/*
 * Waits for the wire, so that a pulse is never merged away. After an error the
 * level is sent when the module is back, unless that error fails the request.
 */
static int mtxorb_gpo_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct mtxorb *mo = gpiochip_get_data(chip);
	struct mtxorb_header *header = &mo->header;
	bool was_chosen, was_on;
	int ret;

	mutex_lock(&header->lock);
	was_chosen = __test_and_set_bit(line, &header->chosen);
	was_on = test_bit(line, &header->levels);
	assign_bit(line, &header->levels, value);
	mutex_unlock(&header->lock);

	ret = auxlcd_sync(mo->lcd);

	mutex_lock(&header->lock);
	if (__test_and_clear_bit(line, &header->fresh) && ret) {
		assign_bit(line, &header->chosen, was_chosen);
		assign_bit(line, &header->levels, was_on);
	}
	mutex_unlock(&header->lock);
	return ret;
}

static void remove_names(void *node)
{
	fwnode_remove_software_node(node);
}

/*
 * With gpio_chip.names, a second display logs a collision for each line. As a
 * property the names pass quietly, so give them that way wherever possible.
 */
static int add_names(struct mtxorb *mo, struct gpio_chip *chip)
{
	static const char *const names[MTXORB_MAX_GPOS] = {
		"GPO1", "GPO2", "GPO3", "GPO4", "GPO5", "GPO6", "GPO7"
	};
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING_ARRAY("gpio-line-names", names),
		{ }
	};

	if (device_property_present(mo->dev, "gpio-line-names"))
		return 0;
	/* Its consumers find it by its node, so it must keep that. */
	if (device_property_present(mo->dev, "gpio-controller")) {
		chip->names = names;
		return 0;
	}
	chip->fwnode = fwnode_create_software_node(properties, NULL);
	return PTR_ERR_OR_ZERO(chip->fwnode) ?:
	       devm_add_action_or_reset(mo->dev, remove_names, chip->fwnode);
}

int devm_mtxorb_gpo_register(struct mtxorb *mo)
{
	struct gpio_chip *chip;

	if (!mo->model->gpos)
		return 0;

	chip = devm_kzalloc(mo->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;
	chip->label = auxlcd_name(mo->lcd);
	chip->parent = mo->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = mo->model->gpos;
	chip->can_sleep = true;
	chip->request = mtxorb_gpo_request;
	chip->free = mtxorb_gpo_free;
	chip->get_direction = mtxorb_gpo_get_direction;
	chip->direction_input = mtxorb_gpo_refuse_input;
	chip->direction_output = mtxorb_gpo_output;
	chip->get = mtxorb_gpo_get;
	chip->set = compat_gpio_set;

	return add_names(mo, chip) ?: devm_gpiochip_add_data(mo->dev, chip, mo);
}
