// SPDX-License-Identifier: GPL-2.0

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "program.h"

#define NOBODY 65534
#define EXIT_CANNOT_RUN 126

bool account_find(struct account *account, const char *name, struct error *error)
{
	const struct passwd *entry = getpwnam(name);

	*account = (struct account){ NOBODY, NOBODY, "" };
	snprintf(account->name, sizeof(account->name), "%s", name);
	if (!entry)
		return !strcmp(name, "nobody") ||
		       failure(error, ERROR_INPUT, "there is no user \"%s\"", name);
	account->user = entry->pw_uid;
	account->group = entry->pw_gid;
	return account->user ||
	       failure(error, ERROR_INPUT, "programs never run as root: name another user");
}

static bool is_program(const char *folder, const char *name)
{
	struct stat file;

	if (*name == '.' || name[strlen(name) - 1] == '~' || strstr(name, ".dpkg-"))
		return false;
	return !stat(string_of("%s/%s", folder, name).text, &file) && S_ISREG(file.st_mode) &&
	       file.st_mode & 0111;
}

struct string program_after(const char *folder, const char *name, int direction)
{
	struct string next = { "" }, first = { "" };
	DIR *directory = opendir(folder);
	const struct dirent *entry;

	while (directory && (entry = readdir(directory))) {
		const char *other = entry->d_name;

		if (!is_program(folder, other))
			continue;
		if (!*first.text || strverscmp(other, first.text) * direction < 0)
			first = string_of("%s", other);
		if (strverscmp(other, name) * direction > 0 &&
		    (!*next.text || strverscmp(other, next.text) * direction < 0))
			next = string_of("%s", other);
	}
	if (directory)
		closedir(directory);
	return *next.text ? next : first;
}

/* Runs the program in the child. Returns only if that fails. */
static void become(const char *path, char *const *environment, const struct account *account,
		   int output)
{
	int nothing = open("/dev/null", O_RDONLY);
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	/*
	 * systemd starts us with SIGPIPE ignored, and a shell cannot undo that for its
	 * pipelines.
	 */
	signal(SIGPIPE, SIG_DFL);
	/* Drop the terminal, so that the program cannot inject input into root's. */
	setsid();
	if (dup2(nothing, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0)
		return;
	close_from(STDERR_FILENO + 1);
	if (account && (initgroups(account->name, account->group) || setgid(account->group) ||
			setuid(account->user)))
		return;
	/* Unlike execve(), this also runs a script that has no #! line. */
	execvpe(path, (char *[]){ (char *)path, NULL }, environment);
}

/* Speaks for the program, on the standard error that it would have had. */
static void explain_failure(const char *path)
{
	/* The program itself exists, so what is missing is its interpreter. */
	const char *hint = errno == ENOENT ? ": check its #! line, and for DOS line ends" : "";

	dprintf(STDERR_FILENO, "%s: %s%s\n", path, strerror(errno), hint);
}

bool program_start(struct program *program, const char *path, char *const *environment,
		   const struct account *account)
{
	int ends[2];

	*program = (struct program){ .output = -1 };
	if (pipe2(ends, O_CLOEXEC))
		return false;
	program->pid = fork();
	if (!program->pid) {
		become(path, environment, account, ends[1]);
		explain_failure(path);
		_exit(EXIT_CANNOT_RUN);
	}
	close(ends[1]);
	if (program->pid < 0) {
		program->pid = 0;
		close(ends[0]);
		return false;
	}
	program->output = ends[0];
	fcntl(program->output, F_SETFL, O_NONBLOCK);
	return true;
}

void program_read(struct program *program)
{
	uint8_t bytes[65536];
	ssize_t length = read(program->output, bytes, sizeof(bytes));
	size_t kept = MIN((size_t)MAX(length, 0), sizeof(program->bytes) - program->length);

	memcpy(program->bytes + program->length, bytes, kept);
	program->length += kept;
	if (!length)
		close_file(&program->output);
}

pid_t program_reap(struct program *program, int *status)
{
	siginfo_t ended = { 0 };

	if (waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) || !ended.si_pid)
		return 0;
	/* Once it is reaped, its number may pass to a stranger. So kill what it has left first. */
	if (ended.si_pid == program->pid) {
		program_read(program);
		program_stop(program);
	}
	return waitpid(ended.si_pid, status, 0);
}

void program_stop(struct program *program)
{
	/* Just after the fork, the child may not have made its own process group yet. */
	if (program->pid && kill(-program->pid, SIGKILL))
		kill(program->pid, SIGKILL);
	program->pid = 0;
	close_file(&program->output);
}
