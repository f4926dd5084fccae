/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* The line discipline mtxorb-tty. Its number is in /proc/tty/ldiscs, as "mtxorb". */
#ifndef UAPI_MTXORB_H
#define UAPI_MTXORB_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define MTXORB_ATTACH_ONE_WIRE	0x1
#define MTXORB_ATTACH_GPO	0x2
#define MTXORB_ATTACH_LETTERS	0x4
#define MTXORB_ATTACH_NAVKEYS	0x8
/*
 * Bits 8 to 15 of the flags give the data lock that the module has saved, coded as for the
 * attribute saved/lock.
 */
#define MTXORB_ATTACH_LOCK_SHIFT 8
#define MTXORB_ATTACH_LOCKS	0xd800

/**
 * struct mtxorb_attach - how to drive the module; for a zero, the driver asks it or uses a default
 * @model: as on its label
 * @charset: the ROM, named as in the attribute charset
 * @flags: MTXORB_ATTACH_*
 * @columns: the width
 * @rows: the height
 * @key_code_count: how many of @key_codes are in use
 * @key_codes: what the module sends for each press, then for each release
 */
struct mtxorb_attach {
	char model[24];
	char charset[12];
	__u32 flags;
	__u32 columns;
	__u32 rows;
	__u32 key_code_count;
	__u8 key_codes[112];
};

/*
 * Returns N of the new /dev/lcdN. Without this call, the discipline attaches
 * with the defaults shortly after it is set.
 */
#define MTXORB_IOC_ATTACH _IOW('O', 0xe0, struct mtxorb_attach)

/* Says that the detaching to come is a part of the system's halt, so that an OLED goes dark. */
#define MTXORB_IOC_HALT _IO('O', 0xe1)

#endif
