// SPDX-License-Identifier: GPL-2.0
/* Netpbm's formats: PBM, PGM and PPM as text (P1 to P3) or bytes (P4 to P6), and PAM (P7). */

#include <ctype.h>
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

static long take_sample(struct pnm *pnm, long x)
{
	long sample;

	if (pnm->plain)
		return take_plain_sample(pnm);
	if (pnm->bitmap) {
		sample = !(*pnm->next << x % 8 & 0x80);
		pnm->next += x % 8 == 7 || x == pnm->width - 1;
		return sample;
	}
	sample = *pnm->next++;
	return pnm->max_level > UINT8_MAX ? sample << 8 | *pnm->next++ : sample;
}

static bool too_few(const struct pnm *pnm, struct error *error)
{
	return corrupt(error, pnm->name,
		       pnm->bitmap ? "it has too few 0s and 1s" : "it has too few numbers");
}

static bool take_pixel(struct pnm *pnm, long x, struct pixel *pixel, struct error *error)
{
	int levels[MAX_CHANNELS] = { 0 }, alpha;

	for (long i = 0; i < pnm->channels; i++) {
		long sample = take_sample(pnm, x);

		if (sample == NO_NUMBER)
			return too_few(pnm, error);
		if (sample > pnm->max_level)
			return corrupt(error, pnm->name, "a pixel is above its highest level");
		levels[i] = (int)((sample * 255 + pnm->max_level / 2) / pnm->max_level);
	}
	alpha = pnm->channels % 2 ? OPAQUE : levels[pnm->channels - 1];
	if (pnm->channels < 3)
		*pixel = (struct pixel){ levels[0], alpha };
	else
		*pixel = pixel_of(levels[0], levels[1], levels[2], alpha);
	return true;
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
	for (long y = 0; y < pnm.height; y++)
		for (long x = 0; x < pnm.width; x++)
			if (!take_pixel(&pnm, x, &image->pixels[y * pnm.width + x], error))
				return false;
	return true;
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
