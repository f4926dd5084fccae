// SPDX-License-Identifier: GPL-2.0

#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "handover.h"

struct parcel {
	struct msghdr message;
	struct iovec data;
	struct auxlcd_status status;
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
};

static void prepare(struct parcel *parcel)
{
	*parcel = (struct parcel){
		.message = { .msg_iov = &parcel->data,
			     .msg_iovlen = 1,
			     .msg_control = parcel->control,
			     .msg_controllen = sizeof(parcel->control) },
		.data = { &parcel->status, sizeof(parcel->status) },
	};
}

bool handover_make(struct handover *handover)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, ends))
		return false;
	*handover = (struct handover){ ends[0], ends[1] };
	return true;
}

bool handover_put(const struct handover *handover, int fd)
{
	struct cmsghdr header = { .cmsg_len = CMSG_LEN(sizeof(fd)),
				  .cmsg_level = SOL_SOCKET,
				  .cmsg_type = SCM_RIGHTS };
	struct parcel parcel;

	prepare(&parcel);
	recv(handover->visitors, &parcel.status, sizeof(parcel.status), MSG_DONTWAIT);
	if (ioctl(fd, AUXLCD_IOC_STATUS, &parcel.status))
		return fd < 0;
	memcpy(parcel.control, &header, sizeof(header));
	memcpy(parcel.control + CMSG_LEN(0), &fd, sizeof(fd));
	return sendmsg(handover->keeper, &parcel.message, MSG_NOSIGNAL) > 0;
}

int handover_get(int visitors, struct auxlcd_status *status)
{
	struct parcel parcel;
	int fd = -1;

	prepare(&parcel);
	if (recvmsg(visitors, &parcel.message, MSG_PEEK | MSG_DONTWAIT | MSG_CMSG_CLOEXEC) > 0 &&
	    parcel.message.msg_controllen >= CMSG_LEN(sizeof(fd)))
		memcpy(&fd, parcel.control + CMSG_LEN(0), sizeof(fd));
	*status = parcel.status;
	return fd;
}

bool handover_is_abandoned(int visitors)
{
	struct pollfd state = { .fd = visitors };
	socklen_t length = sizeof(int);
	int type = 0;

	getsockopt(visitors, SOL_SOCKET, SO_TYPE, &type, &length);
	return type != SOCK_SEQPACKET || poll(&state, 1, 0);
}
