/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes in and out. All but the first two functions are for the link's holder. */
#ifndef MTXORB_WIRE_H
#define MTXORB_WIRE_H

#include "step.h"

/* How many bytes of replies a module can hold for an I2C host to read. */
#define MTXORB_I2C_BUFFER 16

void mtxorb_wire_receive(struct mtxorb_link *link, const u8 *bytes, size_t length);
void mtxorb_wire_set_listener(struct mtxorb_link *link, void (*on_key)(void *, u8), void *data);

int mtxorb_wire_fail(struct mtxorb_link *link, int error);
int mtxorb_wire_move(struct mtxorb_link *link, unsigned int channel);
int mtxorb_wire_check_channel(struct mtxorb_link *link, unsigned int channel);
unsigned int mtxorb_wire_time_us(const struct mtxorb_link *link, size_t length);
ktime_t mtxorb_wire_deadline(const struct mtxorb_link *link, size_t length);

int mtxorb_wire_write(struct mtxorb_link *link, const u8 *bytes, size_t length);
int mtxorb_wire_command(struct mtxorb_link *link, const u8 *command, size_t length);

/* mtxorb_send(link, opcode, arguments...) */
#define mtxorb_send(link, ...) \
	mtxorb_wire_command(link, MTXORB_BYTES(__VA_ARGS__), sizeof(MTXORB_BYTES(__VA_ARGS__)))

void mtxorb_wire_capture(struct mtxorb_link *link);
void mtxorb_wire_pass_keys(struct mtxorb_link *link);
void mtxorb_wire_report_key(struct mtxorb_link *link, u8 code);
int mtxorb_wire_discard(struct mtxorb_link *link);
int mtxorb_wire_read(struct mtxorb_link *link, u8 *bytes, size_t length);
int mtxorb_wire_next(struct mtxorb_link *link, size_t ahead, ktime_t deadline);

#endif
