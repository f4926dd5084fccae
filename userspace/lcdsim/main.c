// SPDX-License-Identifier: GPL-2.0
/* lcdsim's arguments and its event loop. */

#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bus.h"
#include "chip.h"
#include "chips.h"
#include "control.h"
#include "events.h"
#include "glass.h"
#include "mirror/mirror.h"
#include "options.h"
#include "views.h"
#include "wire.h"

#define MAX_OPTIONS 64

static volatile sig_atomic_t signalled;

static struct {
	const char *options[MAX_OPTIONS];
	int option_count;
	const char *keypads[MAX_OPTIONS + 1];
	int keypad_count;
	const char *pty, *port, *simbus, *control, *send, *png, *mirror;
	bool quiet, no_keys, levels, outputs, help;
} arguments;

static const char usage[] =
	"Usage: lcdsim [OPTION]... MODEL\n"
	"       lcdsim --send SOCKET COMMAND\n"
	"Simulates a display module. On a terminal it draws the glass, a letter presses\n"
	"that key, and Ctrl-C ends it.\n"
	"\n"
	"  --pty LINK        sit on a new pty (the default), and link to it from LINK\n"
	"  --port PATH       sit on a serial port or a Unix socket that exists\n"
	"  --simbus WIRING   sit on the test board: uartN, i2c, spiN or gpio\n"
	"  --control SOCKET  take commands at SOCKET\n"
	"  --mirror DEVICE   show the glass on a real /dev/lcdN, and take its keys; MODEL\n"
	"                    may then be left out\n"
	"  --keypad DEVICE   with --mirror, take the keys from this input device; give it\n"
	"                    again for a second\n"
	"  --levels          with --mirror, also pass on the brightness\n"
	"  --outputs         with --mirror, also switch the display's outputs\n"
	"  --png FILE        save the glass on exit\n"
	"  --quiet           draw nothing\n"
	"  --no-keys         leave the keyboard to another program\n"
	"  -o NAME=VALUE     set an option; \"lcdsim --help MODEL\" lists them\n"
	"\n"
	"Commands: show, state, png FILE, press KEY, down KEY, up KEY, power on|off|cycle,\n"
	"          set NAME=VALUE, inject HEX, emit HEX, mark, forgive, quit\n"
	"\n"
	"Models:";

static void note_signal(int number)
{
	signalled = number;
}

static void run(void)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP };
	sigset_t blocked, waiting;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		sigaddset(&blocked, endings[i]);
		signal(endings[i], note_signal);
	}
	sigprocmask(SIG_BLOCK, &blocked, &waiting);
	signal(SIGPIPE, SIG_IGN);

	while (!quitting && !signalled) {
		deadline = 0;
		bus.catch_up();
		wire_tick();
		terminal_draw();
		mirror_update(arguments.levels, arguments.outputs);
		await_event(&waiting);
	}
}

static void parse_arguments(int argc, char **argv)
{
	static const struct option options[] = {
		{ "pty", required_argument, NULL, 't' },
		{ "port", required_argument, NULL, 'p' },
		{ "simbus", required_argument, NULL, 'b' },
		{ "control", required_argument, NULL, 'c' },
		{ "send", required_argument, NULL, 's' },
		{ "png", required_argument, NULL, 'g' },
		{ "mirror", required_argument, NULL, 'm' },
		{ "keypad", required_argument, NULL, 'y' },
		{ "quiet", no_argument, NULL, 'q' },
		{ "no-keys", no_argument, NULL, 'k' },
		{ "levels", no_argument, NULL, 'l' },
		{ "outputs", no_argument, NULL, 'u' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	const char **strings[] = { &arguments.pty,     &arguments.port, &arguments.simbus,
				   &arguments.control, &arguments.send, &arguments.png,
				   &arguments.mirror };
	bool *flags[] = { &arguments.quiet, &arguments.no_keys, &arguments.levels,
			  &arguments.outputs, &arguments.help };
	static const char string_letters[] = "tpbcsgm", flag_letters[] = "qkluh";
	int letter;

	while ((letter = getopt_long(argc, argv, "ho:", options, NULL)) != -1) {
		if (strchr(string_letters, letter))
			*strings[strchr(string_letters, letter) - string_letters] = optarg;
		else if (strchr(flag_letters, letter))
			*flags[strchr(flag_letters, letter) - flag_letters] = true;
		else if (letter == 'o' && arguments.option_count < MAX_OPTIONS)
			arguments.options[arguments.option_count++] = optarg;
		else if (letter == 'y' && arguments.keypad_count < MAX_OPTIONS)
			arguments.keypads[arguments.keypad_count++] = optarg;
		else
			errx(EXIT_USAGE, "see lcdsim --help");
	}
	if (!!arguments.pty + !!arguments.port + !!arguments.simbus > 1)
		errx(EXIT_USAGE, "give only one of --pty, --port and --simbus");
	if ((arguments.keypad_count || arguments.levels || arguments.outputs) && !arguments.mirror)
		errx(EXIT_USAGE, "each of --keypad, --levels and --outputs needs --mirror");
}

static int help(void)
{
	fputs(usage, stdout);
	list_models();
	if (chip)
		options_help();
	return EXIT_SUCCESS;
}

static const char *open_bus(void)
{
	if (arguments.simbus) {
		simbus_open(arguments.simbus);
		return arguments.simbus;
	}
	if (arguments.port) {
		port_open(arguments.port);
		return arguments.port;
	}
	return pty_open(arguments.pty, arguments.mirror);
}

int main(int argc, char **argv)
{
	static char title[128];

	parse_arguments(argc, argv);
	if (arguments.send && optind < argc)
		return control_send(arguments.send, argv + optind);
	if (optind == argc - 1)
		choose_model(argv[optind]);
	else if (optind == argc && arguments.mirror)
		choose_model("lk204-25");
	if (arguments.help)
		return help();
	if (!chip)
		errx(EXIT_USAGE, "name one %s; see lcdsim --help",
		     arguments.send ? "command" : "model");
	if (arguments.mirror)
		mirror_open(arguments.mirror, arguments.keypads, optind == argc);
	for (int i = 0; i < arguments.option_count; i++) {
		const char *error = option_set(arguments.options[i]);

		if (error)
			errx(EXIT_USAGE, "%s", error);
	}

	now = clock_ns();
	wire_power(true);
	snprintf(title, sizeof(title), "%s on %s", model_name, open_bus());
	if (arguments.control)
		control_listen(arguments.control);
	if (arguments.png && !HAVE_LIBPNG)
		errx(EXIT_FAILURE, BUILT_WITHOUT("libpng", "--png"));
	if (isatty(STDOUT_FILENO) && !arguments.quiet)
		terminal_open(title, !arguments.no_keys);
	else if (puts(title) < 0 || fflush(stdout))
		err(EXIT_FAILURE, "standard output");

	run();
	if (arguments.png &&
	    !png_save(glass_picture(), glass.colours, glass.columns, arguments.png))
		err(EXIT_FAILURE, "%s", arguments.png);
	return EXIT_SUCCESS;
}
