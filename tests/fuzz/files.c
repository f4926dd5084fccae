// SPDX-License-Identifier: GPL-2.0
/* The text files that lcdctl reads. */

#include "shim.h"

#include "text/decode-text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static uint8_t bytes[MAX_SCRIPT_BYTES];
	struct bytes file = { (uint8_t *)data, size }, script = { bytes, 0 };
	struct error error;
	struct text text = decode_text(file);

	for (size_t i = 0; i < text.length; i++)
		check(text.characters[i] && text.characters[i] <= 0x10ffff);
	check_utf8(file, size % 2, &error);
	decode_script(text, &script, &error);
	free(text.characters);
	return 0;
}
