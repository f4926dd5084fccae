// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fonts.h"
#include "icons.h"
#include "shaper.h"
#include "text/text.h"
#include "typeface.h"

#define USUAL_SIZE 16
/* Below this, the built-in font is clearer than any that is scaled. */
#define LEAST_SCALED_SIZE 10
#define DEVANAGARI 0x900
#define MAX_FALLBACKS 32
#define CACHED_GLYPHS 256
/* A shape stands in a text as a character beyond the user's glyphs. */
#define FIRST_SHAPE (FIRST_GLYPH + GLYPHS)
#define MAX_SHAPES 2048
#define CHARACTERS (FIRST_SHAPE + MAX_SHAPES)
#define BLOCK 1024
#define MAX_WORD 64
/*
 * Starting fontconfig costs five times as much as all the rest of drawing a word, so it is not
 * asked for the default font unless the user has given it a configuration of their own.
 */
#define USUAL_FONT "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

struct typeface {
	const char *font;
	int size;
	struct face *face;     /* NULL for the built-in font */
	struct font_file file; /* that face's */
	struct fonts *fonts;   /* NULL until they are needed */
	bool asked_for_fonts;
	struct fallback {
		int rank;
		struct face *face; /* NULL if it has nothing of this size */
	} fallbacks[MAX_FALLBACKS];
	int fallback_count;
	struct cached {
		uint32_t character;
		struct glyph glyph;
	} cache[CACHED_GLYPHS];
	struct shape shapes[MAX_SHAPES];
	size_t shape_count;
	/* Each character's advance plus 1, or 0 if unknown. A block is made when it is needed. */
	uint16_t *advances[CHARACTERS / BLOCK + 1];
};

static bool is_file(const char *font)
{
	struct stat file;

	return strchr(font, '/') || (!stat(font, &file) && S_ISREG(file.st_mode));
}

static bool open_fonts(struct typeface *typeface, const char *name, struct error *error)
{
	if (!typeface->asked_for_fonts)
		typeface->fonts = fonts_open(name, typeface->size ?: USUAL_SIZE, error);
	typeface->asked_for_fonts = true;
	return typeface->fonts;
}

/*
 * Tries each file of the family in turn. A bitmap font may have a file for each size, and
 * the nearest may be too large.
 */
static bool open_named(struct typeface *typeface, const char *name, int usual_size,
		       struct error *error)
{
	struct font_file *file = &typeface->file;

	if (!open_fonts(typeface, name, error))
		return false;
	error_set(error, ERROR_INPUT,
		  "no font or file \"%s\": \"fc-list : family\" lists the installed fonts", name);
	for (int rank = -1; !typeface->face && fonts_next_named(typeface->fonts, &rank, file);)
		typeface->face = face_open(*file, &typeface->size, usual_size, NULL, error);
	return typeface->face;
}

static bool open_face(struct typeface *typeface, int usual_size, struct error *error)
{
	struct font_file file = { typeface->font, 0 };

	if (!file.path && !getenv("FONTCONFIG_FILE") && !access(USUAL_FONT, R_OK))
		file.path = USUAL_FONT;
	typeface->file = file;
	if (HAVE_FREETYPE2 && (!file.path || !is_file(file.path)))
		return open_named(typeface, file.path ?: DEFAULT_FONT, usual_size, error);
	typeface->face = face_open(file, &typeface->size, usual_size, NULL, error);
	return typeface->face;
}

static bool choose_face(struct typeface *typeface, int usual_size, struct error *error)
{
	if (typeface->font && strcmp(typeface->font, BUILTIN_FONT) != 0)
		return open_face(typeface, usual_size, error);
	typeface->size = typeface->size ?: usual_size;
	if (!typeface->font && typeface->size >= LEAST_SCALED_SIZE &&
	    open_face(typeface, usual_size, error))
		return true;
	return typeface->size >= CELL_HEIGHT ||
	       failure(error, ERROR_INPUT, "the built-in font needs lines of %d pixels or more",
		       CELL_HEIGHT);
}

static void forget_size(struct typeface *typeface)
{
	for (int i = 0; i < CACHED_GLYPHS; i++)
		free(typeface->cache[i].glyph.dots);
	memset(typeface->cache, 0, sizeof(typeface->cache));
	while (typeface->fallback_count)
		face_close(typeface->fallbacks[--typeface->fallback_count].face);
	face_close(typeface->face);
	typeface->face = NULL;
	for (size_t i = 0; i < ARRAY_SIZE(typeface->advances); i++) {
		free(typeface->advances[i]);
		typeface->advances[i] = NULL;
	}
}

static bool set_size(struct typeface *typeface, int size, int usual_size, struct error *error)
{
	forget_size(typeface);
	typeface->size = size;
	return choose_face(typeface, usual_size, error);
}

struct typeface *typeface_open(const char *font, int size, int room, struct error *error)
{
	struct typeface *typeface = calloc(1, sizeof(*typeface));

	if (!typeface) {
		error_set(error, ERROR_FAILED, "out of memory");
		return NULL;
	}
	typeface->font = font;
	if (set_size(typeface, size, MIN(USUAL_SIZE, room), error) &&
	    (typeface->size <= room ||
	     failure(error, ERROR_INPUT, "%s has lines of %d pixels, and there is room for %d",
		     font, typeface->size, room)))
		return typeface;
	typeface_close(typeface);
	return NULL;
}

bool typeface_resize(struct typeface *typeface, int size, struct error *error)
{
	return set_size(typeface, size, size, error);
}

void typeface_close(struct typeface *typeface)
{
	if (!typeface)
		return;
	forget_size(typeface);
	fonts_close(typeface->fonts);
	free(typeface);
}

int typeface_size(const struct typeface *typeface)
{
	return typeface->size;
}

bool typeface_is_builtin(const struct typeface *typeface)
{
	return !typeface->face;
}

static struct face *fallback_face(struct typeface *typeface, int rank, struct font_file file)
{
	struct fallback *fallback = typeface->fallbacks;
	struct error ignored;

	for (int i = 0; i < typeface->fallback_count; i++)
		if (fallback[i].rank == rank)
			return fallback[i].face;
	if (typeface->fallback_count == MAX_FALLBACKS)
		return NULL;
	fallback += typeface->fallback_count++;
	fallback->rank = rank;
	fallback->face = face_open(file, &typeface->size, 0, typeface->face, &ignored);
	return fallback->face;
}

static bool draw_from_fonts(struct typeface *typeface, uint32_t character, struct glyph *glyph)
{
	struct font_file file;
	struct error ignored;

	if (face_draw(typeface->face, character, glyph))
		return true;
	if (!open_fonts(typeface, DEFAULT_FONT, &ignored))
		return false;
	for (int rank = -1; fonts_next(typeface->fonts, character, &rank, &file);) {
		struct face *face = fallback_face(typeface, rank, file);

		if (face && face_draw(face, character, glyph))
			return true;
	}
	return false;
}

static bool draw_shape(struct typeface *typeface, const struct shape *shape, struct glyph *glyph)
{
	struct face *face = typeface->face;
	struct font_file file;

	if (face && shape->rank >= 0)
		face = fonts_file(typeface->fonts, shape->rank, &file) ?
			       fallback_face(typeface, shape->rank, file) :
			       NULL;
	return face && face_draw_shape(face, shape, glyph);
}

static uint32_t character_for(struct typeface *typeface, struct shape shape)
{
	size_t i = 0;

	while (i < typeface->shape_count &&
	       memcmp(&typeface->shapes[i], &shape, sizeof(shape)) != 0)
		i++;
	if (i == MAX_SHAPES)
		return '?';
	typeface->shapes[i] = shape;
	typeface->shape_count = MAX(typeface->shape_count, i + 1);
	return FIRST_SHAPE + i;
}

/* Uses the first font that has all of @word. With none, the word stays as it is. */
static size_t shape_word(struct typeface *typeface, struct text word, uint32_t *characters)
{
	struct shape shapes[SHAPES_PER_CHARACTER * MAX_WORD];
	size_t count = shaper_shape(typeface->file, word, shapes);
	struct font_file file;
	struct error ignored;
	int rank = -1;

	while (!count && open_fonts(typeface, DEFAULT_FONT, &ignored) &&
	       fonts_next(typeface->fonts, *word.characters, &rank, &file))
		count = shaper_shape(file, word, shapes);
	for (size_t i = 0; i < count; i++) {
		shapes[i].rank = rank;
		characters[i] = character_for(typeface, shapes[i]);
	}
	if (!count)
		memcpy(characters, word.characters, word.length * sizeof(*characters));
	return count ?: word.length;
}

struct text typeface_shape(struct typeface *typeface, struct text text)
{
	struct text shaped = { calloc(text.length + 1, SHAPES_PER_CHARACTER * sizeof(uint32_t)),
			       0 };

	for (size_t i = 0; shaped.characters && i < text.length;) {
		struct text word = { text.characters + i, MIN(text.length - i, MAX_WORD) };

		word.length = shaper_word_length(word);
		if (word.length)
			shaped.length +=
				shape_word(typeface, word, shaped.characters + shaped.length);
		else
			shaped.characters[shaped.length++] = *word.characters;
		i += MAX(word.length, 1);
	}
	free(text.characters);
	return shaped;
}

/* Scales the built-in font by a whole number, which keeps its strokes even. */
static void draw_builtin(int size, uint32_t character, struct glyph *glyph)
{
	int zoom = MAX(size / CELL_HEIGHT, 1), width = CELL_WIDTH * zoom;
	uint8_t rows[CELL_HEIGHT];

	draw_character(character, rows);
	*glyph = (struct glyph){ .advance = width + zoom,
				 .top = (size - CELL_HEIGHT * zoom) / 2,
				 .width = width,
				 .dots = malloc(width * CELL_HEIGHT * zoom) };
	glyph->height = glyph->dots ? CELL_HEIGHT * zoom : 0;
	for (int y = 0; y < glyph->height; y++)
		for (int x = 0; x < width; x++)
			glyph->dots[y * width + x] =
				rows[y / zoom] >> (CELL_WIDTH - 1 - x / zoom) & 1;
}

/* The result is valid until the next call. */
static const struct glyph *glyph_of(struct typeface *typeface, uint32_t character)
{
	struct cached *cached = &typeface->cache[character % CACHED_GLYPHS];
	struct glyph *glyph = &cached->glyph;

	if (cached->character == character)
		return glyph;
	free(glyph->dots);
	*cached = (struct cached){ .character = character };
	if (character < ' ')
		character = ' ';
	if (is_invisible(character) || icon_draw(character, typeface->size, glyph))
		return glyph;
	if (character >= FIRST_SHAPE) {
		draw_shape(typeface, &typeface->shapes[character - FIRST_SHAPE], glyph);
		return glyph;
	}
	if (!(typeface->face && draw_from_fonts(typeface, character, glyph)) && !is_mark(character))
		draw_builtin(typeface->size, character, glyph);
	/*
	 * An accent takes no room, though fixed-width fonts give it a cell. From Devanagari
	 * on, marks include vowel signs that do need their width.
	 */
	if (is_mark(character) && character < DEVANAGARI)
		glyph->advance = 0;
	return glyph;
}

int typeface_advance(struct typeface *typeface, uint32_t character)
{
	uint16_t **block = &typeface->advances[MIN(character, CHARACTERS - 1) / BLOCK];
	uint16_t unkept = 0, *known;

	*block = *block ? *block : calloc(BLOCK, sizeof(**block));
	known = *block ? *block + character % BLOCK : &unkept;
	if (!*known)
		*known = 1 + glyph_of(typeface, character)->advance;
	return *known - 1;
}

static bool row_has_ink(const struct glyph *glyph, int row)
{
	return memchr(glyph->dots + row * glyph->width, true, glyph->width);
}

struct area typeface_ink(struct typeface *typeface, struct text text)
{
	int top = INT32_MAX, bottom = INT32_MIN;

	for (size_t i = 0; i < text.length; i++) {
		const struct glyph *glyph = glyph_of(typeface, text.characters[i]);
		int first = 0, end = glyph->height;

		while (first < end && !row_has_ink(glyph, first))
			first++;
		while (first < end && !row_has_ink(glyph, end - 1))
			end--;
		if (first == end)
			continue;
		top = MIN(top, glyph->top + first);
		bottom = MAX(bottom, glyph->top + end);
	}
	return top < bottom ? (struct area){ .top = top, .height = bottom - top } :
			      (struct area){ 0 };
}

static void stamp(const struct glyph *glyph, struct bitmap *bitmap, struct area clip, long left,
		  int top)
{
	struct area box = { (int)left, top, glyph->width, glyph->height };
	struct area seen = area_overlap(area_overlap(box, clip), bitmap->area);

	for (int y = seen.top; y < seen.top + seen.height; y++) {
		const uint8_t *dot = glyph->dots + (y - top) * glyph->width + (seen.left - left);

		for (unsigned int x = seen.left; x < (unsigned int)(seen.left + seen.width); x++)
			if (*dot++)
				bitmap->rows[y][x / 8] |= BIT(x % 8);
	}
}

void typeface_draw(struct typeface *typeface, struct text text, struct bitmap *bitmap,
		   struct area clip, long x, int y)
{
	/* A letter may lean out of its own box by as much as this. */
	int reach = typeface->size;
	long middle = x; /* of the last letter */

	for (size_t i = 0; i < text.length && x < clip.left + clip.width + 3 * reach; i++) {
		int advance = typeface_advance(typeface, text.characters[i]);

		if (x + advance + reach > clip.left) {
			const struct glyph *glyph = glyph_of(typeface, text.characters[i]);

			/*
			 * Centre a mark on the last letter, unless the shaper has
			 * placed it.
			 */
			stamp(glyph, bitmap, clip,
			      advance || text.characters[i] >= FIRST_SHAPE ?
				      x + glyph->left :
				      middle - glyph->width / 2,
			      y + glyph->top);
		}
		if (advance)
			middle = x + advance / 2;
		x += advance;
	}
}
