// SPDX-License-Identifier: GPL-2.0
/* Which way up a camera was held. What cannot be understood counts as upright. */

#include <string.h>

#include "formats.h"

#define UPRIGHT 1
#define MARKER_APP1 0xe1
#define MARKER_START_OF_SCAN 0xda
#define TAG_ORIENTATION 0x112
#define ENTRY_BYTES 12

/* Reads a number in the byte order that the TIFF's first letter gives; 0 if beyond the end. */
static uint32_t number_at(struct bytes tiff, uint64_t offset, size_t size)
{
	uint32_t number = 0;

	for (size_t i = 0; offset + size <= tiff.length && i < size; i++)
		number = number << 8 | tiff.data[offset + (*tiff.data == 'M' ? i : size - 1 - i)];
	return number;
}

static int orientation_in(struct bytes tiff)
{
	uint64_t directory = number_at(tiff, 4, 4), entry = directory + 2;

	for (uint32_t left = number_at(tiff, directory, 2); left; left--, entry += ENTRY_BYTES) {
		uint32_t value = number_at(tiff, entry + 8, 2);

		if (number_at(tiff, entry, 2) == TAG_ORIENTATION && value >= 1 && value <= 8)
			return (int)value;
	}
	return UPRIGHT;
}

int jpeg_orientation(struct bytes file)
{
	static const char name[] = "Exif\0";

	for (size_t at = 2; at + 4 <= file.length && file.data[at] == 0xff;) {
		uint8_t marker = file.data[at + 1], *content = file.data + at + 4;
		size_t length = file.data[at + 2] << 8 | file.data[at + 3];

		if (marker == 0xff) {
			at++;
			continue;
		}
		if (marker == MARKER_START_OF_SCAN || at + 2 + length > file.length)
			break;
		if (marker == MARKER_APP1 && length >= 2 + sizeof(name) &&
		    !memcmp(content, name, sizeof(name)))
			return orientation_in((struct bytes){ content + sizeof(name),
							      length - 2 - sizeof(name) });
		at += 2 + length;
	}
	return UPRIGHT;
}
