// SPDX-License-Identifier: GPL-2.0
/* Settings that a Matrix Orbital module keeps without power. */

#include <errno.h>
#include <unistd.h>

#include "lcdctl/command.h"
#include "lcdctl/input.h"
#include "lcdctl/module-commands.h"

#define CUSTOMER_BYTES 16
#define ANY_NUMBER 99

static void put_hex(FILE *value, const char *text)
{
	while (*text)
		fprintf(value, "%02x", (uint8_t)*text++);
}

static void put_screen(FILE *value, struct text text)
{
	while (text.length && text.characters[text.length - 1] == '\n')
		text.length--;
	for (size_t i = 0; i < text.length; i++) {
		uint32_t character = text.characters[i];
		uint32_t glyph = i + 1 < text.length ? text.characters[i + 1] - '0' : 8;

		if (character == '\\' && glyph < 8) {
			character = glyph;
			i++;
		} else if (character < ' ' && character != '\n') {
			character = character == '\t' ? ' ' : '?';
		}
		utf8_print(value, character);
	}
	fputc('\n', value);
	free(text.characters);
}

static void put_glyph(FILE *value, char **words)
{
	char hex[2 * CELL_HEIGHT + 1];

	parse_glyph(words + 1, hex);
	fprintf(value, "%ld %s", number("the glyph's number", *words, 0, 7), hex);
}

static void put_bank_glyph(FILE *value, char **words)
{
	fprintf(value, "%ld ", number("the bank", *words, 0, 4));
	put_glyph(value, words + 1);
}

static void put_byte(FILE *value, char **words)
{
	fprintf(value, "%ld", number("the value", *words, 0, 255));
}

static void put_gpo(FILE *value, char **words)
{
	fprintf(value, "%ld %d", number("the output's number", words[0], 1, 7),
		on_or_off(words[1]));
}

static void put_key_codes(FILE *value, char **words)
{
	if (strlen(words[0]) != strlen(words[1]))
		errx(EXIT_USAGE, "give as many codes for the releases as for the presses");
	put_hex(value, words[0]);
	put_hex(value, words[1]);
}

static void put_remembered(FILE *value, char **words)
{
	uint8_t bytes[64];

	fwrite(bytes, 1, command_by_name(words, bytes), value);
}

static void put_baud(FILE *value, char **words)
{
	fprintf(value, "%ld", number("the baud rate", *words, 977, 153800));
}

static void put_address(FILE *value, char **words)
{
	fprintf(value, "0x%02lx", number("the 7-bit address", *words, 0x08, 0x77));
}

static void put_lock(FILE *value, char **words)
{
	int level = 0;

	for (; *words; words++)
		level |= lock_level(*words);
	fprintf(value, "%d", level);
}

static void put_colour(FILE *value, char **words)
{
	for (; *words; words++)
		fprintf(value, "%02lx", number("each of red, green and blue", *words, 0, 255));
}

static void put_word(FILE *value, char **words)
{
	fputs(*words, value);
}

static void put_customer(FILE *value, char **words)
{
	if (strlen(*words) > CUSTOMER_BYTES)
		errx(EXIT_USAGE, "the customer data has at most %d bytes", CUSTOMER_BYTES);
	put_hex(value, *words);
	for (size_t i = strlen(*words); i < CUSTOMER_BYTES; i++)
		fputs("00", value);
}

static const struct saved {
	const char *name;
	const char *attribute;
	void (*put)(FILE *value, char **words); /* NULL if the value is text */
	int min_words;
	int max_words;
	const char *invalid;   /* what EINVAL means */
	const char *risk;      /* if set, ask first */
	const char *parameter; /* if set, the host must be told the value too */
	bool confirmed;	       /* the module shows whether it took the value */
} settings[] = {
	{ "screen", "startup_screen", NULL, 0, ANY_NUMBER, .invalid = "the text does not fit" },
	{ "glyph", "startup_glyph", put_glyph, 2, ANY_NUMBER, .invalid = NULL },
	{ "bank-glyph", "bank_glyph", put_bank_glyph, 3, ANY_NUMBER, .invalid = NULL },
	{ "brightness", "brightness", put_byte, 1, 1, .invalid = NULL },
	{ "contrast", "contrast", put_byte, 1, 1, .invalid = NULL },
	{ "gpo", "gpo", put_gpo, 2, 2, .invalid = "there is no such output" },
	{ "key-codes", "key_codes", put_key_codes, 2, 2,
	  .invalid = "give one ASCII character for each key, twice, and all different" },
	{ "debounce", "debounce", put_byte, 1, 1, .invalid = NULL },
	{ "remembered", "remembered", put_remembered, 1, ANY_NUMBER,
	  .invalid = "this module cannot remember that command" },
	{ "baud", "baud", put_baud, 1, 1,
	  .invalid = "the module or the port is not known to come within 3% of it",
	  .risk = "At a rate that the host is not set to, the module cannot be reached.",
	  .parameter = "speed= on the overlay line, or for attach", .confirmed = true },
	{ "address", "i2c_address", put_address, 1, 1,
	  .risk = "At an address that the host is not set to, the module cannot be reached.",
	  .parameter = "addr= on the overlay line" },
	{ "lock", "lock", put_lock, 1, 4,
	  .risk = "With its commands or its display locked, the module is useless until unlocked." },
	{ "customer", "customer_data", put_customer, 1, 1, .confirmed = true },
	{ "colour", "colour", put_colour, 3, 3, .invalid = NULL },
	{ "size", "size", put_word, 1, 1, .invalid = "the size is columns x rows, up to 20x4",
	  .parameter = "--size for attach, after you have switched the module off and on" },
};

static _Noreturn void explain(const struct saved *setting, const char *path)
{
	if (errno == EINVAL && setting->invalid)
		errx(EXIT_USAGE, "nothing saved: %s", setting->invalid);
	switch (errno) {
	case EACCES:
		errx(EXIT_FAILURE, "the module ignores it: unlock it with lcdctl save lock none");
	case ENODATA:
		errx(EXIT_FAILURE, "this needs a module that answers: connect its Tx wire");
	case EBUSY:
		errx(EXIT_FAILURE, "another device has that address");
	case ERANGE:
		errx(EXIT_FAILURE, "the line lost a byte, and the module is now at %s: save again",
		     read_line("%s", path).text);
	case ENOLINK:
		errx(EXIT_FAILURE,
		     "the module has not answered since, and may have either value: check its power.\n"
		     "The driver keeps trying both, and dmesg will say where it was found.\n"
		     "If it never is, see \"When a save goes wrong\" in the manual");
	case EIO:
		errx(EXIT_FAILURE, "nothing saved: the module does not answer");
	case ECOMM:
		errx(EXIT_FAILURE,
		     "the module stopped answering, and has the old value or the new:\n"
		     "check its power, and save again");
	default:
		fail(path);
	}
}

/*
 * Whether the driver can confirm the save. It can for an address only on I2C, which is
 * recognised by the lack of a baud rate.
 */
static bool is_confirmed(const struct saved *setting, const struct display *display)
{
	if (setting->put == put_address)
		return !file_exists("%s/saved/baud", display->sysfs);
	return setting->confirmed;
}

/* A Raspberry Pi's firmware takes 32 bytes in a parameter, and 98 columns in a line. */
static void tell_key_codes(const char *hex)
{
	int half = (int)strlen(hex) / 2;

	printf("For the next start, give key-codes=%s in ports.conf, or put these lines\n"
	       "right after the overlay's:\n"
	       "dtparam=key_codes=%.*s\n"
	       "dtparam=release_codes=%s\n",
	       hex, half, hex, hex + half);
}

static int run(const struct arguments *arguments)
{
	char **words = arguments->words;
	const struct saved *setting = settings;
	struct display display;
	char path[PATH_MAX], *value;
	int count = 0;
	size_t length;
	FILE *stream;

	while (strcmp(setting->name, *words) != 0)
		if (++setting == settings + ARRAY_SIZE(settings))
			errx(EXIT_USAGE, "no setting \"%s\": see lcdctl save --help", *words);
	while (words[count + 1])
		count++;
	if (count < setting->min_words || count > setting->max_words)
		errx(EXIT_USAGE, "wrong number of values for %s: see lcdctl save --help", *words);
	stream = open_memstream(&value, &length);
	if (!stream)
		fail(*words);
	if (setting->put)
		setting->put(stream, words + 1);
	else
		put_screen(stream, text_argument(arguments, words + 1));
	fclose(stream);

	display = choose_display(arguments, TEXT);
	snprintf(path, sizeof(path), "%s/saved/%s", display.sysfs, setting->attribute);
	if (access(path, F_OK))
		errx(EXIT_FAILURE, "%s cannot save %s: its model, bus or firmware lacks it",
		     display.name, setting->name);
	if (access(path, W_OK))
		errx(EXIT_FAILURE, "this needs root: use sudo");
	ask_first(arguments, setting->risk);
	if (!write_file(path, value, length))
		explain(setting, path);
	if (!is_confirmed(setting, &display))
		warnx("sent, but unconfirmed: the module cannot read this back, and ignores it if locked");
	if (setting->put == put_key_codes)
		tell_key_codes(value);
	else if (setting->parameter)
		printf("For the next start, give %s as %s.\n", value, setting->parameter);
	free(value);
	return EXIT_SUCCESS;
}

const struct command save_command = {
	.name = "save",
	.summary = "write a Matrix Orbital module's EEPROM",
	.usage = "[--yes] SETTING [VALUE]...",
	.min_words = 1,
	.max_words = MANY,
	.options = "display= yes file= encoding=",
	.details = "The EEPROM wears out: do not save in a loop. Most settings cannot be read\n"
		   "back, so their success is reported as unconfirmed.\n"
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
		   "  colour RED GREEN BLUE   0 to 255 each, on Adafruit's backpack\n"
		   "  size CxR                such as 20x4, on Adafruit's backpack\n"
		   "These three ask first, unless --yes is given:\n"
		   "  baud RATE               977 to 153800\n"
		   "  address ADDRESS         I2C, 7 bits, such as 0x28\n"
		   "  lock PART...            none, or address, settings, commands, display\n",
	.run = run,
};
