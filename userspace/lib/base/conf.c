// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "conf.h"
#include "machine.h"
#include "replace.h"

#define MAX_BYTES (1 << 20)
/* With the end-of-file mark of DOS. */
#define SPACES " \t\x1a"
#define NO_BREAK_SPACE "\u00a0"

bool conf_open(struct conf *conf, const char *path, bool must_exist, struct error *error)
{
	struct bytes *bytes = &conf->original;

	*conf = (struct conf){ 0 };
	snprintf(conf->path, sizeof(conf->path), "%s", path);
	bytes->data =
		(uint8_t *)read_whole(strcmp(path, "-") ? path : "/dev/stdin", &bytes->length);
	if (!bytes->data && errno == ENOENT && !must_exist)
		bytes->data = calloc(1, 1);
	if (!bytes->data)
		return failure(error, ERROR_INPUT, "%s: %s", path, strerror(errno));
	if (bytes->length > MAX_BYTES)
		return failure(error, ERROR_INPUT, "%s: too large: the limit is %d MiB", path,
			       MAX_BYTES >> 20);
	if (memchr(bytes->data, 0, bytes->length))
		return failure(error, ERROR_INPUT,
			       "%s has NUL bytes, as UTF-16 does: save it as UTF-8", path);
	conf->contents = strdup((char *)bytes->data);
	conf->edited = open_memstream(&conf->new_bytes, &conf->new_length);
	if (!conf->contents || !conf->edited)
		return out_of_memory(error);
	conf->rest = conf->contents + (without_byte_order_mark(*bytes).data - bytes->data);
	/* A line that was pasted from a web page may have spaces that do not break. */
	for (char *space = conf->rest; (space = strstr(space, NO_BREAK_SPACE));)
		memset(space, ' ', strlen(NO_BREAK_SPACE));
	return true;
}

void conf_close(struct conf *conf)
{
	if (conf->edited)
		fclose(conf->edited);
	free(conf->new_bytes);
	free(conf->contents);
	free(conf->original.data);
}

/* Cuts off the next line, which ends with LF, CR LF or CR. */
static char *cut_line(struct conf *conf)
{
	char *end = conf->rest ? strpbrk(conf->rest, "\r\n") : NULL;
	bool has_both = end && starts_with(end, "\r\n");
	char *text = strsep(&conf->rest, "\r\n");

	if (has_both)
		conf->rest++;
	conf->line_number++;
	return text;
}

bool conf_next(struct conf *conf, struct conf_line *line)
{
	char *text, *word, *rest;

	line->count = 0;
	while (!line->count && (text = cut_line(conf))) {
		text[strcspn(text, "#")] = 0;
		for (; (word = strtok_r(text, SPACES, &rest)); text = NULL) {
			if (line->count++ < CONF_WORDS)
				line->words[line->count - 1] = word;
			line->end = word + strlen(word);
		}
	}
	snprintf(line->where, sizeof(line->where), "%s:%d", conf->path, conf->line_number);
	return line->count;
}

static void copy_until(struct conf *conf, size_t end)
{
	fwrite(conf->original.data + conf->copied, 1, end - conf->copied, conf->edited);
	fflush(conf->edited);
	conf->copied = end;
}

void conf_replace(struct conf *conf, const char *from, const char *to, const char *text)
{
	copy_until(conf, from - conf->contents);
	fputs(text, conf->edited);
	conf->copied = to - conf->contents;
}

void conf_append(struct conf *conf, const char *line)
{
	const char *end = strstr((char *)conf->original.data, "\r\n") ? "\r\n" : "\n";

	copy_until(conf, conf->original.length);
	if (conf->new_length && conf->new_bytes[conf->new_length - 1] != '\n')
		fputs(end, conf->edited);
	fprintf(conf->edited, "%s%s", line, end);
}

bool conf_save(struct conf *conf, const char *backup, struct error *error)
{
	struct bytes old = conf->original, new;

	copy_until(conf, old.length);
	if (ferror(conf->edited))
		return out_of_memory(error);
	new = (struct bytes){ (uint8_t *)conf->new_bytes, conf->new_length };
	if (new.length == old.length && !memcmp(new.data, old.data, old.length))
		return true;
	if (backup && old.length && !replace_file(backup, old, error))
		return false;
	return replace_file(conf->path, new, error);
}
