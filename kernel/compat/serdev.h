/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMPAT_SERDEV_H
#define COMPAT_SERDEV_H

#include <linux/serdev.h>

/* What receive_buf() returns: int, ssize_t or size_t. */
#define compat_serdev_count \
	typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

#endif
