// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "label.h"
#include "page/layout.h"

#define MAX_LABEL 32

/* @characters has room for MAX_LABEL. */
static struct text text_of(const char *label, uint32_t *characters)
{
	const char *end = label + strlen(label);
	struct text text = { characters, 0 };

	while (text.length < MAX_LABEL && (characters[text.length] = utf8_next(&label, end)))
		text.length++;
	return text;
}

int label_width(const struct page *page, const char *label)
{
	uint32_t characters[MAX_LABEL];

	return (int)layout_width(page, text_of(label, characters));
}

void label_put(struct page *page, int column, int row, const char *label)
{
	struct region box = { column, row, layout_box(page).width - column, 1 };
	uint32_t characters[MAX_LABEL];

	layout_text(page, box, text_of(label, characters), ALIGN_LEFT, false);
}
