/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One process simulates one module:
 *
 *   bus (pty, socket, simbus) -> wire (faults, counts) -> chip -> glass -> views
 *
 * Nothing here is shared with the drivers, so that it can judge them.
 */
#ifndef SIM_H
#define SIM_H

#include "picture.h"
#include "util.h"

#define MAX_COLUMNS 40
#define MAX_ROWS 4

/* options.c */

/* A table of these ends with an empty one. */
struct setting {
	const char *name;
	long *value;
	long min;
	long max;
	const char *help;
	const char *const *words; /* names for 0, 1, ...; ends with NULL */
};

/* Takes NAME=VALUE, or NAME for NAME=1. Returns NULL, or what is wrong. */
const char *option_set(const char *assignment);
void options_help(void);

/* glass.c */

struct cell {
	uint32_t character;	   /* 0 for a glyph that the host drew */
	uint8_t dots[CELL_HEIGHT]; /* that glyph */
	uint8_t code;
};

struct glass {
	const struct colours *colours;
	int columns; /* 0 on a graphic display, which draws into @picture */
	int rows;
	struct cell cells[MAX_ROWS][MAX_COLUMNS];
	unsigned long changes[MAX_ROWS][MAX_COLUMNS];
	struct picture picture;
	bool lit; /* anything can be seen */
	unsigned long blackouts;
	int brightness;
	int cursor_column;
	int cursor_row;
	bool underline;
	bool blink;
};

extern struct glass glass;

void glass_put(int column, int row, const struct cell *cell);
void glass_light(bool lit);
/* What the eye sees now. */
const struct picture *glass_picture(void);

/* rom.c, font.c */

enum rom { ROM_JAPANESE, ROM_WESTERN_1, ROM_RUSSIAN, ROM_EUROPEAN };
extern const char *const rom_names[];

/* Codes 0 to 15 come from @glyphs. */
struct cell rom_cell(enum rom rom, uint8_t code, const uint8_t glyphs[8][CELL_HEIGHT]);
void font_draw(uint32_t character, uint8_t dots[CELL_HEIGHT]);

/* The chips. An operation is NULL where the hardware has no such wire. */

struct chip {
	const char *const *models;
	const struct setting *options;
	bool counts_itself; /* its bytes are not the bus's */
	void (*choose)(int model);
	void (*power_on)(void);
	void (*draw)(void);
	void (*report)(FILE *json);
	void (*mark)(void);
	void (*tick)(void);
	long (*baud)(void);
	void (*serial)(uint8_t byte);
	long (*i2c_address)(void);
	/* Returns whether it acknowledges. */
	bool (*i2c_write)(const uint8_t *bytes, size_t length);
	uint8_t (*i2c_read)(void);
	void (*spi)(const uint8_t *bytes, size_t length, long hz, int mode);
	const struct pin_events *pins;
	/* Returns false if there is no such key. */
	bool (*key)(int index, bool down);
};

extern const struct chip orbital_chip, ssd130x_chip, ws0010_chip;

/* pins.c */

extern const struct setting pin_options[];

/* Without @whole_bus, only the pins that go beside SPI or I2C. */
uint64_t pins_wired(bool whole_bus);
void pins_change(uint64_t levels, uint64_t outputs);
uint64_t pins_read(void);

/* main.c */

extern const struct chip *chip;
extern const char *model_name;
/* When the event at hand happened. */
extern int64_t now;
extern bool quitting;

void wake_at(int64_t time);
/* Calls @ready whenever @fd can be read, until it returns false; then closes @fd. */
void watch(int fd, bool (*ready)(int fd));

/* report.c */

/* The host did something that the manual forbids. */
void violation(const char *format, ...) PRINTF(1);
const char *last_violation(void);
void forget_violations(void);
void report_state(FILE *json);
void report_list(FILE *json, const char *name, const uint8_t *values, size_t count);

/* wire.c */

struct wire {
	bool powered;
	unsigned long bytes_in; /* an I2C address counts */
	unsigned long bytes_out;
	unsigned long framing_errors;
	unsigned long faults;
	int64_t last_heard;
	int64_t first_heard; /* since the last "mark" */
	int64_t last_key;
};

extern struct wire wire;
extern const struct setting wire_options[];

void wire_power(bool on);
void wire_tick(void);
bool wire_is_stalled(void);
/* Counts @length bytes from the host. False while the module cannot hear them. */
bool wire_hear(size_t length);
/* A @baud of 0 is always right. */
void wire_serial_in(const uint8_t *bytes, size_t length, long baud);
void wire_serial_out(uint8_t byte);
/* These two return false for a NAK. */
bool wire_i2c_write(const uint8_t *bytes, size_t length);
bool wire_i2c_read(uint8_t *bytes, size_t length);
void wire_spi(const uint8_t *bytes, size_t length, long hz, int mode);
void wire_parallel(bool select, uint8_t byte);
bool wire_key(int index, bool down);

/* The buses. Opening one ends the program if it fails. */

struct bus {
	void (*send)(const uint8_t *bytes, size_t length);
	/* Handles all that has arrived, and follows changes of the options. */
	void (*catch_up)(void);
};

extern struct bus bus;

const char *pty_open(const char *link);
void port_open(const char *path);
void simbus_open(const char *wiring);

/* control.c */

void control_listen(const char *path);
int control_send(const char *path, char *const *words);
int unix_connect(const char *path);

/* mirror.c */

void mirror_open(const char *device);
void mirror_draw(void);

/* terminal.c */

void terminal_open(const char *title, bool take_keys);
void terminal_draw(void);
void print_glass(FILE *file);

#endif
