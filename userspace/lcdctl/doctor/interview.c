// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "hardware-checks.h"
#include "interview.h"
#include "lcdctl/board/shell.h"
#include "lcdctl/fail.h"
#include "trace.h"

/*
 * $TEXT is the folder of the display that is checked, or for a panel that of its text. The
 * driver keeps the text for a display that is offline.
 */
static const struct setting screen_text = {
	"tr '\\0' ' ' < $TEXT/contents",
	"printf %s \"$BEFORE\" | lcdctl print -d ${TEXT##*/} || "
	"grep -q 0 $TEXT/online",
	NULL
};

static volatile sig_atomic_t has_ended;

static void end(int signal_number)
{
	(void)signal_number;
	has_ended = true;
}

/* A signal ends the questions, so that what was changed is still put back. */
static void catch_endings(void)
{
	static const int endings[] = { SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE };
	struct sigaction action = { .sa_handler = end };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		sigaction(endings[i], &action, NULL);
}

/* Sets the environment for the checks' commands, with this lcdctl first in the path. */
static void export_display(const struct display *display)
{
	const char *path = getenv("PATH");
	char self[PATH_MAX];

	if (realpath("/proc/self/exe", self)) {
		*strrchr(self, '/') = 0;
		setenv("PATH", string_of("%s:%s", self, path ? path : "/usr/bin:/bin").text, 1);
	}
	setenv("AUXLCD_DISPLAY", display->name, 1);
	setenv("LCD", display->node, 1);
	setenv("SYS", display->sysfs, 1);
}

static struct string ask(const char *prompt)
{
	struct string answer = { "" };

	if (has_ended)
		return answer;
	fputs(prompt, stderr);
	if (!fgets(answer.text, sizeof(answer.text), stdin)) {
		has_ended = true;
		fputc('\n', stderr);
		return (struct string){ "" };
	}
	answer.text[strcspn(answer.text, "\r\n")] = 0;
	return string_of("%s", answer.text + strspn(answer.text, " \t"));
}

/* If @answer starts with that word or its first letter, returns the rest. */
static const char *after_word(const char *answer, const char *word)
{
	size_t length = 0;

	while (isalpha((unsigned char)answer[length]))
		length++;
	if ((length != 1 && length != strlen(word)) || strncasecmp(answer, word, length) != 0)
		return NULL;
	return answer + length + strspn(answer + length, " ,.:");
}

static struct string ask_result(const struct hardware_check *check)
{
	struct string answer;
	const char *remark;

	if (!has_ended)
		fprintf(stderr, "Right if: %s\n", check->right_if);
	answer = ask("Is it so? [y or n, and any remark; Enter skips] ");
	if ((remark = after_word(answer.text, "yes")))
		return string_of("right%s%s", *remark ? ": " : "", remark);
	if (!(remark = after_word(answer.text, "no")))
		return string_of("%s", *answer.text ? answer.text : "skipped");
	answer = *remark ? string_of("%s", remark) : ask("What do you see? ");
	return string_of("WRONG%s%s", *answer.text ? ": " : "", answer.text);
}

static int run_commands(const char *commands)
{
	int status = shell_run(commands);

	/* system() ignores SIGINT while a command runs, so learn of Ctrl-C from the status. */
	if (status == 128 + SIGINT || status == 128 + SIGQUIT)
		has_ended = true;
	/* lcdctl keys ends with this status at its timeout, which is no failure here. */
	return status == EXIT_NO_CHOICE ? 0 : status;
}

static void put_back(const struct setting *setting, const struct string *before)
{
	setenv("BEFORE", before->text, 1);
	if (shell_run(setting->set))
		warnx("could not put this back with: %s, where BEFORE was %s", setting->set,
		      before->text);
}

static bool is_blank(const struct display *display)
{
	char *all = read_whole(
		string_of("%s/%s", display->sysfs, display->kind == TEXT ? "contents" : "pixels")
			.text,
		NULL);
	bool blank = all && !all[strspn(all, display->kind == TEXT ? " \n" : "0\n")];

	free(all);
	return blank;
}

/*
 * A refresh would put what is on the display in the trace, so it must be blank, and stay so. A
 * panel's pixels read as blank while it is dark, so first a dot shows that it is not. Clearing
 * fails on a display that is offline, but still clears what the driver has for it.
 */
static enum trace start_trace(const struct display *display)
{
	bool is_readable;

	if (!trace_is_possible())
		return TRACE_NOTHING;
	setenv("TWIN", *display->twin ? display->twin : display->name, 1);
	is_readable = display->kind == TEXT ||
		      (!run_commands("lcdctl print -d $TWIN .") && !is_blank(display));
	run_commands("lcdctl clear || :; lcdctl clear -d $TWIN");
	if (!trace_start(display))
		return TRACE_NOTHING;
	if (is_readable && is_blank(display))
		return TRACE_ALL;
	return display_is_online(display) ? TRACE_NOTHING : TRACE_FAILURES;
}

static struct string try_check(const struct hardware_check *check, const struct display *display,
			       FILE *traces)
{
	struct string before = { "" }, result;
	enum trace trace;
	int status;

	if (check->changes) {
		before = shell_output(check->changes->get);
		if (!*before.text) {
			fprintf(stderr, "Skipped, because this fails: %s\n", check->changes->get);
			return string_of("not run, as %s fails", check->changes->get);
		}
	}
	trace = start_trace(display);
	status = has_ended ? 0 : run_commands(check->commands);
	result = ask_result(check);
	trace_stop(trace, check->question, traces);
	if (check->changes)
		put_back(check->changes, &before);
	if (status)
		return string_of("%s (the command ended with status %d)", result.text, status);
	return result;
}

/* Sets *@has_drawn if it ran anything. */
static struct string settle_check(const struct hardware_check *check, const struct display *display,
				  FILE *traces, bool *has_drawn)
{
	struct string answer;

	fputc('\n', stderr);
	describe_check(check, stderr);
	if (check->saves)
		fputs("That changes the module for good, so it is not run here. Answer only if you did it.\n",
		      stderr);
	else if (!check->commands)
		fputs("That is one to do by hand. Answer only if you did it.\n", stderr);
	if (!check->commands)
		return ask_result(check);

	if (check->changes && check->changes->caveat)
		fprintf(stderr, "%s\n", check->changes->caveat);
	answer = ask("Run it? [Y/n] ");
	if (has_ended || (*answer.text && !after_word(answer.text, "yes")))
		return string_of("skipped");
	*has_drawn = true;
	return try_check(check, display, traces);
}

void interview(const struct display *display, FILE *answers, FILE *traces)
{
	struct display characters = *display;
	bool has_text = display->kind == TEXT || display_find_twin(display, &characters);
	struct string text = { "" };
	char *pixels = NULL;
	size_t length = 0;
	bool has_drawn = false;

	export_display(display);
	catch_endings();
	setenv("TEXT", characters.sysfs, 1);
	if (has_text)
		text = shell_output(screen_text.get);
	if (display->kind == PIXELS)
		pixels = read_whole(display->node, &length);

	fprintf(stderr, "Checks for %s, with LCD=%s and SYS=%s. Ctrl-C ends them early.\n",
		display->name, display->node, display->sysfs);
	for (const struct hardware_check *check = hardware_checks; check->question; check++)
		if (check_applies(check, display))
			fprintf(answers, "- %s: %s\n", check->question,
				has_ended ? "skipped" :
					    settle_check(check, display, traces, &has_drawn).text);

	if (has_drawn && has_text)
		put_back(&screen_text, &text);
	if (has_drawn && pixels && !write_file(display->node, pixels, length))
		warn("could not put the picture back on %s", display->node);
	free(pixels);
	fputc('\n', stderr);
}
