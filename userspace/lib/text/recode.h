/* SPDX-License-Identifier: GPL-2.0 */
/* Text in an encoding that the user has named, as UTF-8. */
#ifndef RECODE_H
#define RECODE_H

#include <iconv.h>

#include "decode-text.h"

/* The room that recode() needs for each byte of its input. */
#define RECODE_GROWTH 4

/* Returns NULL on an error. */
iconv_t recode_open(const char *encoding, struct error *error);
/*
 * Converts from the start of @input into @output, and returns the length there. A bad byte
 * becomes one that is bad in UTF-8 too. Unless the input has @ended, an unfinished character
 * stays in @input.
 */
size_t recode(iconv_t recoder, struct bytes *input, uint8_t *output, bool ended);

#endif
