// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "dtbo.h"

#define MAGIC 0xd00dfeed

enum { HEADER_MAGIC = 0, HEADER_SIZE = 4, HEADER_TOKENS = 8, HEADER_STRINGS = 12 };
enum { BEGIN_NODE = 1, END_NODE, PROPERTY, NOTHING, END = 9 };

/* An overlay's file. read_whole() adds a NUL after it, so no string in it can run off the end. */
struct blob {
	char *bytes;
	size_t length;
};

static uint32_t cell_at(const struct blob *blob, uint64_t at)
{
	uint32_t cell = 0;

	if (at + 4 > blob->length)
		return 0;
	for (int i = 0; i < 4; i++)
		cell = cell << 8 | (uint8_t)blob->bytes[at + i];
	return cell;
}

static const char *string_at(const struct blob *blob, uint64_t at)
{
	return at < blob->length ? blob->bytes + at : "";
}

static bool list_overrides(const struct blob *blob, struct string *names)
{
	uint64_t at = cell_at(blob, HEADER_TOKENS), strings = cell_at(blob, HEADER_STRINGS);
	bool in_overrides = false;
	int depth = 0;

	for (;; at = (at + 3) / 4 * 4) {
		uint32_t token = cell_at(blob, at);

		at += 4;
		switch (token) {
		case BEGIN_NODE:
			depth++;
			in_overrides = depth == 2 && !strcmp(string_at(blob, at), "__overrides__");
			at += strlen(string_at(blob, at)) + 1;
			break;
		case END_NODE:
			depth--;
			in_overrides = false;
			break;
		case PROPERTY:
			if (in_overrides)
				*names =
					string_of("%s%s ", names->text,
						  string_at(blob, strings + cell_at(blob, at + 4)));
			at += 8 + (uint64_t)cell_at(blob, at);
			break;
		case NOTHING:
			break;
		default:
			return token == END;
		}
	}
}

bool dtbo_parameters(const char *path, struct string *names)
{
	struct blob blob = { 0 };
	bool whole;

	blob.bytes = read_whole(path, &blob.length);
	*names = string_of(" ");
	whole = cell_at(&blob, HEADER_MAGIC) == MAGIC &&
		cell_at(&blob, HEADER_SIZE) <= blob.length && list_overrides(&blob, names);
	free(blob.bytes);
	return whole;
}
