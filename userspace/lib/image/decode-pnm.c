// SPDX-License-Identifier: GPL-2.0
/* Netpbm's formats: PBM, PGM and PPM as text (P1 to P3) or bytes (P4 to P6), and PAM (P7). */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats.h"

#define MAX_LEVEL 65535
#define MAX_CHANNELS 4
#define NO_NUMBER (-1)

struct pnm {
	const uint8_t *next;
	const uint8_t *end;
	const char *name;
	bool plain;  /* the samples are text */
	bool bitmap; /* a sample is one bit or one digit, and 1 is black */
	long width;
	long height;
	long channels;
	long max_level;
};

/* Returns the next byte that is neither space nor comment, or 0. */
static int peek(struct pnm *pnm)
{
	bool comment = false;

	for (; pnm->next < pnm->end; pnm->next++) {
		comment =
			*pnm->next == '#' || (comment && *pnm->next != '\n' && *pnm->next != '\r');
		if (!comment && !isspace(*pnm->next))
			return *pnm->next;
	}
	return 0;
}

static long take_number(struct pnm *pnm)
{
	long number = 0;

	if (!isdigit(peek(pnm)))
		return NO_NUMBER;
	for (; pnm->next < pnm->end && isdigit(*pnm->next); pnm->next++)
		number = MIN(number * 10 + *pnm->next - '0', MAX_IMAGE_PIXELS + 1);
	return number;
}

static bool take_word(struct pnm *pnm, const char *word)
{
	size_t length = strlen(word);

	if (!peek(pnm) || (size_t)(pnm->end - pnm->next) < length ||
	    memcmp(pnm->next, word, length) != 0)
		return false;
	pnm->next += length;
	return true;
}

static void skip_line(struct pnm *pnm)
{
	while (pnm->next < pnm->end && *pnm->next != '\n' && *pnm->next != '\r')
		pnm->next++;
}

/* Reads a PAM header. TUPLTYPE is skipped, because the depth tells all that we need. */
static void read_pam_fields(struct pnm *pnm)
{
	while (peek(pnm) && !take_word(pnm, "ENDHDR")) {
		if (take_word(pnm, "WIDTH"))
			pnm->width = take_number(pnm);
		else if (take_word(pnm, "HEIGHT"))
			pnm->height = take_number(pnm);
		else if (take_word(pnm, "DEPTH"))
			pnm->channels = take_number(pnm);
		else if (take_word(pnm, "MAXVAL"))
			pnm->max_level = take_number(pnm);
		else
			skip_line(pnm);
	}
}

/* If the header is incomplete, this fails with @pnm->next at the end of the data. */
static bool read_header(struct pnm *pnm, struct bytes file, struct error *error)
{
	static const char *const names[] = { "PBM", "PGM", "PPM" };
	int kind;

	*pnm = (struct pnm){ .next = file.data, .end = file.data + file.length, .name = "PAM" };
	if (!take_word(pnm, "P") || pnm->next == pnm->end || *pnm->next < '1' || *pnm->next > '7')
		return failure(error, ERROR_INPUT, "not a PNM frame: have it written as PGM");
	kind = *pnm->next++ - '1';
	if (kind == 6) {
		read_pam_fields(pnm);
	} else {
		pnm->name = names[kind % 3];
		pnm->plain = kind < 3;
		pnm->bitmap = kind % 3 == 0;
		pnm->channels = kind % 3 == 2 ? 3 : 1;
		pnm->width = take_number(pnm);
		pnm->height = take_number(pnm);
		pnm->max_level = pnm->bitmap ? 1 : take_number(pnm);
	}
	if (pnm->next < pnm->end && *pnm->next == '#')
		skip_line(pnm);
	if (pnm->next == pnm->end)
		return corrupt(error, pnm->name, CUT_SHORT);
	if (!image_size_is_allowed(pnm->width, pnm->height, error))
		return false;
	if (pnm->max_level < 1 || pnm->max_level > MAX_LEVEL)
		return corrupt(error, pnm->name, "its highest level must be 1 to 65535");
	if (pnm->channels < 1 || pnm->channels > MAX_CHANNELS)
		return corrupt(error, pnm->name, "its depth must be 1 to 4");
	pnm->next++;
	return true;
}

/* The length of the pixel data in bytes, for the formats that are not plain text. */
static size_t raster_length(const struct pnm *pnm)
{
	if (pnm->bitmap)
		return (pnm->width + 7) / 8 * pnm->height;
	return pnm->width * pnm->height * pnm->channels * (pnm->max_level > UINT8_MAX ? 2 : 1);
}

static long take_plain_sample(struct pnm *pnm)
{
	if (!pnm->bitmap)
		return take_number(pnm);
	return (peek(pnm) | 1) == '1' ? *pnm->next++ == '0' : NO_NUMBER;
}

static bool too_few(const struct pnm *pnm, struct error *error)
{
	return corrupt(error, pnm->name,
		       pnm->bitmap ? "it has too few 0s and 1s" : "it has too few numbers");
}

/* Takes a row of samples in whatever form, and makes each a byte from 0 to 255. */
static bool take_levels(struct pnm *pnm, uint8_t *levels, struct error *error)
{
	for (long i = 0; i < pnm->width * pnm->channels; i++) {
		long sample = pnm->plain ? take_plain_sample(pnm) : *pnm->next++;

		if (!pnm->plain && pnm->max_level > UINT8_MAX)
			sample = sample * 256 + *pnm->next++;
		if (sample == NO_NUMBER)
			return too_few(pnm, error);
		if (sample > pnm->max_level)
			return corrupt(error, pnm->name, "a pixel is above its highest level");
		levels[i] = (sample * 255 + pnm->max_level / 2) / pnm->max_level;
	}
	return true;
}

static void put_levels(struct pixel *row, long width, const uint8_t *levels, long channels)
{
	struct pixel *end = row + width;

	if (channels < 3) {
		for (; row < end; levels += channels)
			*row++ = (struct pixel){ levels[0], channels == 2 ? levels[1] : OPAQUE };
	} else if (channels == 3) {
#pragma GCC unroll 8
		for (; row < end; levels += 3)
			*row++ = pixel_of(levels[0], levels[1], levels[2], OPAQUE);
	} else {
		for (; row < end; levels += 4)
			*row++ = pixel_of(levels[0], levels[1], levels[2], levels[3]);
	}
}

#define DOT(bits, mask)                             \
	{                                           \
		(bits) & (mask) ? 0 : WHITE, OPAQUE \
	}
#define FOUR_DOTS(bits)                                                \
	{                                                              \
		DOT(bits, 8), DOT(bits, 4), DOT(bits, 2), DOT(bits, 1) \
	}
#define FOUR_ROWS(bits) \
	FOUR_DOTS(bits), FOUR_DOTS((bits) + 1), FOUR_DOTS((bits) + 2), FOUR_DOTS((bits) + 3)

static void put_bits(struct pixel *row, long width, const uint8_t *bits)
{
	static const struct pixel fours[16][4] = { FOUR_ROWS(0), FOUR_ROWS(4), FOUR_ROWS(8),
						   FOUR_ROWS(12) };

	for (; width >= 8; width -= 8, row += 8, bits++) {
		memcpy(row, fours[*bits >> 4], sizeof(*fours));
		memcpy(row + 4, fours[*bits & 15], sizeof(*fours));
	}
	for (int x = 0; x < width; x++)
		row[x] = (struct pixel)DOT(*bits, 0x80 >> x);
}

static bool take_rows(struct pnm *pnm, struct pixel *row, struct error *error)
{
	/* The usual forms are used where they lie. */
	bool is_ready = !pnm->plain && (pnm->bitmap || pnm->max_level == UINT8_MAX);
	uint8_t *levels = is_ready ? NULL : calloc(pnm->width, pnm->channels);
	size_t stride = raster_length(pnm) / pnm->height;
	bool fine = is_ready || levels || out_of_memory(error);

	for (long y = 0; fine && y < pnm->height; y++, row += pnm->width) {
		if (is_ready && pnm->bitmap)
			put_bits(row, pnm->width, pnm->next + y * stride);
		else if (is_ready || (fine = take_levels(pnm, levels, error)))
			put_levels(row, pnm->width, is_ready ? pnm->next + y * stride : levels,
				   pnm->channels);
	}
	free(levels);
	return fine;
}

bool is_pnm(struct bytes file)
{
	struct pnm pnm = { .next = file.data, .end = file.data + file.length };

	return take_word(&pnm, "P") && pnm.next < pnm.end && *pnm.next >= '1' && *pnm.next <= '7';
}

bool decode_pnm(struct bytes file, struct image *image, struct error *error)
{
	struct pnm pnm;
	size_t left;

	if (!read_header(&pnm, file, error))
		return false;
	left = pnm.end - pnm.next;
	if (!pnm.plain && left < raster_length(&pnm))
		return corrupt(error, pnm.name, CUT_SHORT);
	/* A header from Windows may end with CR LF, though the format allows only one byte. */
	if (!pnm.plain && left == raster_length(&pnm) + 1 && !memcmp(pnm.next - 1, "\r\n", 2))
		pnm.next++;
	if (!image_allocate(image, pnm.width, pnm.height, error))
		return false;
	image->is_opaque = pnm.channels % 2;
	image->is_bilevel = pnm.bitmap;
	return take_rows(&pnm, image->pixels, error);
}

bool measure_pnm(struct bytes stream, size_t *length, struct error *error)
{
	struct pnm pnm;

	*length = 0;
	if (!read_header(&pnm, stream, error))
		return pnm.next == pnm.end;
	if (!pnm.plain) {
		if (raster_length(&pnm) <= (size_t)(pnm.end - pnm.next))
			*length = pnm.next - stream.data + raster_length(&pnm);
		return true;
	}
	for (long i = 0; i < pnm.width * pnm.height * pnm.channels; i++)
		if (take_plain_sample(&pnm) == NO_NUMBER)
			return pnm.next == pnm.end || too_few(&pnm, error);
	/* The last number may have more digits to come. */
	if (pnm.bitmap || pnm.next < pnm.end)
		*length = pnm.next - stream.data;
	return true;
}
