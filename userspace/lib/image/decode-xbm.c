// SPDX-License-Identifier: GPL-2.0
/* X bitmaps, which are C source: a width and a height, then an array. A bit of 1 is lit. */

#include <ctype.h>
#include <string.h>

#include "formats.h"

#define MAX_NUMBER 24

static bool starts_with(struct bytes text, const char *start)
{
	return text.length >= strlen(start) && !memcmp(text.data, start, strlen(start));
}

static bool is_word(struct bytes token, const char *word)
{
	return token.length == strlen(word) && starts_with(token, word);
}

static bool ends_with(struct bytes token, const char *end)
{
	return token.length >= strlen(end) &&
	       !strncasecmp((char *)token.data + token.length - strlen(end), end, strlen(end));
}

static struct bytes take(struct bytes *text, size_t length)
{
	struct bytes taken = { text->data, MIN(length, text->length) };

	text->data += taken.length;
	text->length -= taken.length;
	return taken;
}

static void skip_spaces_and_comments(struct bytes *text)
{
	while (text->length) {
		if (starts_with(*text, "/*")) {
			for (take(text, 2); text->length && !starts_with(*text, "*/");)
				take(text, 1);
			take(text, 2);
		} else if (starts_with(*text, "//")) {
			while (text->length && *text->data != '\n' && *text->data != '\r')
				take(text, 1);
		} else if (isspace(*text->data)) {
			take(text, 1);
		} else {
			break;
		}
	}
}

/* A name, a number or one other character; empty at the end. */
static struct bytes take_token(struct bytes *text)
{
	size_t length = 0;

	skip_spaces_and_comments(text);
	while (length < text->length && (isalnum(text->data[length]) || text->data[length] == '_'))
		length++;
	return take(text, MAX(length, 1));
}

static bool is_number(struct bytes token, long max, long *number)
{
	char digits[MAX_NUMBER + 1] = "";

	memcpy(digits, token.data, MIN(token.length, MAX_NUMBER));
	return token.length <= MAX_NUMBER && parse_number(digits, 0, max, number);
}

/* Reads up to the array's brace. The old X10 format has an array of short, so 16 @bits. */
static void read_header(struct bytes *text, long *width, long *height, int *bits)
{
	struct bytes token, before = { text->data, 0 };

	*width = *height = 0;
	*bits = 8;
	while ((token = take_token(text)).length && !is_word(token, "{")) {
		long number;

		if (is_word(token, "short"))
			*bits = 16;
		if (ends_with(before, "width") && is_number(token, INT32_MAX, &number))
			*width = number;
		if (ends_with(before, "height") && is_number(token, INT32_MAX, &number))
			*height = number;
		before = token;
	}
}

bool is_xbm(struct bytes file)
{
	long width, height;
	int bits;

	skip_spaces_and_comments(&file);
	if (!starts_with(file, "#"))
		return false;
	read_header(&file, &width, &height, &bits);
	return width || height;
}

static bool take_value(struct bytes *text, int bits, long *value, struct error *error)
{
	struct bytes token = take_token(text);

	if (is_word(token, ","))
		token = take_token(text);
	if (!token.length || is_word(token, "}"))
		return corrupt(error, "XBM", "it has too few numbers");
	return is_number(token, (long)BIT(bits) - 1, value) ||
	       corrupt(error, "XBM", "its array has something that is no byte");
}

bool decode_xbm(struct bytes file, struct image *image, struct error *error)
{
	long width, height, value = 0;
	int bits;

	read_header(&file, &width, &height, &bits);
	if (!image_allocate(image, width, height, error))
		return false;
	for (long y = 0; y < height; y++) {
		for (long x = 0; x < width; x++) {
			if (x % bits == 0 && !take_value(&file, bits, &value, error))
				return false;
			image->pixels[y * width + x] =
				(struct pixel){ value >> x % bits & 1 ? 255 : 0, OPAQUE };
		}
	}
	return true;
}
