// SPDX-License-Identifier: GPL-2.0

#include <errno.h>

#include "recode.h"

#define NEVER_UTF8 0xff

iconv_t recode_open(const char *encoding, struct error *error)
{
	iconv_t recoder = iconv_open("UTF-8", encoding);

	if ((intptr_t)recoder != -1)
		return recoder;
	error_set(error, ERROR_INPUT, "no encoding is called \"%s\": see iconv -l", encoding);
	return NULL;
}

/* The bytes in a unit of the encoding, which are those of a NUL. */
static size_t unit_of(iconv_t recoder)
{
	char zeros[4] = "", nuls[4], *from = zeros, *to = nuls;
	size_t length = sizeof(zeros), room = sizeof(nuls);

	iconv(recoder, &from, &length, &to, &room);
	return to > nuls ? sizeof(zeros) / (to - nuls) : 1;
}

size_t recode(iconv_t recoder, struct bytes *input, uint8_t *output, bool ended)
{
	char *from = (char *)input->data, *to = (char *)output;
	size_t room = input->length * RECODE_GROWTH;

	while (iconv(recoder, &from, &input->length, &to, &room) == (size_t)-1 && room &&
	       (errno != EINVAL || ended)) {
		size_t unit = unit_of(recoder), skipped = MIN(unit, input->length);

		*to++ = (char)NEVER_UTF8;
		room--;
		from += skipped;
		input->length -= skipped;
	}
	/* Some encodings hold a letter back, in case an accent follows. */
	if (ended)
		iconv(recoder, NULL, NULL, &to, &room);
	input->data = (uint8_t *)from;
	return to - (char *)output;
}
