/* SPDX-License-Identifier: GPL-2.0 */
/* Asking the module something. All of these are for the link's holder. */
#ifndef MTXORB_QUERY_H
#define MTXORB_QUERY_H

#include "wire.h"

/* How many codes a module's key buffer holds. */
#define MTXORB_KEY_BUFFER 10

int mtxorb_query_identity(struct mtxorb_link *link, struct mtxorb_identity *identity);
int mtxorb_query_ping(struct mtxorb_link *link);
int mtxorb_query_keys(struct mtxorb_link *link, bool keep);

int mtxorb_query_pause_keys(struct mtxorb_link *link, bool keep);
int mtxorb_query_reply(struct mtxorb_link *link, u8 opcode, u8 *reply);
int mtxorb_query_packet(struct mtxorb_link *link, struct mtxorb_packet *packet);
int mtxorb_query_skip_rest(struct mtxorb_link *link);
int mtxorb_query_listen(struct mtxorb_link *link);

#endif
