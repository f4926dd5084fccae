/* SPDX-License-Identifier: GPL-2.0 */
/* The table of commands (commands.c) and what runs it (decoder.c). */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "orbital.h"

/* The bits of the data lock. */
enum lock { NO_LOCK, LOCK_ADDRESS = 8, LOCK_SETTINGS = 16, LOCK_COMMANDS = 64, LOCK_DISPLAY = 128 };

enum storage {
	NEVER,	    /* changes what is in force */
	REMEMBERED, /* and the EEPROM, while Remember is on */
	ALWAYS,	    /* changes both */
	EEPROM_ONLY,
};

enum need {
	ANY = 0,
	CURRENT = 1,
	KEYPAD = 2,
	SHARED_HEADER = 4,
	LCD_GLASS = 8,
	VFD_GLASS = 16,
	DIMMER = 32,
	SERIAL_ONLY = 64,
	EXTRAS = 128,
	CLONE = 256,
};

struct command {
	uint8_t opcode;
	uint8_t length; /* of the arguments, unless command_length() overrides it */
	uint16_t needs;
	enum storage storage;
	enum lock lock;
	/* Returns false, having changed nothing, for illegal arguments. */
	bool (*run)(struct settings *settings, const uint8_t *arguments);
	/* Without @run, the command stores @value, or its one argument, at this offset. */
	uint16_t field;
	uint8_t value;
};

/* The command with @opcode, or NULL if this module lacks it. */
const struct command *command_find(uint8_t opcode);
/* How many arguments it takes, as far as the first @count tell. */
size_t command_length(const struct command *command, const uint8_t *arguments, size_t count);
/* Whether @command has come without its optional argument, so that @byte starts what follows. */
bool command_goes_without(const struct command *command, uint8_t byte);

#endif
