// SPDX-License-Identifier: GPL-2.0

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fail.h"
#include "input.h"

struct bytes read_input(const char *path, size_t limit)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	struct bytes input = { malloc(limit + 1), 0 };

	if (!file || !input.data)
		err(EXIT_USAGE, "%s", path);
	input.length = fread(input.data, 1, limit + 1, file);
	if (ferror(file))
		err(EXIT_USAGE, "%s", path);
	if (input.length > limit)
		errx(EXIT_USAGE, "%s: too large: the limit is %zu MiB", path, limit >> 20);
	fclose(file);
	return input;
}

iconv_t open_recoder(const struct arguments *arguments)
{
	const char *encoding = option(arguments, "encoding");
	struct error error;
	iconv_t recoder = encoding ? recode_open(encoding, &error) : NULL;

	if (encoding && !recoder)
		fail_with(&error);
	return recoder;
}

/* A copy of @input, converted if --encoding is given. */
static struct bytes as_utf8(const struct arguments *arguments, struct bytes input)
{
	struct bytes utf8 = { malloc(input.length * RECODE_GROWTH + 1), input.length };
	iconv_t recoder = open_recoder(arguments);

	if (!utf8.data)
		fail("the text");
	if (recoder) {
		utf8.length = recode(recoder, &input, utf8.data, true);
		iconv_close(recoder);
	} else {
		memcpy(utf8.data, input.data, input.length);
	}
	return utf8;
}

struct text text_of(struct bytes utf8)
{
	struct text text = decode_text(utf8);

	if (!text.characters)
		fail("the text");
	return text;
}

struct text text_of_input(const struct arguments *arguments, struct bytes input)
{
	struct bytes utf8 = as_utf8(arguments, input);
	struct text text = text_of(utf8);

	free(utf8.data);
	return text;
}

struct text text_of_words(char *const *words)
{
	struct text text;
	char *joined;
	size_t length;
	FILE *stream = open_memstream(&joined, &length);

	if (!stream)
		fail("the arguments");
	for (; *words; words++)
		fprintf(stream, words[1] ? "%s " : "%s", *words);
	fclose(stream);
	text = text_of((struct bytes){ (uint8_t *)joined, length });
	free(joined);
	return text;
}

/* A file that is refused can be saved again, whereas a pipe's text would be lost. */
static struct text read_text(const struct arguments *arguments, const char *path)
{
	struct stat file = { 0 };
	struct bytes input, utf8;
	struct error error;
	struct text text;

	if (strcmp(path, "-") != 0)
		stat(path, &file);
	else
		fstat(STDIN_FILENO, &file);
	input = read_input(path, MAX_TEXT_BYTES);
	utf8 = as_utf8(arguments, input);
	free(input.data);
	if (S_ISREG(file.st_mode) && !check_utf8(utf8, option(arguments, "encoding"), &error)) {
		if (option(arguments, "encoding"))
			errx(EXIT_USAGE, "%s is not text in %s", path,
			     option(arguments, "encoding"));
		errx(EXIT_USAGE,
		     "%s is not UTF-8 text: %s.\n"
		     "Save it as UTF-8, or give --encoding with a name such as utf-16 or windows-1252",
		     path, error.message);
	}
	text = text_of(utf8);
	free(utf8.data);
	return text;
}

struct text text_argument(const struct arguments *arguments, char *const *words)
{
	const char *file = option(arguments, "file");

	if (file && *words)
		errx(EXIT_USAGE, "give text or --file, not both");
	if (*words && option(arguments, "encoding"))
		errx(EXIT_USAGE, "--encoding is for a file or a pipe: arguments are always UTF-8");
	return *words ? text_of_words(words) : read_text(arguments, file ? file : "-");
}
