/* SPDX-License-Identifier: GPL-2.0 */
/* What the manuals leave open, and how the owner of a real display can settle each point. */
#ifndef HARDWARE_CHECKS_H
#define HARDWARE_CHECKS_H

#include "display/display.h"

enum subject {
	ORBITAL = BIT(0),
	ORBITAL_I2C = BIT(1),
	ORBITAL_SERIAL = BIT(2),
	ADAFRUIT = BIT(3),
	SOC1602B = BIT(4),
	SOC1602B_SPI = BIT(5),
	SOC1602B_GPIOS = BIT(6),
	LCD = BIT(7),
	LCD_BACKPACK = BIT(8),
	DG223A = BIT(9),
	SMALL_OLED = BIT(10),
	GRAPHIC = BIT(11),
	CHARACTER = BIT(12),
	SOC1602B_WHOLE_BYTES = BIT(13),
};

/* What a check changes: the command that prints it, and the one that sets it to $BEFORE. */
struct setting {
	const char *get;
	const char *set;
	const char *caveat; /* why it may not come back as it was, or NULL */
};

struct hardware_check {
	enum subject subject;
	const char *question;
	const char *commands; /* for the shell; NULL if lcdctl must not run this check */
	const char *by_hand;  /* what the person does; may be NULL */
	const char *right_if;
	bool saves; /* it changes the module for good */
	const struct setting *changes;
};

/* They end with one that has no question. */
extern const struct hardware_check hardware_checks[];

void print_hardware_checks(void);
/* All but what a right driver shows. */
void describe_check(const struct hardware_check *check, FILE *stream);
bool check_applies(const struct hardware_check *check, const struct display *display);
/* These are empty where sysfs does not say. */
struct string display_driver(const struct display *display);
struct string display_bus(const struct display *display);
struct string display_chip(const struct display *display);

#endif
