/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMPAT_GPIO_H
#define COMPAT_GPIO_H

#include <linux/gpio/driver.h>

/* Output-only chips set a level with their direction_output() callback. */
#ifdef COMPAT_GPIO_VOID_SET
static inline void compat_gpio_set(struct gpio_chip *chip, unsigned int line,
				   int value)
{
	chip->direction_output(chip, line, value);
}
#else
static inline int compat_gpio_set(struct gpio_chip *chip, unsigned int line,
				  int value)
{
	return chip->direction_output(chip, line, value);
}
#endif

#endif
