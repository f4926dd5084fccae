// SPDX-License-Identifier: GPL-2.0
/* The subcommands: what each takes, and its help. */

#include "lcdctl.h"

#define MANY INT_MAX

/* clang-format off */
const struct subcommand subcommands[] = {
	{ "list", do_list, 0, 0, " json ", "[--json]", "list the displays", "" },
	{ "print", do_print, 0, MANY, " display row align wrap file ", "[OPTION]... [TEXT]...",
	  "show text",
	  "With no TEXT and no --file, it reads standard input. Controls and escapes in\n"
	  "the text show as ?.\n"
	  "  --row N        start at row N, from 1, and leave the other rows alone\n"
	  "  --align HOW    left, center or right\n"
	  "  --wrap         break long lines between words, instead of cutting them\n"
	  "  --file FILE    UTF-8, UTF-16 or Windows-1252, up to 1 MiB\n" },
	{ "marquee", do_marquee, 0, MANY, " display row interval count file ", "[OPTION]... [TEXT]...",
	  "scroll text that is too long for a row",
	  "  --row N        the row, from 1\n"
	  "  --interval MS  time between steps (300)\n"
	  "  --count N      stop after N rounds (never)\n"
	  "  --file FILE    as for print\n" },
	{ "bar", do_bar, 1, MANY, " display row max label ", "[OPTION]... VALUE...",
	  "show a value as a bar, or several as columns",
	  "  --row N        the row, from 1; without it, columns use all rows\n"
	  "  --max VALUE    the value of a full bar (100)\n"
	  "  --label TEXT   goes before it\n" },
	{ "digits", do_digits, 1, MANY, " display row ", "[--row N] TEXT",
	  "show digits two rows high", "Other characters keep their size.\n" },
	{ "glyph", do_glyph, 1, 9, " display free ", "NUMBER ROW... | --free NUMBER",
	  "define one of the glyphs 0 to 7",
	  "A ROW is five of # and ., such as '.#.#.', or a number up to 31. Writing the\n"
	  "byte NUMBER to /dev/lcd shows the glyph.\n"
	  "  --free         let the driver use the slot for its own characters again\n" },
	{ "image", do_image, 1, 1, " display invert no-dither ", "[OPTION]... FILE",
	  "show a PNG or PBM on a graphic display",
	  "It is scaled to fit; white is lit, and transparent is dark. FILE may be -, and\n"
	  "may have up to 16 MiB and 16 million pixels.\n"
	  "  --invert       light the dark parts\n"
	  "  --no-dither    light the brighter half of the shades\n" },
	{ "screenshot", do_screenshot, 1, 1, " display ", "FILE", "save what was drawn as a PNG", "" },
	{ "brightness", do_brightness, 0, 1, " display ", "[LEVEL]", "print or set the brightness",
	  "LEVEL is 0 to 255, or a percentage such as 50%.\n" },
	{ "contrast", do_contrast, 0, 1, " display ", "[LEVEL]", "print or set an LCD's contrast",
	  "LEVEL is 0 to 255, or a percentage such as 50%.\n" },
	{ "keys", do_keys, 0, 0, " display all count timeout keypad ", "[OPTION]...",
	  "print the name of each key pressed",
	  "  --all          also releases and repeats, as \"A down\", \"A repeat\", \"A up\"\n"
	  "  --count N      stop after N lines\n"
	  "  --timeout S    give up after S seconds with no key\n"
	  "  --keypad FILE  an input device (this display's keypad, or else another's)\n" },
	{ "menu", do_menu, 1, MANY, " display timeout keypad ", "[OPTION]... ITEM...",
	  "let the person choose on the keypad, and print the choice",
	  "Up and Down (B and J) move, Enter (F) chooses, and Esc (A) gives up.\n"
	  "  --timeout S    give up after S seconds with no key\n"
	  "  --keypad FILE  an input device (this display's keypad, or else another's)\n" },
	{ "gpo", do_gpo, 1, 2, " display ", "NUMBER [on|off]", "print or switch an output",
	  "Outputs count from 1.\n" },
	{ "test", do_test, 0, 0, " display ", "", "show a pattern that reveals wrong settings", "" },
	{ "doctor", do_doctor, 0, 0, " ", "", "find out why a display is missing", "" },
	{ "attach", do_attach, 1, 1,
	  " speed model size charset header one-wire key-codes config listed ", "[OPTION]... PORT",
	  "drive a Matrix Orbital module on a serial port",
	  "It runs until it is stopped or the port goes away. With none of the first three\n"
	  "options, it searches for the speed. Defaults come from the port's line in\n"
	  "/etc/auxlcd/ports.conf.\n"
	  "  --speed BAUD     the module's (19200)\n"
	  "  --model NAME     such as lcd0821, for a module that cannot answer\n"
	  "  --size CxR       such as 20x4, in place of the model's\n"
	  "  --charset ROM    ascii, european or japanese\n"
	  "  --header MODE    keypad or gpo\n"
	  "  --one-wire       use the 1-Wire bridge\n"
	  "  --key-codes HEX  as printed by lcdctl save key-codes\n"
	  "  --config FILE    another file of ports\n"
	  "  --listed         only tell by the status whether that file has PORT\n" },
	{ "send", do_send, 0, MANY, " display file yes ", "NAME [NUMBER]... | /BYTE/... | --file FILE",
	  "send a Matrix Orbital module its own commands",
	  "Give a name, or bytes as in the manuals: /254/ /88/ Hello. Spaces beside a byte\n"
	  "or a line's end are left out. Replies are printed in hexadecimal. What is drawn\n"
	  "stays until the next write to /dev/lcd. A lock asks first, unless --yes is given.\n" },
	{ "save", do_save, 1, MANY, " display yes file ", "[--yes] SETTING [VALUE]...",
	  "write a Matrix Orbital module's EEPROM",
	  "The EEPROM wears out: do not save in a loop.\n"
	  "  screen [TEXT]...        the start-up screen, given as for print; \\0 to \\7\n"
	  "                          are its glyphs\n"
	  "  glyph NUMBER ROW...     one of those, given as for lcdctl glyph\n"
	  "  bank-glyph BANK NUMBER ROW...\n"
	  "  brightness LEVEL        0 to 255\n"
	  "  contrast LEVEL          0 to 255\n"
	  "  gpo NUMBER on|off       an output at power-on\n"
	  "  key-codes DOWN UP       a character for each key's press, and release\n"
	  "  debounce TIME           0 to 255, in steps of about 6.5 ms\n"
	  "  remembered NAME [NUMBER]...   a mode, named as for lcdctl send\n"
	  "  customer TEXT           up to 16 bytes of your own\n"
	  "These three ask first, unless --yes is given:\n"
	  "  baud RATE               977 to 153800\n"
	  "  address ADDRESS         I2C, 7 bits, such as 0x28\n"
	  "  lock PART...            none, or address, settings, commands, display\n" },
	{ 0 },
};
/* clang-format on */

void print_help(const struct subcommand *subcommand)
{
	if (subcommand) {
		printf("Usage: lcdctl %s %s\n  %s\n%s%s", subcommand->name, subcommand->usage,
		       subcommand->summary, *subcommand->details ? "\n" : "", subcommand->details);
		if (strstr(subcommand->options, " display "))
			puts("\n  -d, --display NAME   such as lcd1 or oled0 (the first of its kind)");
		if (subcommand->run == do_send)
			list_module_commands();
		return;
	}
	puts("Usage: lcdctl COMMAND [-d DISPLAY] [ARGUMENT]...\n");
	for (subcommand = subcommands; subcommand->name; subcommand++)
		printf("  %-12s%s\n", subcommand->name, subcommand->summary);
	puts("\nEach has --help. The status is 0 for success, 1 for a failure, 2 for bad input,\n"
	     "3 for no display, and 4 if no key or choice came.");
}
