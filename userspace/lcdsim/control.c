// SPDX-License-Identifier: GPL-2.0
/* The control socket: a line in, and an answer that ends with an empty line. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "chip.h"
#include "control.h"
#include "events.h"
#include "glass.h"
#include "options.h"
#include "sockets.h"
#include "verdict.h"
#include "views.h"
#include "wire.h"

#define ERROR_PREFIX "error: "
#define MAX_LINE 2048

static const char *socket_path;

static const char *move_key(const char *name, bool down)
{
	long number = isalpha((unsigned char)name[0]) && !name[1] ? toupper(name[0]) - 'A' + 1 : 0;

	if ((number || parse_number(name, 1, 99, &number)) && wire_key((int)number - 1, down))
		return NULL;
	return "no such key; the first is A, or 1";
}

static const char *key_down(const char *name)
{
	return move_key(name, true);
}

static const char *key_up(const char *name)
{
	return move_key(name, false);
}

static const char *key_press(const char *name)
{
	const char *error = key_down(name);

	return error ? error : key_up(name);
}

static const char *power(const char *how)
{
	if (strcmp(how, "on") != 0 && strcmp(how, "off") != 0 && strcmp(how, "cycle") != 0)
		return "power takes on, off or cycle";
	wire_power(!strcmp(how, "on"));
	wire_power(strcmp(how, "off") != 0);
	return NULL;
}

static const char *save_png(const char *path)
{
	if (!HAVE_LIBPNG)
		return BUILT_WITHOUT("libpng", "a PNG");
	return png_save(glass_picture(), glass.colours, glass.columns, path) ? NULL :
									       strerror(errno);
}

static const char *each_byte(const char *hex, void (*take)(uint8_t byte))
{
	size_t length = strlen(hex);

	if (!chip->serial)
		return "this model has no serial port";
	if (length % 2 || strspn(hex, "0123456789abcdefABCDEF") != length)
		return "give pairs of hexadecimal digits";
	for (; *hex; hex += 2)
		take(strtol((char[]){ hex[0], hex[1], 0 }, NULL, 16));
	return NULL;
}

static const char *inject(const char *hex)
{
	return each_byte(hex, chip->serial);
}

static const char *emit(const char *hex)
{
	return each_byte(hex, wire_serial_out);
}

static void mark(FILE *answer)
{
	(void)answer;
	memset(glass.changes, 0, sizeof(glass.changes));
	if (chip->mark)
		chip->mark();
	glass.blackouts = 0;
	wire.bytes_in = 0;
	wire.bytes_out = 0;
	wire.first_heard = 0;
}

static void forgive(FILE *answer)
{
	(void)answer;
	forget_violations();
}

static void quit(FILE *answer)
{
	(void)answer;
	quitting = true;
}

static const struct command {
	const char *name;
	const char *(*with_argument)(const char *argument);
	void (*without)(FILE *answer);
} commands[] = {
	{ "press", key_press, NULL },	 { "down", key_down, NULL },  { "up", key_up, NULL },
	{ "power", power, NULL },	 { "set", option_set, NULL }, { "png", save_png, NULL },
	{ "inject", inject, NULL },	 { "emit", emit, NULL },      { "show", NULL, print_glass },
	{ "state", NULL, report_state }, { "mark", NULL, mark },      { "forgive", NULL, forgive },
	{ "quit", NULL, quit },
};

const char *control_run(char *line, FILE *answer)
{
	const char *name = strsep(&line, " ");

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (strcmp(commands[i].name, name) != 0)
			continue;
		if (commands[i].with_argument)
			return line ? commands[i].with_argument(line) : "this needs an argument";
		if (line)
			return "this takes no argument";
		commands[i].without(answer);
		return NULL;
	}
	return "no such command; see lcdsim --help";
}

static bool serve(int fd)
{
	char line[MAX_LINE], *text, *end;
	ssize_t length = recv(fd, line, sizeof(line), MSG_PEEK);
	const char *error;
	FILE *answer;
	size_t size;

	/* A client sends each line in one piece. */
	end = length > 0 ? memchr(line, '\n', length) : NULL;
	if (!end || read(fd, line, end - line + 1) < 0)
		return false;
	*end = 0;
	answer = open_memstream(&text, &size);
	if (!answer)
		return false;

	bus.catch_up();
	error = control_run(line, answer);
	bus.catch_up();
	wire_tick();
	if (error)
		fprintf(answer, ERROR_PREFIX "%s\n", error);
	fputc('\n', answer);
	fclose(answer);
	length = send(fd, text, size, MSG_DONTWAIT);
	free(text);
	return length == (ssize_t)size;
}

static bool welcome(int listener)
{
	int fd = accept(listener, NULL, NULL);

	if (fd >= 0)
		watch(fd, serve);
	return true;
}

static void remove_socket(void)
{
	unlink(socket_path);
}

void control_listen(const char *path)
{
	struct sockaddr_un address = unix_address(path);
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);
	struct stat old;

	if (!lstat(path, &old) && S_ISSOCK(old.st_mode) && unix_connect(path) < 0)
		unlink(path);
	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, 8))
		err(EXIT_FAILURE, "cannot listen at %s", path);
	socket_path = path;
	atexit(remove_socket);
	watch(fd, welcome);
}

int control_send(const char *path, char *const *words)
{
	int fd = unix_connect(path);
	FILE *peer = fd < 0 ? NULL : fdopen(fd, "r+");
	char line[MAX_LINE];
	bool line_start = true;

	if (!peer)
		err(EXIT_FAILURE, "no simulator at %s", path);
	for (; *words; words++)
		fprintf(peer, "%s%c", *words, words[1] ? ' ' : '\n');
	fflush(peer);
	while (fgets(line, sizeof(line), peer)) {
		if (line_start && line[0] == '\n') {
			fclose(peer);
			return EXIT_SUCCESS;
		}
		if (line_start && !strncmp(line, ERROR_PREFIX, strlen(ERROR_PREFIX)))
			errx(EXIT_FAILURE, "%s", strtok(line + strlen(ERROR_PREFIX), "\n"));
		fputs(line, stdout);
		line_start = strchr(line, '\n');
	}
	errx(EXIT_FAILURE, "the simulator hung up");
}
