// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <grp.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>

#include "error.h"

void error_set(struct error *error, enum error_kind kind, const char *format, ...)
{
	va_list arguments;

	error->kind = kind;
	va_start(arguments, format);
	vsnprintf(error->message, sizeof(error->message), format, arguments);
	va_end(arguments);
}

static void explain_permission(struct error *error, const char *path)
{
	const struct group *group = NULL;
	struct stat file;

	if (!stat(path, &file) && file.st_gid)
		group = getgrgid(file.st_gid);
	if (group)
		error_set(error, ERROR_FAILED,
			  "%s: permission denied: use sudo, or join the group %s", path,
			  group->gr_name);
	else
		error_set(error, ERROR_FAILED, "%s: permission denied: use sudo", path);
}

void error_from_errno(struct error *error, const char *path)
{
	switch (errno) {
	case EACCES:
		explain_permission(error, path);
		break;
	case ENODEV:
		error_set(error, ERROR_NO_DISPLAY, "%s: the display has gone", path);
		break;
	case EHOSTDOWN:
		error_set(error, ERROR_OFFLINE, "%s: the display is suspended, or being removed",
			  path);
		break;
	case EAGAIN:
	case EBADMSG:
	case EIO:
	case ENXIO:
	case ENODATA:
	case EREMOTEIO:
	case ETIMEDOUT:
		error_set(error, ERROR_OFFLINE,
			  "%s: the display does not answer: check its power and wiring", path);
		break;
	default:
		error_set(error, ERROR_FAILED, "%s: %s", path, strerror(errno));
	}
}
