// SPDX-License-Identifier: GPL-2.0

#include "shaper.h"

/* Each of these scripts has a block of this size, or two. */
#define BLOCK 0x80

static bool is_joiner(uint32_t character)
{
	return character == 0x200c || character == 0x200d;
}

static uint32_t block_of(uint32_t character)
{
	bool is_tibetan = character >= 0xf00 && character < 0x1000;

	return is_tibetan ? 0xf00 / BLOCK : character / BLOCK;
}

size_t shaper_word_length(struct text text)
{
	uint32_t first = text.length ? *text.characters : 0;
	size_t length = 0;

	/* From Devanagari to Myanmar, and Khmer. */
	if (!(first >= 0x900 && first < 0x10a0) && first / BLOCK != 0x1780 / BLOCK)
		return 0;
	while (length < text.length && (block_of(text.characters[length]) == block_of(first) ||
					is_joiner(text.characters[length])))
		length++;
	return length;
}

#if HAVE_HARFBUZZ

#include <hb.h>

static size_t take_shapes(hb_buffer_t *buffer, size_t most, struct shape *shapes)
{
	unsigned int count;
	const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
	const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);

	for (unsigned int i = 0; i < count; i++) {
		if (!glyphs[i].codepoint || i == most)
			return 0;
		shapes[i] = (struct shape){ 0, glyphs[i].codepoint, positions[i].x_advance,
					    positions[i].x_offset, positions[i].y_offset };
	}
	return count;
}

size_t shaper_shape(struct font_file file, struct text word, struct shape *shapes)
{
	hb_blob_t *blob = hb_blob_create_from_file(file.path);
	hb_face_t *face = hb_face_create(blob, file.index);
	hb_font_t *font = hb_font_create(face);
	hb_buffer_t *buffer = hb_buffer_create();
	size_t count;

	hb_buffer_add_codepoints(buffer, word.characters, (int)word.length, 0, -1);
	hb_buffer_guess_segment_properties(buffer);
	hb_shape(font, buffer, NULL, 0);
	count = take_shapes(buffer, SHAPES_PER_CHARACTER * word.length, shapes);
	hb_buffer_destroy(buffer);
	hb_font_destroy(font);
	hb_face_destroy(face);
	hb_blob_destroy(blob);
	return count;
}

#else

size_t shaper_shape(struct font_file file, struct text word, struct shape *shapes)
{
	(void)file;
	(void)word;
	(void)shapes;
	return 0;
}

#endif
