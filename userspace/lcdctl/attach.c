// SPDX-License-Identifier: GPL-2.0
/* attach: gives a serial port to the mtxorb-tty line discipline, and holds it there. */

#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "kernel-shim.h"
#include "lcdctl.h"
#include "mtxorb/identity.h"
#include "uapi/mtxorb.h"

#define DEFAULT_DISCIPLINE 29
#define FACTORY_BAUD 19200
#define REPLY_MS 250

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

/* At a wrong rate a module sees noise, so its own gets time first: it may be starting. */
static long scan(int fd, const char *port)
{
	/* The last two are what the codes for 1200 and 2400 may really give. */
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

	/* That loaded the module, which may have been told to take another number. */
	if (found && found != wanted)
		error = ioctl(fd, TIOCSETD, &found) ? errno : 0;
	if (error == EPERM)
		errx(EXIT_FAILURE, "attaching %s needs root: use sudo", port);
	if (error || !found)
		errx(EXIT_FAILURE, "the module mtxorb-tty is not loaded: see lcdctl doctor");
}

static void describe(struct mtxorb_attach *how)
{
	static const char *const charsets[] = { "ascii", "european", "japanese", NULL };
	static const char *const headers[] = { "keypad", "gpo", NULL };
	const char *size = port_option("size"), *codes = port_option("key-codes");

	if (port_option("model"))
		snprintf(how->model, sizeof(how->model), "%s", port_option("model"));
	if (port_option("charset"))
		snprintf(how->charset, sizeof(how->charset), "%s",
			 charsets[choice("charset", port_option("charset"), charsets)]);
	if (port_option("header") && choice("header", port_option("header"), headers))
		how->flags |= MTXORB_ATTACH_GPO;
	if (port_option("one-wire"))
		how->flags |= MTXORB_ATTACH_ONE_WIRE;
	if (size) {
		int length = (int)strcspn(size, "x");

		if (!size[length])
			errx(EXIT_USAGE, "size is columns x rows, such as 20x4");
		how->columns = number("the width", path_of("%.*s", length, size), 1, 40);
		how->rows = number("the height", size + length + 1, 1, 4);
	}
	for (; codes && *codes; codes += 2) {
		if (!codes[1] || how->key_code_count == sizeof(how->key_codes))
			errx(EXIT_USAGE, "key-codes is two hexadecimal digits for each code");
		how->key_codes[how->key_code_count++] =
			number("a key code", path_of("0x%.2s", codes), 1, 127);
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

/* Until the port goes away, or a signal comes. */
static void hold(int fd)
{
	struct pollfd waits[2] = { { .fd = fd }, { .events = POLLIN } };
	sigset_t endings;

	sigemptyset(&endings);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGTERM);
	sigprocmask(SIG_BLOCK, &endings, NULL);
	waits[1].fd = signalfd(-1, &endings, 0);
	fflush(stdout);
	poll(waits, ARRAY_SIZE(waits), -1);
	/* While the port is still open, so that the last write gets out. */
	ioctl(fd, TIOCSETD, &(int){ 0 });
}

int do_attach(char **words)
{
	struct mtxorb_attach how = { 0 };
	const char *port = *words, *speed;
	bool listed = load_port(port);
	int fd, result, discipline = 0;
	long baud;

	if (option("listed"))
		return listed ? EXIT_SUCCESS : EXIT_FAILURE;
	describe(&how);
	speed = port_option("speed");
	baud = speed ? number("speed", speed, 977, 153800) : FACTORY_BAUD;
	if (geteuid())
		errx(EXIT_FAILURE, "attaching %s needs root: use sudo", port);

	fd = open(port, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", port);
	if (!ioctl(fd, TIOCGETD, &discipline) && discipline)
		errx(EXIT_FAILURE, "%s is attached already: see lcdctl list", port);
	ioctl(fd, TIOCEXCL);
	if (!speed && !how.model[0] && !how.columns)
		baud = scan(fd, port);
	set_speed(fd, port, baud);
	set_discipline(fd, port);
	result = ioctl(fd, MTXORB_IOC_ATTACH, &how);
	if (result < 0)
		explain(port, &how);

	printf("/dev/lcd%d on %s at %ld baud\n", result, port, baud);
	hold(fd);
	return EXIT_SUCCESS;
}
