// SPDX-License-Identifier: GPL-2.0
/* A display on SPI, GPIOs or a UART: asks which it is, and shows how to wire it. */

#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "lcdctl/board/boot-config.h"
#include "lcdctl/board/header.h"
#include "questions.h"
#include "record.h"
#include "ways.h"

#define MAX_PORTS 16
#define OLED_WARNING "Supply it with 3.3 V, from pin 1. On 5 V it can damage itself or the Pi."
#define OLED_WIRES                                                                      \
	{                                                                               \
		{ "D0 or SCK", 11 }, { "D1 or MOSI", 10 }, { "DC", 24 }, { "RES", 25 }, \
		{                                                                       \
			"CS", 8                                                         \
		}                                                                       \
	}
#define SOC_WARNING "Supply it with 3.3 V, from pin 1. Its jumpers must be set for this bus."
#define LCD_WARNING                                                                                \
	"Connect R/W to ground: on 5 V, the LCD would otherwise damage the Pi's pins.\n"           \
	"VDD goes to pin 2 (5 V), and V0 to the wiper of a 10k potentiometer across the supply.\n" \
	"For the light, K goes to ground, and A to 5 V through a resistor if its board has none."
#define FOUR_LINES                                                                     \
	{                                                                              \
		{ "RS", 20 }, { "E", 21 }, { "DB4", 6 }, { "DB5", 13 }, { "DB6", 19 }, \
		{                                                                      \
			"DB7", 26                                                      \
		}                                                                      \
	}

static const struct wired {
	const char *what;
	const char *lines[3];
	const char *warning;
	struct wire {
		const char *label;
		int gpio;
	} wires[7];
} displays[] = {
	{ "The DG223A, or another 2.23 inch OLED, on SPI",
	  { "dtoverlay=ssd1309fb-spi" },
	  OLED_WARNING,
	  OLED_WIRES },
	{ "A 0.96 inch OLED on SPI",
	  { "dtoverlay=ssd1309fb-spi,panel=ssd1306-128x64" },
	  OLED_WARNING,
	  OLED_WIRES },
	{ "A 1.3 inch OLED on SPI",
	  { "dtoverlay=ssd1309fb-spi,panel=sh1106-128x64" },
	  OLED_WARNING,
	  OLED_WIRES },
	{ "A 1.54 or 2.42 inch OLED on SPI",
	  { "dtoverlay=ssd1309fb-spi,panel=ssd1309-128x64" },
	  OLED_WARNING,
	  OLED_WIRES },
	{ "A 16x2 LCD on GPIOs", { "dtoverlay=hd44780-parallel" }, LCD_WARNING, FOUR_LINES },
	{ "A 20x4 LCD on GPIOs",
	  { "dtoverlay=hd44780-parallel,width=20,height=4" },
	  LCD_WARNING,
	  FOUR_LINES },
	{ "The SOC1602B on GPIOs",
	  { "dtoverlay=ws0010-parallel" },
	  SOC_WARNING " Connect R/W to ground.",
	  FOUR_LINES },
	{ "The SOC1602B on its serial bus",
	  { "dtoverlay=ws0010-spi" },
	  SOC_WARNING,
	  { { "SCL", 11 }, { "SDI", 10 }, { "/CS", 8 } } },
	{ "A Matrix Orbital module on the UART",
	  { "enable_uart=1", "dtoverlay=mtxorb-uart" },
	  "It leaves the factory set to RS-232, which destroys a Pi's pins. Move its jumpers to TTL.\n"
	  "Even then it has 5 V, so Rx and Tx need a level shifter. Supply it from pin 2.",
	  { { "Rx", 14 }, { "Tx", 15 } } },
};

static void show_wiring(const struct wired *display)
{
	printf("\nSwitch the power off before you wire it.\n%s\n\n  %-12spin 6\n", display->warning,
	       "Ground");
	for (const struct wire *wire = display->wires; wire->label; wire++)
		printf("  %-12spin %d (GPIO %d)\n", wire->label, pin_of_gpio(wire->gpio),
		       wire->gpio);
}

static void warn_of_console(void)
{
	struct boot_config config;
	struct string path;

	read_boot_config(&config);
	path = boot_cmdline_path(&config);
	if (strstr(read_line("%s", path.text).text, "console=serial0"))
		printf("\nAlso remove the word that starts with console=serial0 from %s,\n"
		       "or the module takes the kernel's messages for commands.\n",
		       path.text);
	boot_config_free(&config);
}

static enum outcome ask_overlay(bool agreed)
{
	const char *answers[ARRAY_SIZE(displays) + 2] = { [ARRAY_SIZE(displays)] =
								  "None of these" };
	size_t chosen;

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		answers[i] = displays[i].what;
	chosen = pick("A display on SPI, GPIOs or a UART cannot be looked for. Which have you?",
		      answers);
	if (chosen == ARRAY_SIZE(displays))
		return NOT_SET_UP;
	show_wiring(&displays[chosen]);
	if (!record_in_config(displays[chosen].lines, agreed))
		return NOT_SET_UP;
	if (starts_with(displays[chosen].lines[0], "enable_uart"))
		warn_of_console();
	return WORKS_AFTER_REBOOT;
}

static enum outcome ask_port(bool agreed, struct display *display)
{
	const char *answers[MAX_PORTS + 2] = { NULL };
	enum outcome outcome = NOT_SET_UP;
	glob_t ports = { 0 };
	int count = 0, chosen;

	puts("This system has no overlays, so a display on SPI or GPIOs needs a device tree of your own.");
	add_matches(machine_path("/dev/tty{S,AMA}[0-9]*").text, &ports);
	/* A port of type 0 has no chip behind it. */
	for (size_t i = 0; i < ports.gl_pathc && count < MAX_PORTS; i++)
		if (atoi(read_line("%s/sys/class/tty/%s/type", machine_root(),
				   last_part(ports.gl_pathv[i]))
				 .text))
			answers[count++] = ports.gl_pathv[i];
	answers[count] = "None of these";
	chosen =
		count ? pick("Is a Matrix Orbital module on one of these serial ports? Its jumpers must\n"
			     "suit the port: RS-232 destroys a 3.3 V or 5 V one.",
			     answers) :
			0;
	if (chosen < count)
		outcome = set_up_serial(answers[chosen], agreed, display);
	globfree(&ports);
	return outcome;
}

enum outcome set_up_wired(bool agreed, struct display *display)
{
	return machine_has_overlays() ? ask_overlay(agreed) : ask_port(agreed, display);
}
