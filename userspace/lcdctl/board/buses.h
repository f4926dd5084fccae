/* SPDX-License-Identifier: GPL-2.0 */
/* The I2C buses, and what answers on them at the addresses that displays have. */
#ifndef BUSES_H
#define BUSES_H

#include "base/files.h"
#include "i2c-probe.h"

#define MAX_BUSES 256
#define USUAL_BUSES (-1)

enum i2c_kind {
	KIND_SMALL_OLED,
	KIND_LARGE_OLED,
	KIND_PCF8574,
	KIND_MCP23008,
	KIND_ORBITAL,
	I2C_KINDS
};

struct guess {
	enum i2c_kind kind;
	const char *what;
	const char *overlay; /* with the parameters that go before addr= */
	int usual_address;   /* which needs no addr= */
	const char *device;  /* its name for new_device */
};

struct bus {
	int number;
	char choice[256]; /* the overlay's parameter for it, after a comma */
	bool has_overlays;
	bool is_usual; /* on a Pi's header or on USB: not a monitor's, or inside a PC */
};

/* An address that is not plainly free. */
struct sighting {
	struct bus bus;
	int address;
	enum presence presence;
	const struct guess *const *guesses; /* the likeliest first; they end with NULL */
};

struct survey {
	struct sighting *sightings; /* the caller frees them */
	size_t count;
	int scanned;
	int failed;
};

struct string bus_folder(int number);
/* It writes to no chip. It prints which buses it leaves alone, and which do not work. */
struct survey survey_buses(int chosen);
/* What an overlay's line needs after the parameters of @guess, to put it where it was seen. */
struct string overlay_position(const struct sighting *sighting, const struct guess *guess);

#endif
