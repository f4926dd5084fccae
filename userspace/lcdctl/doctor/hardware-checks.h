/* SPDX-License-Identifier: GPL-2.0 */
/* The open points of Documentation/hardware-checks.md. A test checks that the two agree. */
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

/* lcdctl runs a check only if its method is RUN. Its commands are the parts in backquotes. */
enum method { RUN, BY_HAND, SAVES };

/* What a check changes: the command that prints it, and the one that sets it to $BEFORE. */
struct setting {
	const char *get;
	const char *set;
	const char *caveat; /* why it may not come back as it was, or NULL */
};

struct hardware_check {
	enum subject subject;
	const char *question;
	const char *check;
	const char *right_if;
	enum method method;
	const struct setting *changes;
};

/* They end with one that has no question. */
extern const struct hardware_check hardware_checks[];

bool check_applies(const struct hardware_check *point, const struct display *display);
/* These are empty where sysfs does not say. */
struct string display_driver(const struct display *display);
struct string display_bus(const struct display *display);
struct string display_chip(const struct display *display);

#endif
