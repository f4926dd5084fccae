/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's header of 40 pins. */
#ifndef HEADER_H
#define HEADER_H

#define HEADER_PINS 40
#define LAST_HEADER_GPIO 27

/* -1 if that pin is a supply or ground, or does not exist. */
int gpio_on_pin(long pin);
int pin_of_gpio(int gpio);

#endif
