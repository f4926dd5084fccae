/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A Matrix Orbital character module. Each file below uses only the files listed before it,
 * and module.c uses them all.
 */
#ifndef ORBITAL_H
#define ORBITAL_H

#include "glass.h"

#define MAX_KEYS 55
#define MAX_PROBES 32
#define BANKS 5
#define CUSTOMER_BYTES 16
#define SOLID_BLOCK 0x100

enum technology { LCD, OLED, VFD };
enum bank { BANK_STARTUP, BANK_HORIZONTAL, BANK_VERTICAL, BANK_MEDIUM };

/* The module's make-up, and its choices for the behaviour that the manuals leave open. */
struct hardware {
	long type;
	long columns;
	long rows;
	long keys;
	long gpos;
	long technology;
	long rom;
	long firmware;
	long baud;
	long address;
	long remember;
	long header;
	long gpo_number;
	long gpo_optional;
	long clone_commands;
	long key_table;
	long slow_codes;
	long a4_half;
	long more_bit;
	long polled_repeat;
	long flush_keys;
	long legacy_i2c;
	long reply_delay_ms;
	long probes;
	long probe_millidegrees;
	long onewire_residue;
	long onewire_size_error;
};

/* There are two copies of these: live has those in force, and saved those in the EEPROM. */
struct settings {
	long baud;
	uint8_t address;
	uint8_t serial_replies;
	uint8_t remember;
	uint8_t lock;
	uint8_t scroll;
	uint8_t wrap;
	uint8_t underline;
	uint8_t blink;
	uint8_t display_on;
	uint8_t minutes;
	uint8_t brightness;
	uint8_t contrast;
	uint8_t header_is_gpo;
	uint8_t gpo[8];
	uint8_t auto_transmit;
	uint8_t hold_mode;
	uint8_t typematic;
	uint8_t debounce;
	uint8_t down_codes[MAX_KEYS];
	uint8_t up_codes[MAX_KEYS];
	uint8_t glyphs[BANKS][8][CELL_HEIGHT]; /* in force: only the first, as the CGRAM */
	uint8_t startup[MAX_ROWS * MAX_COLUMNS];
	uint8_t customer[CUSTOMER_BYTES];
};

/* hardware.c */
extern struct hardware hardware;
extern struct settings live, saved;

bool is_legacy(void);
bool has_shared_header(void);
/* Whether it has Remember, the 1-Wire bridge, and saved start-up glyphs and outputs. */
long key_positions(void);
bool has_extras(void);

/* replies.c */
void replies_reset(void);
/* The module is at work for @duration before it says @bytes. */
void reply_after(int64_t duration, const uint8_t *bytes, size_t length);
void reply(const uint8_t *bytes, size_t length);
void replies_tick(void);
/* The next byte for an I2C read, or -1. */
int replies_take(void);

/* screen.c */
void screen_clear(void);
void screen_move(int column, int row);
void screen_step(int direction);
void screen_print(uint8_t byte);
void screen_set(int column, int row, uint16_t code);
void screen_show_startup(void);
void screen_draw(void);
void screen_start_timer(void);
void screen_tick(void);

/* graphs.c; columns and rows count from 0 */
void graphs_fill_banks(uint8_t banks[BANKS][8][CELL_HEIGHT]);
void graphs_horizontal(int column, int row, bool leftwards, int length);
void graphs_vertical(int column, int length);
void graphs_digit(int column, int row, int digit);

/* keypad.c */
void keypad_default_codes(struct settings *settings);
void keypad_reset(void);
void keypad_clear(void);
/* The oldest buffered code, or 0. */
uint8_t keypad_take(void);
void keypad_transmit(void);
void keypad_tick(void);
bool keypad_move(int key, bool down);

/* ds18b20.c */
uint8_t onewire_crc(const uint8_t *bytes, size_t length);
void probe_address(int probe, uint8_t address[8]);
void probes_power_on(void);
void probes_reset(void);
/* One time slot: the master writes a bit, 1 to read, and gets the line's level. */
bool probes_slot(bool bit);

/* onewire.c */
void onewire_search(void);
void onewire_transact(const uint8_t *arguments);

/* decoder.c */
void commands_power_off(void);
void commands_reset(void);
void commands_take(uint8_t byte, bool over_i2c);
void commands_forget(void);
void commands_report(FILE *json);

#endif
