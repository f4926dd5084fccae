// SPDX-License-Identifier: GPL-2.0
/* Unix sockets by name. */

#include <err.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/util.h"
#include "sockets.h"

struct sockaddr_un unix_address(const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	if (strlen(path) >= sizeof(address.sun_path))
		errx(EXIT_USAGE, "%s: too long for the name of a socket", path);
	memcpy(address.sun_path, path, strlen(path));
	return address;
}

int unix_connect(const char *path)
{
	struct sockaddr_un address = unix_address(path);
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);

	if (fd < 0 || !connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	close(fd);
	return -1;
}
