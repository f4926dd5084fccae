// SPDX-License-Identifier: GPL-2.0

#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "fail.h"
#include "listen.h"

static void add_path(struct keypad *keypad, const char *path)
{
	struct error error;

	if (!keypad_add_path(keypad, path, &error))
		fail_with(&error);
}

bool open_keypad(struct keypad *keypad, const struct arguments *arguments,
		 const struct display *display, bool in_script, bool required)
{
	const char *relay = getenv("AUXLCD_KEYS"), *presets = getenv("AUXLCD_KEYPAD");
	struct string paths = string_of("%s", presets ? presets : "");
	struct error error;
	char *rest = paths.text;

	keypad_init(keypad);
	for (int i = 0; i < arguments->option_count; i++)
		if (!strcmp(arguments->options[i].name, "keypad"))
			add_path(keypad, arguments->options[i].value);
	if (in_script && relay &&
	    !keypad_add_relay(keypad, (int)number("AUXLCD_KEYS", relay, 0, INT_MAX), &error))
		fail_with(&error);
	if (keypad->count)
		return true;
	for (const char *path; (path = strsep(&rest, " "));)
		if (*path)
			add_path(keypad, path);
	if (keypad->count || keypad_search(keypad, display, &error))
		return true;
	if (required)
		fail_with(&error);
	return false;
}

int watch_signals(void)
{
	static const int watched[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP };
	struct sigaction action;
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	signal(SIGCHLD, SIG_DFL);
	/* Leave out a signal that we were started ignoring, as under nohup. */
	for (size_t i = 0; i < ARRAY_SIZE(watched); i++)
		if (!sigaction(watched[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, watched[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (fd < 0)
		fail("signalfd");
	return fd;
}

/* Only we can end our grab of the keys, so a later dialog would get none while we are stopped. */
static void stop_without_keys(struct keypad *keypad)
{
	sigset_t stop;

	if (keypad)
		keypad_grab(keypad, false);
	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	raise(SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &stop, NULL);
	sigprocmask(SIG_BLOCK, &stop, NULL);
}

int take_signal(const struct loop *loop)
{
	struct signalfd_siginfo info;

	if (read(loop->files[0], &info, sizeof(info)) != sizeof(info))
		fail("signalfd");
	if (info.ssi_signo == SIGTSTP)
		stop_without_keys(loop->keypad);
	return info.ssi_signo == SIGCHLD || info.ssi_signo == SIGTSTP ? 0 : (int)info.ssi_signo;
}

void unblock_signals(void)
{
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
}
