// SPDX-License-Identifier: GPL-2.0

#include "header.h"

static const int pins[LAST_HEADER_GPIO + 1] = { 27, 28, 3,  5,	7,  29, 31, 26, 24, 21,
						19, 23, 32, 33, 8,  10, 36, 11, 12, 35,
						38, 40, 15, 16, 18, 22, 37, 13 };

int gpio_on_pin(long pin)
{
	int gpio = LAST_HEADER_GPIO;

	while (gpio >= 0 && pins[gpio] != pin)
		gpio--;
	return gpio;
}

int pin_of_gpio(int gpio)
{
	return pins[gpio];
}
