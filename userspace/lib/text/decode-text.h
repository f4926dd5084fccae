/* SPDX-License-Identifier: GPL-2.0 */
/* Parsers of users' text. They do no I/O. */
#ifndef DECODE_TEXT_H
#define DECODE_TEXT_H

#include "base/error.h"

#define MAX_TEXT_BYTES (1 << 20)
#define MAX_SCRIPT_BYTES 4096

/* Lines end with \n alone. The caller frees @characters. */
struct text {
	uint32_t *characters;
	size_t length;
};

/* Each byte that is not UTF-8 becomes a ?, and NULs are dropped. No characters means no memory. */
struct text decode_text(struct bytes bytes);
/* Fails if @file is in another encoding, and says where that shows. NULs are a sign of UTF-16. */
bool check_utf8(struct bytes file, bool allows_nuls, struct error *error);
/* The vendor's notation. @script has room for MAX_SCRIPT_BYTES. */
bool decode_script(struct text text, struct bytes *script, struct error *error);

#endif
