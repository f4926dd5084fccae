/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMPAT_HEX_H
#define COMPAT_HEX_H

#ifdef COMPAT_HEX_IN_KERNEL_H
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

#endif
