/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "picture.h"
#include "readers.h"
#include "util.h"

#define EXIT_NO_DISPLAY 3
#define EXIT_NO_CHOICE 4

#define MAX_COLUMNS 40
#define MAX_ROWS 16

enum kind { TEXT = 1, PIXELS = 2 };

struct display {
	enum kind kind;
	char name[16]; /* lcdN or oledN */
	char node[32];
	char sysfs[64]; /* the folder of its attributes */
	int columns;	/* in characters, also on a framebuffer */
	int rows;
	int width; /* a framebuffer's pixels */
	int height;
};

/* main.c */

/* The value of --NAME, "" for a flag, or NULL if it was not given. */
const char *option(const char *name);
long number(const char *what, const char *text, long min, long max);
long number_option(const char *name, long min, long max, long fallback);
/* The index in @words, which end with NULL. */
int choice(const char *what, const char *text, const char *const *words);
bool on_or_off(const char *text);
/* Ends the program with errno's text, and the cure if there is a usual one. */
_Noreturn void fail(const char *path);

/* displays.c */

size_t find_displays(struct display **displays);
/* The one that --display names, or the first of those @kinds. */
const struct display *choose_display(unsigned int kinds);
bool is_online(const struct display *display);

/* input.c */

struct bytes read_input(const char *path, size_t limit);
struct text read_text(const char *path);
/* From --file, or else @words, or else standard input. */
struct text text_argument(char **words);
char *to_utf8(struct text text);

/* page.c, canvas.c */

struct page {
	uint32_t cells[MAX_ROWS][MAX_COLUMNS]; /* 0 is a space */
};

/* Sends rows @first to @first + @count - 1, and waits until they are on the glass. */
void show_page(const struct display *display, const struct page *page, int first, int count);
void send_to_text(const struct display *display, const void *bytes, size_t length);
/* Composes accents, and makes controls harmless. */
struct text printable(struct text text);
void draw_character(uint32_t character, uint8_t rows[CELL_HEIGHT]);

void canvas_read(const struct display *display, struct picture *picture);
void canvas_write(const struct display *display, const struct picture *picture, int top,
		  int height);
void canvas_put_page(struct picture *picture, const struct display *display,
		     const struct page *page);

/* widgets.c */
void parse_glyph(char **words, char hex[2 * CELL_HEIGHT + 1]);

/* gpiod.c; both return -1 with errno set */
int gpo_get(const char *chip, unsigned int line);
int gpo_set(const char *chip, unsigned int line, bool level);

/* send.c */
size_t command_by_name(char **words, uint8_t *bytes);
void list_module_commands(void);

/* save.c: goes on only if the person agrees, or gave --yes, or @risk is NULL. */
void confirm(const char *risk);

/* ports.c */
const char *port_option(const char *name);
bool load_port(const char *port);

/* The subcommands. @words ends with NULL. */
int do_attach(char **words);
int do_bar(char **words);
int do_brightness(char **words);
int do_contrast(char **words);
int do_digits(char **words);
int do_doctor(char **words);
int do_glyph(char **words);
int do_gpo(char **words);
int do_image(char **words);
int do_keys(char **words);
int do_list(char **words);
int do_marquee(char **words);
int do_menu(char **words);
int do_print(char **words);
int do_save(char **words);
int do_screenshot(char **words);
int do_send(char **words);
int do_test(char **words);

/* help.c */

struct subcommand {
	const char *name;
	int (*run)(char **words);
	int min_words;
	int max_words;
	const char *options; /* the names that it takes, each between spaces */
	const char *usage;
	const char *summary;
	const char *details;
};

extern const struct subcommand subcommands[];

void print_help(const struct subcommand *subcommand);

#endif
