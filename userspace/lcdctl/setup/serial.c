// SPDX-License-Identifier: GPL-2.0
/* A Matrix Orbital module on a serial port that udev does not know for one. */

#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/arrivals.h"
#include "base/machine.h"
#include "lcdctl/board/shell.h"
#include "lcdctl/fail.h"
#include "lcdctl/port-users.h"
#include "lcdctl/ports.h"
#include "record.h"
#include "ways.h"

#define PATIENCE (30 * SECOND)

/* Attaches it for a moment. If that fails, the command says why. */
static bool answers(const char *port)
{
	int output[2];
	bool has_attached;
	pid_t child;
	char byte;

	fflush(stdout);
	if (pipe(output) || (child = fork()) < 0)
		fail("lcdctl attach");
	if (!child) {
		dup2(output[1], STDOUT_FILENO);
		execl("/proc/self/exe", "lcdctl", "attach", "--", port, NULL);
		_exit(EXIT_FAILURE);
	}
	close(output[1]);
	/* It prints a line once it has attached, and ends by itself if nothing answers. */
	has_attached = read(output[0], &byte, 1) == 1;
	kill(child, SIGTERM);
	waitpid(child, NULL, 0);
	close(output[0]);
	return has_attached;
}

static bool wait_for_display(const char *port, struct display *display)
{
	struct pollfd arrivals = { .fd = arrivals_open(), .events = POLLIN };
	int64_t end = clock_ns() + PATIENCE;
	bool found;

	while (!(found = display_on_port(port, display)) && clock_ns() < end) {
		poll(&arrivals, 1, SECOND / MILLISECOND);
		arrivals_take(arrivals.fd);
	}
	close_file(&arrivals.fd);
	return found;
}

/* Its line may have options that the module needs, so it must stay as it is. */
static bool is_listed(const char *port)
{
	struct arguments arguments = { .options = { { "listed", "" } }, .option_count = 1 };
	struct error error;
	struct conf file;
	bool listed = ports_open(&file, NULL, &error) && load_port(&arguments, port, &file);

	conf_close(&file);
	return listed;
}

enum outcome set_up_serial(const char *port, bool agreed, struct display *display)
{
	char real[PATH_MAX];

	if (!realpath(port, real))
		fail(port);
	if (!answers(port) || (!is_listed(port) && !record_in_ports(port, "", agreed)))
		return NOT_SET_UP;
	setenv("TTY", last_part(real), true);
	if (shell_run("systemctl restart \"auxlcd-attach@$TTY\"") ||
	    !wait_for_display(port, display))
		errx(EXIT_FAILURE, "%s is listed, but auxlcd-attach@%s has not attached it", port,
		     last_part(real));
	return WORKS_NOW;
}
