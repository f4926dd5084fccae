// SPDX-License-Identifier: GPL-2.0
/*
 * Runs a command with a window as its standard output. The lcdctl commands that it runs
 * fetch the window from a handover (handover.h). They read their keys from a pipe, which holds any
 * key that comes between two commands.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "display/handover.h"
#include "display/paint.h"
#include "input/loop.h"
#include "lcdctl/command.h"
#include "lcdctl/draw.h"
#include "lcdctl/listen.h"

/*
 * When a window that nobody has written to appears. Until then the old screen stays, so that
 * a script which draws at once causes no blank flash.
 */
#define APPEAR_AFTER (500 * MILLISECOND)
/* Shells leave the descriptors below this to their scripts. */
#define FIRST_FREE_FD 20
#define EXIT_NOT_FOUND 127
#define EXIT_SIGNAL 128

struct window {
	struct surface surface;
	struct keypad keypad;
	struct loop loop;
	struct handover handover;
	int keys[2]; /* the pipe; -1 if there is no keypad */
	pid_t child;
};

static void pass_on(const char *variable, int fd)
{
	if (fd < 0)
		unsetenv(variable);
	else
		setenv(variable, string_of("%d", fcntl(fd, F_DUPFD, FIRST_FREE_FD)).text, 1);
}

static void set_pixels(const struct surface *surface)
{
	struct area area = area_of(&surface->display, surface->region);

	if (surface_has_dots(surface))
		setenv("AUXLCD_PIXELS", string_of("%dx%d", area.width, area.height).text, 1);
	else
		unsetenv("AUXLCD_PIXELS");
}

static _Noreturn void become_command(const struct window *window, char **words)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	unblock_signals();
	pass_on("AUXLCD_WINDOW", window->handover.visitors);
	pass_on("AUXLCD_KEYS", window->keys[0]);
	setenv("AUXLCD_DISPLAY", window->surface.display.name, 1);
	setenv("COLUMNS", string_of("%d", window->surface.region.width).text, 1);
	setenv("LINES", string_of("%d", window->surface.region.height).text, 1);
	set_pixels(&window->surface);
	dup2(window->surface.fd, STDOUT_FILENO);
	execvp(*words, words);
	warn("%s", *words);
	_exit(EXIT_NOT_FOUND);
}

/* A window on a part of the screen takes the keys only once one of its commands asks for them. */
static unsigned int flags_for(const struct arguments *arguments, const struct surface *surface)
{
	unsigned int flags = 0;

	if (surface->region.width == surface->display.columns &&
	    surface->region.height == surface->display.rows)
		flags |= AUXLCD_WINDOW_KEYS;
	if (option(arguments, "wrap"))
		flags |= AUXLCD_WINDOW_WRAP;
	if (option(arguments, "scroll"))
		flags |= AUXLCD_WINDOW_SCROLL;
	return flags;
}

static void open_window(struct window *window, const struct arguments *arguments)
{
	struct surface *surface = &window->surface;

	open_shared_screen(surface, arguments, TEXT | PIXELS | WHOLE);
	if (surface_is_printed(surface))
		errx(EXIT_USAGE, "a window needs a real display");
	make_window(surface, flags_for(arguments, surface));
	window->loop = (struct loop){ .surface = surface, .file_count = 1 };
	if (open_keypad(&window->keypad, arguments, &surface->display, false, false)) {
		window->loop.keypad = &window->keypad;
		if (pipe2(window->keys, O_CLOEXEC | O_NONBLOCK))
			fail("a pipe for the keys");
	}
	if (!handover_make(&window->handover) || !handover_put(&window->handover, surface->fd))
		fail("a socket for the window");
	window->loop.files[0] = watch_signals();
}

/* Passes a key on to the script. If the pipe is full, nobody is reading, and the key is dropped. */
static bool relay_key(const struct window *window)
{
	struct key key = window->loop.key;

	key.relayed = true;
	return write(window->keys[1], &key, sizeof(key)) > 0;
}

/* Returns whether the command has ended, and then its @status. */
static bool has_ended(const struct window *window, int *status)
{
	int signal = take_signal(&window->loop);

	if (signal)
		kill(window->child, signal);
	return waitpid(window->child, status, WNOHANG) == window->child;
}

static int serve(struct window *window)
{
	int64_t appear_at = clock_ns() + APPEAR_AFTER;
	bool present = true;
	struct error error;
	int status;

	for (;;) {
		enum happening happening = loop_wait(&window->loop, appear_at, &error);

		if (happening == LOOP_FAILED)
			fail_with(&error);
		if (happening == LOOP_FILE && has_ended(window, &status))
			return status;
		if (happening == LOOP_KEY)
			relay_key(window);
		/* Once a dialog has shown, a key that follows it must find the window there. */
		if (appear_at != NEVER &&
		    (happening == LOOP_DEADLINE || surface_has_focus(&window->surface))) {
			surface_appear(&window->surface);
			appear_at = NEVER;
		}
		if (present != (window->surface.fd >= 0)) {
			present = !present;
			handover_put(&window->handover, window->surface.fd);
			appear_at = clock_ns() + APPEAR_AFTER;
		}
	}
}

static int run(const struct arguments *arguments)
{
	struct window window = { .keys = { -1, -1 } };
	int status;

	open_window(&window, arguments);
	window.child = fork();
	if (window.child < 0)
		fail(*arguments->words);
	if (!window.child)
		become_command(&window, arguments->words);
	status = serve(&window);

	/* What the command has left running may keep the window open, but gets no more keys. */
	surface_set_flags(&window.surface, window.surface.window_flags & ~AUXLCD_WINDOW_KEYS);
	handover_put(&window.handover, -1);
	surface_close(&window.surface);
	return WIFSIGNALED(status) ? EXIT_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

const struct command window_command = {
	.name = "window",
	.summary = "run a command in a window above the screen, which keeps the keys for it",
	.usage = "[OPTION]... -- COMMAND [ARGUMENT]...",
	.min_words = 1,
	.max_words = MANY,
	.options = REGION_OPTIONS " keypad= wrap scroll",
	.details =
		"The command's output goes to the window, and so do the lcdctl commands that it\n"
		"runs; no key is lost between them. The status is the command's.\n"
		"  --wrap                 continue a long row of its output on the next\n"
		"  --scroll               move the rows up after the last\n" KEYPAD_HELP
			REGION_HELP,
	.run = run,
};
