/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver for Matrix Orbital character modules. Each layer calls only those
 * below it:
 *
 *   probe.c, the sysfs files, gpiochip.c, nvmem.c    the kernel's interfaces
 *   display, keypad, outputs, onewire, eeprom, raw   the link's clients, all equal
 *   link/                                            owns the wire
 *   serdev.c, i2c.c, tty-bus.c                       bytes, through struct mtxorb_bus
 *
 * models.c, commands.c and protocol.c do no I/O, and serve any layer.
 * protocol.h outlines the protocol, and link/link.h how the clients share the
 * wire. These words are used throughout:
 *
 *   module    the device, and not a kernel module
 *   glass     the module's screen
 *   legacy    with firmware before 5.0, which lacks many commands
 *   clone     another maker's lookalike, such as Adafruit's backpack
 *   raw       written by root to the attribute "command", and passed on as it is
 *   save      write a setting to the module's EEPROM
 */
#ifndef MTXORB_H
#define MTXORB_H

#include "link/link.h"

/**
 * struct mtxorb - devres of the bus's device, as are its clients
 * @link: the conversation with the module
 * @halting: the unbinding to come is a part of the system's halt
 * @lcd: the text core's display. This and the members below are constant after
 *	probe.
 * @columns: how many are in use; the user may give another size than the model's
 * @rows: how many are in use
 * @display: the client that draws on the glass
 * @outputs: the client that switches the general purpose outputs
 * @eeprom: the client that saves settings
 * @raw: the client that sends raw commands
 */
struct mtxorb {
	struct mtxorb_link link;
	bool halting;
	struct auxlcd *lcd;
	unsigned int columns;
	unsigned int rows;
	struct mtxorb_display *display;
	struct mtxorb_outputs *outputs;
	struct mtxorb_eeprom *eeprom;
	struct mtxorb_raw *raw;
};

extern const struct attribute_group mtxorb_group;
extern const struct attribute_group mtxorb_saved_group;

#endif
