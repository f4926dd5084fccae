// SPDX-License-Identifier: GPL-2.0
/* A display on I2C: tries a driver on it, and corrects the settings by what the person sees. */

#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "lcdctl/draw.h"
#include "lcdctl/fail.h"
#include "lcdctl/i2c-attach.h"
#include "lcdctl/pattern.h"
#include "questions.h"
#include "record.h"
#include "ways.h"

#define GIVE_UP "Give up on this display"

struct trial {
	const struct sighting *sighting;
	const struct guess *guess;
	struct i2c_display wanted;
	char model[32];
	const char *size; /* of a character display */
	struct display display;
};

/* What takes a display that is only being tried from its driver, ready for a signal's handler. */
static struct {
	struct string path;
	char address[8];
} undo;

static void end_trial(void)
{
	/* It only opens, writes and closes. */
	if (*undo.address)
		/* NOLINTNEXTLINE(bugprone-signal-handler) */
		write_text(undo.path.text, undo.address);
	*undo.address = 0;
}

static void end_trial_and_die(int number)
{
	end_trial();
	signal(number, SIG_DFL);
	raise(number);
}

static void show(struct trial *trial)
{
	struct surface surface;
	struct error error;

	if (!surface_open_whole(&surface, &trial->display, &error))
		fail_with(&error);
	show_pattern(&surface);
	finish_drawing(&surface);
}

static void try_out(struct trial *trial)
{
	struct error error;

	end_trial();
	undo.path = string_of("%s/delete_device", bus_folder(trial->wanted.bus).text);
	snprintf(undo.address, sizeof(undo.address), "0x%02x", trial->wanted.address);
	trial->wanted.model = trial->model;
	if (!i2c_attach(&trial->wanted, &trial->display, &error))
		fail_with(&error);
	show(trial);
}

static const struct guess *ask_kind(const struct sighting *sighting)
{
	static const char *const kinds[I2C_KINDS] = {
		[KIND_SMALL_OLED] = "A graphic OLED of up to 1.3 inches",
		[KIND_LARGE_OLED] = "A larger graphic OLED, such as the DG223A",
		[KIND_PCF8574] = "A character LCD with the usual backpack (PCF8574)",
		[KIND_MCP23008] = "A character LCD with Adafruit's backpack (MCP23008)",
		[KIND_ORBITAL] = "A Matrix Orbital module",
	};
	const struct guess *guesses[I2C_KINDS + 1] = { NULL };
	const char *answers[I2C_KINDS + 2] = { NULL };
	int count = 0;

	for (const struct guess *const *guess = sighting->guesses; *guess; guess++) {
		if (count && guesses[count - 1]->kind == (*guess)->kind)
			continue;
		guesses[count] = *guess;
		answers[count++] = kinds[(*guess)->kind];
	}
	answers[count] = "None of these, or I do not know: leave it alone";
	return guesses[pick(
		string_of(
			"%s at 0x%02x on i2c-%d. What have you connected?\n"
			"Your answer lets me write to it, which could upset another kind of chip.",
			sighting->presence == PRESENT ? "Something answers" : "I cannot look",
			sighting->address, sighting->bus.number)
			.text,
		answers)];
}

static bool reads_back(const struct sighting *sighting)
{
	struct i2c_bus wire;
	struct error error;
	bool is_sh1106;

	if (!i2c_open(&wire, sighting->bus.number, &error))
		fail_with(&error);
	is_sh1106 = i2c_is_sh1106(&wire, sighting->address);
	close(wire.fd);
	return is_sh1106;
}

/* Each answer starts with the model's name. Returns false if the person gives up. */
static bool ask_panel(struct trial *trial)
{
	static const char *const small[] = {
		"ssd1306-128x32  0.91 inches, long and thin",
		"ssd1306-128x64  0.96 inches",
		"sh1106-128x64   1.3 inches",
		"ssd1315-128x64  0.96 inches, if the ssd1306 stays dim",
		"ssd1306-96x16   0.69 inches",
		"ssd1306-64x48   0.66 inches",
		"ssd1306-64x32   0.49 inches",
		"ssd1306-72x40   0.42 inches",
		GIVE_UP,
		NULL
	};
	static const char *const large[] = {
		"ssd1309-128x64  1.54 or 2.42 inches",
		"ssd1305-128x64  Adafruit's 2.42 inches",
		"ssd1305-128x32  2.23 inches",
		"ssd1309-128x32  2.23 inches, if the other is off centre",
		GIVE_UP,
		NULL
	};
	const char *const *panels = trial->guess->kind == KIND_SMALL_OLED ? small : large;
	const char *const *chosen = panels + pick("Which size is the glass?", panels);

	snprintf(trial->model, sizeof(trial->model), "%.*s", (int)strcspn(*chosen, " "), *chosen);
	return chosen[1];
}

static bool fit_oled(struct trial *trial)
{
	static const char *const sights[] = {
		"A whole frame, and the word Up with an arrow, in clean letters",
		"The same, but upside down",
		"Broken or squashed letters, a part of the frame, noise or nothing", NULL
	};

	if (trial->guess->kind == KIND_SMALL_OLED && reads_back(trial->sighting))
		snprintf(trial->model, sizeof(trial->model), "sh1106-128x64");
	for (;;) {
		int sight;

		try_out(trial);
		sight = pick("What does the display show?", sights);
		if (sight == 1) {
			trial->wanted.rotate = trial->wanted.rotate ? NULL : "180";
			try_out(trial);
		}
		if (sight < 2)
			return true;
		if (!ask_panel(trial))
			return false;
	}
}

static bool ask_size(struct trial *trial)
{
	static const char *const sizes[] = { "20x4", "16x2", "16x4", "20x2",  "8x2",
					     "12x2", "24x2", "40x2", "8x1",   "16x1",
					     "20x1", "24x1", "40x1", GIVE_UP, NULL };
	const char *const *chosen = sizes + pick("How many columns and rows has it?", sizes);

	trial->size = *chosen;
	snprintf(trial->model, sizeof(trial->model), "hd44780-%s%.4s",
		 trial->guess->kind == KIND_MCP23008 ? "mcp-" : "", *chosen);
	return chosen[1];
}

/* Returns false if the person sees the pattern wrong. */
static bool ask_rom(struct trial *trial)
{
	static const char *const charsets[] = { NULL, "a02", "european", "ascii" };
	static const char *const sights[] = { "A Japanese letter, like a T that leans",
					      "A small raised 2",
					      "A degree sign",
					      "Another one",
					      "The rows are still not right",
					      NULL };
	size_t sight = pick("Which character follows the 1 in the first row?", sights);

	if (sight < ARRAY_SIZE(charsets))
		trial->wanted.charset = charsets[sight];
	return sight < ARRAY_SIZE(charsets);
}

static bool fit_lcd(struct trial *trial)
{
	static const char *const wirings[] = { "lcm1602", "mjkdz", "electrofun", "joy-it", NULL };
	static const char *const sights[] = {
		"Each row starts with its number, and ends with > at the right edge",
		"Rows like that, but they do not fit the glass", "No text, or the light is off",
		NULL
	};
	const char *const *next_wiring = wirings;

	puts("If no text shows, first turn the screw on the backpack from one end to the other.");
	for (;;) {
		int sight;

		try_out(trial);
		sight = pick("What does the display show?", sights);
		if (sight == 2) {
			if (trial->guess->kind == KIND_MCP23008 || !*next_wiring)
				return false;
			trial->wanted.wiring = *next_wiring++;
			printf("Trying a backpack that is wired as %s.\n", trial->wanted.wiring);
			continue;
		}
		if (sight == 1 && !ask_size(trial))
			return false;
		if (sight == 1)
			try_out(trial);
		if (ask_rom(trial))
			break;
	}
	if (trial->wanted.charset)
		try_out(trial);
	return true;
}

static bool fit(struct trial *trial)
{
	if (trial->guess->kind == KIND_SMALL_OLED || trial->guess->kind == KIND_LARGE_OLED)
		return fit_oled(trial);
	if (trial->guess->kind != KIND_ORBITAL)
		return fit_lcd(trial);
	/* It tells its driver all that there is to know. */
	try_out(trial);
	return true;
}

static void add_option(struct string *line, char separator, const char *name, const char *value)
{
	if (value)
		*line = string_of("%s%c%s=%s", line->text, separator, name, value);
}

static void add_options(struct string *line, char separator, const struct i2c_display *wanted)
{
	add_option(line, separator, "wiring", wanted->wiring);
	add_option(line, separator, "rotate", wanted->rotate);
	add_option(line, separator, "charset", wanted->charset);
}

static struct string overlay_line(const struct trial *trial)
{
	struct string line = string_of("dtoverlay=%s", trial->guess->overlay);

	if (*trial->display.twin || trial->display.kind == PIXELS)
		line = string_of("dtoverlay=ssd1309fb-i2c,panel=%s", trial->model);
	else if (trial->size)
		line = string_of("%s,width=%d,height=%d", line.text, trial->display.columns,
				 trial->display.rows);
	line = string_of("%s%s", line.text, overlay_position(trial->sighting, trial->guess).text);
	add_options(&line, ',', &trial->wanted);
	return line;
}

static bool record(const struct trial *trial, bool agreed)
{
	struct string line = string_of(" model=%s", trial->model);

	if (trial->sighting->bus.has_overlays) {
		line = overlay_line(trial);
		return record_in_config((const char *const[]){ line.text, NULL }, agreed);
	}
	add_options(&line, ' ', &trial->wanted);
	return record_in_ports(i2c_place(trial->wanted.bus, trial->wanted.address).text, line.text,
			       agreed);
}

enum outcome set_up_i2c(const struct sighting *sighting, bool agreed, struct display *display)
{
	struct trial trial = { .sighting = sighting,
			       .guess = ask_kind(sighting),
			       .wanted = { .bus = sighting->bus.number,
					   .address = sighting->address } };

	if (!trial.guess)
		return NOT_SET_UP;
	snprintf(trial.model, sizeof(trial.model), "%s", trial.guess->device);
	atexit(end_trial);
	signal(SIGINT, end_trial_and_die);
	signal(SIGTERM, end_trial_and_die);
	signal(SIGHUP, end_trial_and_die);
	if (!fit(&trial) || !record(&trial, agreed)) {
		end_trial();
		return NOT_SET_UP;
	}
	*undo.address = 0;
	*display = trial.display;
	return WORKS_NOW;
}
