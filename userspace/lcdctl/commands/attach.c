// SPDX-License-Identifier: GPL-2.0
/* Gives a serial port to the mtxorb-tty line discipline, and holds it there. */

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/kernel-shim.h"
#include "base/machine.h"
#include "lcdctl/command.h"
#include "lcdctl/i2c-attach.h"
#include "lcdctl/module-commands.h"
#include "lcdctl/port-users.h"
#include "lcdctl/ports.h"
#include "mtxorb/identity.h"
#include "uapi/mtxorb.h"

#define DEFAULT_DISCIPLINE 29
#define FACTORY_BAUD 19200
#define ADAFRUIT_BAUD 9600
#define REPLY_MS 250
#define BUSY_TRIES 4
#define BUSY_PAUSE_MS 250

/* The port's settings as we found them, to be restored: a pty keeps its state after a close. */
static struct {
	int fd;
	struct termios2 line;
} found_port;

/* Detaches before the port is closed, so that the driver can still send the last write. */
static void give_port_back(void)
{
	ioctl(found_port.fd, TIOCSETD, &(int){ 0 });
	ioctl(found_port.fd, TCSETS2, &found_port.line);
	ioctl(found_port.fd, TIOCNXCL);
}

/* Looks before opening, since even that can reset the device on the port. */
static void refuse_busy_port(const char *port)
{
	struct string holder;
	char real[PATH_MAX];

	/* Whoever made a pty holds it open, as lcdsim does. */
	if (!realpath(port, real) || starts_with(real, "/dev/pts/") ||
	    !file_exists("/sys/class/tty/%s", last_part(real)))
		return;
	if (port_is_console(real))
		errx(EXIT_FAILURE,
		     "%s is the kernel's console: remove its console= option, and reboot", port);
	for (int tries = 0; *(holder = port_holder(real)).text; tries++) {
		if (starts_with(holder.text, "lcdctl "))
			errx(EXIT_FAILURE, "%s is attached already: see lcdctl list", port);
		/* Other programs take a brief look at a port that has just appeared. */
		if (tries == BUSY_TRIES)
			errx(EXIT_FAILURE, "%s is in use by %s", port, holder.text);
		poll(NULL, 0, BUSY_PAUSE_MS);
	}
}

static int take_port(const char *port)
{
	int fd, discipline = 0;

	refuse_busy_port(port);
	fd = open(port, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", port);
	if (!ioctl(fd, TIOCGETD, &discipline) && discipline)
		errx(EXIT_FAILURE, "%s is attached already: see lcdctl list", port);
	if (ioctl(fd, TCGETS2, &found_port.line))
		err(EXIT_FAILURE, "%s is not a serial port", port);
	found_port.fd = fd;
	atexit(give_port_back);
	ioctl(fd, TIOCEXCL);
	return fd;
}

/*
 * Recognises Adafruit's backpack by its USB descriptors. It cannot answer a query, and is
 * harmed if it is driven as a Matrix Orbital module.
 */
static bool is_adafruit(int fd)
{
	static const char *const marks[][2] = { { "idVendor", "239a" },
						{ "idProduct", "0001" },
						{ "product", "Adafruit Industries" } };
	struct string folder;
	struct stat port;

	if (fstat(fd, &port))
		return false;
	/*
	 * The USB device is the parent of the port's device or, with some drivers, its
	 * grandparent.
	 */
	folder = string_of("/sys/dev/char/%u:%u/device/..", major(port.st_rdev),
			   minor(port.st_rdev));
	if (!file_exists("%s/idVendor", folder.text))
		folder = string_of("%s/..", folder.text);
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (strcmp(read_line("%s/%s", folder.text, marks[i][0]).text, marks[i][1]) != 0)
			return false;
	return true;
}

static void set_speed(int fd, const char *port, long baud)
{
	struct termios2 line = { .c_cflag = CS8 | CREAD | CLOCAL | BOTHER, .c_ospeed = baud };

	if (ioctl(fd, TCSETS2, &line))
		err(EXIT_FAILURE, "%s is not a serial port", port);
}

static bool answers(int fd, long baud)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };
	int patience = REPLY_MS + (int)(150000 / baud);
	uint8_t last[MTXORB_IDENTITY_LENGTH] = { 0 };
	struct mtxorb_identity identity;

	ioctl(fd, TCFLSH, TCIOFLUSH);
	if (write(fd, MTXORB_IDENTITY_QUERY, strlen(MTXORB_IDENTITY_QUERY)) < 0)
		return false;
	for (int count = 0; count < 64 && poll(&wait, 1, patience) > 0; count++) {
		memmove(last, last + 1, sizeof(last) - 1);
		if (read(fd, &last[sizeof(last) - 1], 1) != 1)
			break;
		if (mtxorb_parse_identity(last, &identity))
			return true;
	}
	return false;
}

/*
 * Finds the module's baud rate. Bytes at a wrong rate are noise to the module, so the
 * factory rate gets several tries first, in case the module is still starting up.
 */
static long scan(int fd, const char *port)
{
	/* The last two are the rates that a module set to 1200 or 2400 may really run at. */
	static const long rates[] = { 9600, 115200, 38400, 57600, 76800, 28800,
				      4800, 2400,   1200,  11905, 23810 };

	set_speed(fd, port, FACTORY_BAUD);
	for (int attempt = 0; attempt < 8; attempt++)
		if (answers(fd, FACTORY_BAUD))
			return FACTORY_BAUD;
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		set_speed(fd, port, rates[i]);
		if (answers(fd, rates[i]))
			return rates[i];
	}
	errx(EXIT_NO_DISPLAY,
	     "no answer on %s at any usual speed: check the power and the cable, or give\n"
	     "--speed; for a module that cannot answer, give --model or --size",
	     port);
}

/* 0 if the module is not loaded. */
static int find_discipline(void)
{
	FILE *list = fopen("/proc/tty/ldiscs", "r");
	char line[64];
	int found = 0;

	while (list && fgets(line, sizeof(line), list))
		if (!strncmp(line, "mtxorb ", 7))
			found = atoi(line + 7);
	if (list)
		fclose(list);
	return found;
}

static void set_discipline(int fd, const char *port)
{
	int wanted = find_discipline() ?: DEFAULT_DISCIPLINE;
	int error = ioctl(fd, TIOCSETD, &wanted) ? errno : 0;
	int found = find_discipline();

	/* That call loaded the module, whose parameter may have chosen another number. */
	if (found && found != wanted)
		error = ioctl(fd, TIOCSETD, &found) ? errno : 0;
	if (error == EPERM)
		errx(EXIT_FAILURE, "attaching %s needs root: use sudo", port);
	if (error == EOPNOTSUPP)
		errx(EXIT_FAILURE, "%s cannot carry a display: of a pty, attach the other end",
		     port);
	if (error || !found)
		errx(EXIT_FAILURE, "the module mtxorb-tty is not loaded: see lcdctl doctor");
}

static void describe(const struct arguments *arguments, struct mtxorb_attach *how)
{
	static const char *const charsets[] = { "ascii", "european", "japanese", NULL };
	static const char *const headers[] = { "keypad", "gpo", NULL };
	const char *size = option(arguments, "size"), *codes = option(arguments, "key-codes");

	if (option(arguments, "model"))
		snprintf(how->model, sizeof(how->model), "%s", option(arguments, "model"));
	if (option(arguments, "charset"))
		snprintf(how->charset, sizeof(how->charset), "%s",
			 charsets[choice("charset", option(arguments, "charset"), charsets)]);
	if (option(arguments, "header") && choice("header", option(arguments, "header"), headers))
		how->flags |= MTXORB_ATTACH_GPO;
	if (option(arguments, "one-wire"))
		how->flags |= MTXORB_ATTACH_ONE_WIRE;
	if (option(arguments, "letters"))
		how->flags |= MTXORB_ATTACH_LETTERS;
	if (option(arguments, "navkeys"))
		how->flags |= MTXORB_ATTACH_NAVKEYS;
	if (option(arguments, "lock"))
		how->flags |= lock_level(option(arguments, "lock")) << MTXORB_ATTACH_LOCK_SHIFT;
	if (size) {
		int length = (int)strcspn(size, "x");

		if (!size[length])
			errx(EXIT_USAGE, "size is columns x rows, such as 20x4");
		how->columns = number("the width", string_of("%.*s", length, size).text, 1, 40);
		how->rows = number("the height", size + length + 1, 1, 4);
	}
	for (; codes && *codes; codes += 2) {
		if (!codes[1] || how->key_code_count == sizeof(how->key_codes))
			errx(EXIT_USAGE, "key-codes is two hexadecimal digits for each code");
		how->key_codes[how->key_code_count++] =
			number("a key code", string_of("0x%.2s", codes).text, 1, 127);
	}
}

static _Noreturn void explain(const char *port, const struct mtxorb_attach *how)
{
	if (errno == ENOENT)
		errx(EXIT_USAGE, "no model is called \"%s\": give --size instead", how->model);
	if (errno == EOPNOTSUPP)
		errx(EXIT_FAILURE, "the module on %s is a graphic one, which auxlcd does not drive",
		     port);
	if (errno == ENODEV)
		errx(EXIT_NO_DISPLAY, "no answer on %s: check the speed, or give --model or --size",
		     port);
	err(EXIT_FAILURE, "cannot attach %s (dmesg has the reason)", port);
}

/* Returns a file that becomes readable when SIGHUP, SIGINT or SIGTERM comes. */
static int catch_endings(void)
{
	sigset_t endings;

	sigemptyset(&endings);
	/* Under nohup, the signal is ignored and must stay so. */
	if (signal(SIGHUP, SIG_IGN) != SIG_IGN)
		sigaddset(&endings, SIGHUP);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGTERM);
	sigprocmask(SIG_BLOCK, &endings, NULL);
	return signalfd(-1, &endings, 0);
}

/* Waits until the port goes away or a signal comes. */
static void hold(int fd, int endings)
{
	struct pollfd waits[] = { { .fd = fd }, { .fd = endings, .events = POLLIN } };

	fflush(stdout);
	poll(waits, ARRAY_SIZE(waits), -1);
	/* A system that is shutting down bars logins with this file, before it stops us. */
	if (file_exists("/run/nologin"))
		ioctl(fd, MTXORB_IOC_HALT);
}

static int attach(const struct arguments *arguments)
{
	struct mtxorb_attach how = { 0 };
	const char *port = *arguments->words, *speed;
	int fd, endings, result;
	long baud;

	describe(arguments, &how);
	speed = option(arguments, "speed");
	baud = speed ? number("speed", speed, 977, 153800) : FACTORY_BAUD;
	if (geteuid())
		errx(EXIT_FAILURE, "attaching %s needs root: use sudo", port);

	fd = take_port(port);
	if (!how.model[0] && is_adafruit(fd))
		snprintf(how.model, sizeof(how.model), "adafruit");
	if (!speed && !strcasecmp(how.model, "adafruit"))
		baud = ADAFRUIT_BAUD;
	if (!speed && !how.model[0] && !how.columns)
		baud = scan(fd, port);
	set_speed(fd, port, baud);
	endings = catch_endings();
	set_discipline(fd, port);
	result = ioctl(fd, MTXORB_IOC_ATTACH, &how);
	if (result < 0)
		explain(port, &how);

	printf("/dev/lcd%d on %s at %ld baud\n", result, port, baud);
	hold(fd, endings);
	return EXIT_SUCCESS;
}

static int run(const struct arguments *given)
{
	struct arguments arguments = *given;
	const char *port = *given->words;
	struct error error;
	struct conf ports;
	long bus;
	int status;

	if (!ports_open(&ports, given, &error))
		fail_with(&error);
	if (starts_with(port, "i2c-") && parse_number(port + strlen("i2c-"), 0, INT_MAX, &bus)) {
		if (given->option_count > !!option(given, "config"))
			errx(EXIT_USAGE,
			     "the options of an I2C display go on its line in ports.conf");
		status = attach_listed((int)bus, &ports) ? EXIT_SUCCESS : EXIT_FAILURE;
	} else {
		status = load_port(&arguments, port, &ports) ? EXIT_SUCCESS : EXIT_FAILURE;
		if (!option(given, "listed"))
			status = attach(&arguments);
	}
	conf_close(&ports);
	return status;
}

const struct command attach_command = {
	.name = "attach",
	.summary = "drive a Matrix Orbital module on a serial port",
	.usage = "[OPTION]... PORT",
	.min_words = 1,
	.max_words = 1,
	.options = "speed= model= size= charset= header= one-wire letters navkeys key-codes= lock= "
		   "config= listed",
	.details =
		"It runs until it is stopped or the port goes away. With none of the first three\n"
		"options, it searches for the speed. Defaults come from the port's line in\n"
		"/etc/auxlcd/ports.conf. For a PORT such as i2c-1, it adds the displays that this\n"
		"file lists on that I2C bus, and ends.\n"
		"  --speed BAUD     the module's (19200, or 9600 for adafruit)\n"
		"  --model NAME     such as lcd0821 or adafruit, for a module that cannot answer\n"
		"  --size CxR       such as 20x4, in place of the model's\n"
		"  --charset ROM    ascii, european or japanese\n"
		"  --header MODE    keypad or gpo\n"
		"  --one-wire       use the 1-Wire bridge\n"
		"  --letters        make the keypad a keyboard that types A, B, C and so on\n"
		"  --navkeys        make it a keyboard with arrows, Enter and Esc\n"
		"  --key-codes HEX  as printed by lcdctl save key-codes\n"
		"  --lock PARTS     what lcdctl save lock has locked, such as address,settings\n"
		"  --config FILE    another file of ports\n"
		"  --listed         only tell by the status whether that file has PORT\n",
	.run = run,
};
