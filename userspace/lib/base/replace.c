// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "machine.h"
#include "replace.h"

#define LOCK_TRIES 600
#define LOCK_PAUSE_MS 50

static bool fill(int fd, const char *old_path, struct bytes bytes)
{
	struct stat old = { .st_mode = 0644, .st_uid = -1, .st_gid = -1 };

	stat(old_path, &old);
	/* FAT has neither owners nor modes, and refuses these. */
	if ((fchown(fd, old.st_uid, old.st_gid) || fchmod(fd, old.st_mode & 0777)) &&
	    errno != EPERM)
		return false;
	for (ssize_t written; bytes.length; bytes.data += written, bytes.length -= written) {
		written = write(fd, bytes.data, bytes.length);
		if (written < 0)
			return false;
	}
	return !fsync(fd);
}

static void flush_folder(struct string path)
{
	int fd = open(dirname(path.text), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	fsync(fd);
	close_file(&fd);
}

bool replace_file(const char *path, struct bytes bytes, struct error *error)
{
	struct string real, temporary;
	sigset_t all, before;
	bool fine;
	int fd;

	if (!realpath(path, real.text))
		real = string_of("%s", path);
	temporary = string_of("%s.XXXXXX", real.text);
	/* A signal must not leave the temporary file behind. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	fd = mkostemp(temporary.text, O_CLOEXEC);
	fine = fd >= 0 && fill(fd, real.text, bytes) && !rename(temporary.text, real.text);
	if (fine)
		flush_folder(real);
	else
		error_set(error, ERROR_FAILED, "cannot write %s: %s", path, strerror(errno));
	if (!fine && fd >= 0)
		unlink(temporary.text);
	close_file(&fd);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return fine;
}

int lock_settings(struct error *error)
{
	/* Only root can open it, so no user can hold the lock. */
	struct string path = machine_path("/run/auxlcd.lock");
	int fd = open(path.text, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);

	if (fd < 0) {
		error_set(error, ERROR_FAILED, "%s: %s", path.text,
			  errno == EACCES ? "this needs root: use sudo" : strerror(errno));
		return -1;
	}
	for (int tries = 0; tries < LOCK_TRIES; tries++) {
		if (!flock(fd, LOCK_EX | LOCK_NB))
			return fd;
		poll(NULL, 0, LOCK_PAUSE_MS);
	}
	close(fd);
	error_set(error, ERROR_FAILED,
		  "another lcdctl is changing the settings, and has not ended");
	return -1;
}
