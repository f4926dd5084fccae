// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "hardware-checks.h"

#define CELLS_OF_FOUR_GPIOS 12

/* A Matrix Orbital module does not tell the levels with which it started. */
static const struct setting output = {
	"lcdctl gpo 1", "lcdctl gpo 1 $(echo $BEFORE | sed s/unknown/off/)",
	"If output 1 is on only because the module starts so, this leaves it off."
};
static const struct setting saved_brightness = {
	"lcdctl brightness", "lcdctl brightness $(echo $BEFORE | sed s/unknown/255/)",
	"If no brightness has been set since the module started, this leaves it at 255."
};
static const struct setting brightness = { "lcdctl brightness", "lcdctl brightness $BEFORE", NULL };
static const struct setting charset = { "cat $SYS/charset", "echo $BEFORE > $SYS/charset", NULL };
/* The display is always put back on, in case the check is interrupted while it is off. */
static const struct setting power = { "echo on", "lcdctl $BEFORE", NULL };
/* The cursor's state cannot be read, so it is put back to its default, which is off. */
static const struct setting cursor = { "echo c", "printf '\\033[L%s' $BEFORE > $LCD", NULL };

/* clang-format off */
const struct hardware_check hardware_checks[] = {
	{ ORBITAL, "Its character ROM",
	  "lcdctl test", NULL,
	  "The sign after the 1 is ｲ on an OLED, and ｲ or ° on the others", false, NULL },
	{ ORBITAL, "Output on and off are not swapped",
	  "lcdctl gpo 1 on", NULL,
	  "The pin has 5 V", false, &output },
	{ ORBITAL, "It keeps up with unpaced bytes",
	  "seq -s \"$(printf '\\f')\" 100000 > $LCD", NULL,
	  "100000 shows, alone", false, NULL },
	{ ORBITAL, "A refresh leaves the outputs steady",
	  "lcdctl gpo 1 on", "Watch the pin with an oscilloscope for a minute",
	  "No dip", false, &output },
	{ ORBITAL, "The number of brightness steps",
	  "for n in 1 16 32 64 128 192 255; do lcdctl brightness $n; sleep 0.5; done", NULL,
	  "It brightens at every step", false, &saved_brightness },
	{ ORBITAL, "The form of a 1-Wire reply",
	  NULL, "`lcdctl send onewire 1 8 64 0x33`, with one probe",
	  "`23 2a`, a length, `31 00`, then its address", false, NULL },
	{ ORBITAL, "It answers while it saves",
	  NULL, "`lcdctl save brightness 200`",
	  "It takes under half a second", true, NULL },
	{ ORBITAL, "12 or 25 codes in FE D5",
	  NULL, "`lcdctl save key-codes ABCDEFGHIJKL abcdefghijkl`",
	  "No stray text, and the keys work", true, NULL },
	{ ORBITAL, "Unlocking under the command lock",
	  NULL, "Only if you can risk it: `lcdctl save lock commands`, then `none`",
	  "`online` returns to 1", true, NULL },
	{ ORBITAL_I2C, "I2C at speed, and clock stretching",
	  "seq -s \"$(printf '\\f')\" 100000 > $LCD; dmesg | tail", NULL,
	  "No \"offline\"", false, NULL },
	{ ORBITAL_I2C, "Whether it reports that a key was let go",
	  "lcdctl keys --all --timeout 10", "Tap a key, and then hold one",
	  "The held key repeats, and shows \"up\" when you let go", false, NULL },
	{ ORBITAL_SERIAL, "Keys arrive while it answers other questions",
	  NULL, "Read a 1-Wire probe in a loop, and type for a minute into `lcdctl keys`",
	  "No key is late", false, NULL },
	{ ORBITAL_SERIAL, "The codes for 1200 and 2400 baud, and the FE A4 divisor",
	  NULL, "`lcdctl save baud 2400`, then `13500`",
	  "Text still shows. If not, the module may be at 23810 baud, or at 6750", true, NULL },
	{ ORBITAL_SERIAL, "The OK162-12-USB's product ID",
	  NULL, "`lsusb`",
	  "`1b3d:012d`", false, NULL },
	{ ADAFRUIT, "It is recognised on USB",
	  "lcdctl list", "Plug it in first",
	  "The model is Adafruit", false, NULL },
	{ SOC1602B, "Start-up after a warm restart",
	  NULL, "`reboot`, several times",
	  "The rows are in order", false, NULL },
	{ SOC1602B, "Dimming at 3.3 V",
	  "lcdctl print Dim; lcdctl brightness 50", NULL,
	  "Dim, and legible", false, &brightness },
	{ SOC1602B_WHOLE_BYTES, "Whether it has the fourth font table",
	  "echo european > $SYS/charset; lcdctl test", NULL,
	  "The sign after the 1 is °", false, &charset },
	{ SOC1602B_SPI, "The clock is slow enough on a fast CPU",
	  "seq -s \"$(printf '\\f')\" 1000 > $LCD", NULL,
	  "1000 shows, alone", false, NULL },
	{ SOC1602B_SPI, "Padded serial frames",
	  NULL, "`dtoverlay=ws0010-spi,spi0-0`",
	  "Text shows", false, NULL },
	{ SOC1602B_GPIOS, "Every strobe arrives, on a Pi 5 too",
	  "seq -s \"$(printf '\\f')\" 1000 > $LCD", NULL,
	  "1000 shows, alone", false, NULL },
	{ SOC1602B_GPIOS, "Which of pins 5 and 6 is /WR",
	  NULL, "`dtoverlay=ws0010-parallel,i8080`",
	  "Text shows", false, NULL },
	{ SOC1602B_GPIOS, "A module that has gone reads busy",
	  NULL, "With `rw_pin=`, unplug the module and write to it",
	  "`online` turns 0", false, NULL },
	{ LCD, "Its size and the addresses of its rows",
	  "lcdctl test", NULL,
	  "Each row starts with its number, and ends with >", false, NULL },
	{ LCD, "Its character ROM",
	  "lcdctl test", NULL,
	  "The sign after the 1 is that of the charset which is set", false, NULL },
	{ LCD, "A clone keeps up with the datasheet's timing",
	  "seq -s \"$(printf '\\f')\" 1000 > $LCD", NULL,
	  "1000 shows, alone", false, NULL },
	{ LCD, "The light's wiring and polarity",
	  "lcdctl print Light; lcdctl brightness 0; sleep 2; lcdctl brightness 255", NULL,
	  "The light goes off and comes on, and the text stays", false, &brightness },
	{ LCD, "A clone takes the refresh that puts it back in step",
	  "lcdctl print Still", "Watch it for half a minute",
	  "No character changes or moves", false, NULL },
	{ LCD, "It starts from any state",
	  NULL, "`reboot`, several times",
	  "The text is right each time", false, NULL },
	{ LCD_BACKPACK, "The expander takes a long message",
	  "lcdctl print --wrap -- \"$(seq -s ' ' 40)\"", NULL,
	  "The numbers are in order, with none missing", false, NULL },
	{ LCD_BACKPACK, "It heals from a lost nibble",
	  NULL, "Pull out SDA for a moment while text changes",
	  "The text is right within `refresh_seconds`", false, NULL },
	{ LCD_BACKPACK, "It works above its rated 100 kHz",
	  NULL, "`speed=400000` on the overlay's line",
	  "Text shows", false, NULL },
	{ DG223A, "Which chip is fitted, and the glass's wiring",
	  "lcdctl test", NULL,
	  "The frame is whole", false, NULL },
	{ SMALL_OLED, "The chip is the one that was sold, and the screen is the one that `panel=` names",
	  "lcdctl test", NULL,
	  "The frame is whole, with no noise and no missing rows", false, NULL },
	{ SMALL_OLED, "The charge pump starts again after a sleep",
	  "lcdctl print Awake; lcdctl off; sleep 1; lcdctl on", NULL,
	  "The text comes back as bright as before", false, &power },
	{ GRAPHIC, "Scrolling by the start line",
	  "for n in $(seq 20); do seq $n $((n + 7)) | lcdctl print; sleep 0.2; done", NULL,
	  "The numbers move up, and no row tears or shows twice", false, NULL },
	{ GRAPHIC, "The range of brightness",
	  "lcdctl print Bright; for n in 1 64 128 255; do lcdctl brightness $n; sleep 0.5; done", NULL,
	  "It brightens at every step, and shows at the first", false, &brightness },
	{ GRAPHIC, "A refresh is invisible",
	  "lcdctl print Still", "Watch it for a minute",
	  "No flicker", false, NULL },
	{ GRAPHIC, "The console leaves it to a monitor",
	  NULL, "`reboot` several times with a monitor plugged in",
	  "The login prompt is always on the monitor", false, NULL },
	{ CHARACTER, "A refresh is invisible",
	  "printf '\\fStill\\033[LC' > $LCD", "Watch it for a minute",
	  "No flicker, and the cursor stays put", false, &cursor },
	{ 0 }
};
/* clang-format on */

static struct string link_name(const struct display *display, const char *link)
{
	char real[PATH_MAX];

	if (!realpath(string_of("%s/%s", display->device, link).text, real))
		return (struct string){ "" };
	return string_of("%s", last_part(real));
}

struct string display_driver(const struct display *display)
{
	return link_name(display, "driver");
}

struct string display_bus(const struct display *display)
{
	return link_name(display, "subsystem");
}

struct string display_chip(const struct display *display)
{
	struct string chip = read_line("%s/of_node/compatible", display->device);

	return *chip.text ? chip : read_line("%s/name", display->device);
}

static bool has_four_data_lines(const struct display *display)
{
	size_t length = 0;

	free(read_whole(string_of("%s/of_node/data-gpios", display->device).text, &length));
	return length == CELLS_OF_FOUR_GPIOS * sizeof(uint32_t);
}

static unsigned int subjects_of(const struct display *display)
{
	struct string driver = display_driver(display), chip = display_chip(display);
	bool on_i2c = !strcmp(display_bus(display).text, "i2c");
	bool on_spi = !strcmp(display_bus(display).text, "spi");

	if (display->kind == PIXELS &&
	    (strstr(chip.text, "1305-128x32") || strstr(chip.text, "1309-128x32")))
		return GRAPHIC | DG223A;
	if (display->kind == PIXELS)
		return GRAPHIC | SMALL_OLED;
	/*
	 * Adafruit's backpack saves every change of brightness, so Matrix Orbital's checks
	 * would wear its EEPROM.
	 */
	if (!strcmp(display->model, "Adafruit"))
		return CHARACTER | ADAFRUIT;
	if (starts_with(driver.text, "mtxorb"))
		return CHARACTER | ORBITAL | (on_i2c ? ORBITAL_I2C : ORBITAL_SERIAL);
	if (starts_with(driver.text, "ws0010"))
		return CHARACTER | SOC1602B | (on_spi ? SOC1602B_SPI : SOC1602B_GPIOS) |
		       (has_four_data_lines(display) ? 0 : SOC1602B_WHOLE_BYTES);
	if (starts_with(driver.text, "hd44780"))
		return CHARACTER | LCD | (on_i2c ? LCD_BACKPACK : 0);
	return CHARACTER;
}

bool check_applies(const struct hardware_check *check, const struct display *display)
{
	return check->subject & subjects_of(display);
}

void print_hardware_checks(void)
{
	static const char *const subjects[] = {
		"Matrix Orbital",
		"Matrix Orbital on I2C",
		"Matrix Orbital on a serial line",
		"Adafruit backpack",
		"SOC1602B",
		"SOC1602B on its serial bus",
		"SOC1602B on GPIOs",
		"HD44780",
		"HD44780 on a backpack",
		"DG223A",
		"SSD1306 and SH1106",
		"Graphic displays",
		"Character displays",
		"SOC1602B with eight data lines or on its serial bus",
	};

	for (const struct hardware_check *check = hardware_checks; check->question; check++) {
		if (check == hardware_checks || check->subject != check[-1].subject)
			printf("## %s\n\n", subjects[__builtin_ctz(check->subject)]);
		describe_check(check, stdout);
		printf("Right if: %s\n\n", check->right_if);
	}
}

void describe_check(const struct hardware_check *check, FILE *stream)
{
	fprintf(stream, "Open point: %s\n", check->question);
	if (check->commands)
		fprintf(stream, "Commands: %s\n", check->commands);
	if (check->by_hand)
		fprintf(stream, "By hand: %s\n", check->by_hand);
}
