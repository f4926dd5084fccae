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

size_t recode(iconv_t recoder, struct bytes *input, uint8_t *output, bool ended)
{
	char *from = (char *)input->data, *to = (char *)output;
	size_t room = input->length * RECODE_GROWTH;

	while (iconv(recoder, &from, &input->length, &to, &room) == (size_t)-1 && room &&
	       (errno != EINVAL || ended)) {
		*to++ = (char)NEVER_UTF8;
		room--;
		from++;
		input->length--;
	}
	/* Some encodings hold a letter back, in case an accent follows. */
	if (ended)
		iconv(recoder, NULL, NULL, &to, &room);
	input->data = (uint8_t *)from;
	return to - (char *)output;
}
