/* SPDX-License-Identifier: GPL-2.0 */
/* Parsers of users' files. They do no I/O. */
#ifndef READERS_H
#define READERS_H

#include "image.h"

#define MAX_TEXT_BYTES (1 << 20)
#define MAX_IMAGE_BYTES (16 << 20)
#define MAX_SCRIPT_BYTES 4096

struct bytes {
	uint8_t *data;
	size_t length;
};

/* Lines end with \n alone. The caller frees @characters. */
struct text {
	uint32_t *characters;
	size_t length;
};

struct bytes without_byte_order_mark(struct bytes file);
/* Each byte that is not UTF-8 becomes a ?, and NULs are dropped. No characters means no memory. */
struct text decode_text(struct bytes bytes);
/* Fails if @file is in another encoding, and says where that shows. NULs are a sign of UTF-16. */
bool check_utf8(struct bytes file, bool allows_nuls, struct error *error);
bool decode_image(struct bytes file, struct viewer *viewer, struct error *error);
/* The vendor's notation. @script has room for MAX_SCRIPT_BYTES. */
bool decode_script(struct text text, struct bytes *script, struct error *error);

#endif
