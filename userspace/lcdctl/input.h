/* SPDX-License-Identifier: GPL-2.0 */
/* Reading users' files and text. These exit on an error, and the caller frees the result. */
#ifndef INPUT_H
#define INPUT_H

#include "arguments.h"
#include "text/recode.h"

#define ENCODING_HELP \
	"  --encoding NAME        of the file or the input, as iconv names it (UTF-8)\n"

/* "-" is standard input. */
struct bytes read_input(const char *path, size_t limit);
/* For --encoding; NULL without that option. */
iconv_t open_recoder(const struct arguments *arguments);
struct text text_of(struct bytes utf8);
/* From bytes in the encoding of --encoding. */
struct text text_of_input(const struct arguments *arguments, struct bytes input);
struct text text_of_words(char *const *words);
/* From --file, or else @words, or else standard input. */
struct text text_argument(const struct arguments *arguments, char *const *words);

#endif
