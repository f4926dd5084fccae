// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "face.h"

#if HAVE_FREETYPE2

#include <ft2build.h>
#include FT_FREETYPE_H

/* The least share of a line that the letters get, even in a font with wide line spacing. */
#define LEAST_EM_PERCENT 85
/* The pixels in the em of a font whose outlines are made of squares. */
#define COARSEST_GRID 5
#define FINEST_GRID 32
#define GLYPHS_TO_EXAMINE 64
/* Anything larger comes from a broken font. */
#define MAX_GLYPH_SIDE 1024
/* FreeType measures in 64ths of a pixel. */
#define PIXEL 64

struct face {
	FT_Library library;
	FT_Face font;
	bool is_squares; /* hinting would only distort them */
	int zoom;	 /* dots for each pixel of a bitmap font, either way */
	int ascent;	 /* the dots that it needs above and below its baseline */
	int descent;
	int baseline;
};

static bool is_on_grid(FT_Pos position, int grid, FT_Face font)
{
	long off = labs(position * grid) % font->units_per_EM;

	/* A font's units need not divide by its grid. */
	return MIN(off, font->units_per_EM - off) * 16 <= font->units_per_EM;
}

/* Returns 0 for an ordinary font, which shows itself by its first curve. */
static int grid_of(FT_Face font)
{
	const FT_Outline *outline = &font->glyph->outline;
	uint64_t grids = (2ULL << FINEST_GRID) - BIT(COARSEST_GRID);
	bool has_points = false;

	for (long glyph = 1; grids && glyph < MIN(font->num_glyphs, GLYPHS_TO_EXAMINE); glyph++) {
		for (int i = FT_Load_Glyph(font, glyph, FT_LOAD_NO_SCALE) ? 0 : outline->n_points;
		     i--;) {
			if (FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_ON)
				return 0;
			has_points = true;
			for (uint64_t left = grids; left; left &= left - 1)
				if (!is_on_grid(outline->points[i].x, __builtin_ctzll(left),
						font) ||
				    !is_on_grid(outline->points[i].y, __builtin_ctzll(left), font))
					grids &= ~(left & -left);
		}
	}
	return has_points && grids ? __builtin_ctzll(grids) : 0;
}

/* How far the tallest letters reach above and below the baseline, in the font's units. */
static void measure_letters(FT_Face font, int *above, int *below)
{
	const FT_Glyph_Metrics *letter = &font->glyph->metrics;

	*above = *below = 0;
	for (const uint32_t *character = U"ÄLgj中"; *character; character++) {
		FT_UInt index = FT_Get_Char_Index(font, *character);

		if (!index || FT_Load_Glyph(font, index, FT_LOAD_NO_SCALE))
			continue;
		*above = MAX(*above, (int)letter->horiBearingY);
		*below = MAX(*below, (int)(letter->height - letter->horiBearingY));
	}
	if (*above)
		return;
	*above = MAX(font->ascender, 1);
	*below = MAX(-font->descender, 0);
}

static int in_pixels(int units, int em, FT_Face font)
{
	return (units * em + font->units_per_EM / 2) / font->units_per_EM;
}

/* A font made of squares is crisp only at whole multiples of its own size. */
static bool scale_outlines(struct face *face, int size)
{
	FT_Face font = face->font;
	int span = MAX(font->ascender - font->descender, 1), em = grid_of(font), above, below,
	    height;

	measure_letters(font, &above, &below);
	height = in_pixels(above, em, font) + in_pixels(below, em, font);
	face->is_squares = height && height <= size;
	if (face->is_squares) {
		face->zoom = size / height;
		face->ascent = in_pixels(above, em, font) * face->zoom;
		face->descent = in_pixels(below, em, font) * face->zoom;
		return !FT_Set_Pixel_Sizes(font, 0, em);
	}
	em = MIN(MAX(size * font->units_per_EM / span, size * LEAST_EM_PERCENT / 100), size);
	em = MAX(MIN(em, size * font->units_per_EM / (above + below)), 1);
	face->ascent =
		MIN((size * font->ascender + span / 2) / span, size - in_pixels(below, em, font));
	face->ascent = MAX(face->ascent, in_pixels(above, em, font));
	face->descent = size - face->ascent;
	return !FT_Set_Pixel_Sizes(font, 0, em);
}

/*
 * Chooses the size of a bitmap font that fills most of the line when it is zoomed by a whole
 * number. In a tie the larger size wins, as it has more detail.
 */
static bool choose_strike(struct face *face, int size)
{
	FT_Face font = face->font;
	int best = -1, best_height = 0, filled = 0;

	for (int i = 0; i < font->num_fixed_sizes; i++) {
		int height = font->available_sizes[i].height;
		int fills = height > 0 ? size / height * height : 0;

		if (fills > filled || (fills && fills == filled && height > best_height)) {
			best = i;
			best_height = height;
			filled = fills;
		}
	}
	if (best < 0 || FT_Select_Size(font, best))
		return false;
	face->zoom = size / best_height;
	face->ascent = (int)(font->size->metrics.ascender / PIXEL) * face->zoom;
	face->descent = filled - face->ascent;
	return true;
}

static bool load(struct face *face, struct font_file file, struct error *error)
{
	FT_Error fault;

	if (access(file.path, R_OK))
		return failure(error, ERROR_INPUT, "%s: %s", file.path, strerror(errno));
	fault = FT_Init_FreeType(&face->library);
	if (!fault)
		fault = FT_New_Face(face->library, file.path, file.index, &face->font);
	if (fault == FT_Err_Out_Of_Memory)
		return failure(error, ERROR_FAILED, "%s: out of memory", file.path);
	if (fault)
		return failure(error, ERROR_INPUT,
			       "%s: not a TrueType, OpenType, PCF or BDF font, or a damaged one",
			       file.path);
	/* FreeType selects only a Unicode map. An old font without one is usually Latin-1. */
	if (!face->font->charmap && face->font->num_charmaps)
		FT_Set_Charmap(face->font, face->font->charmaps[0]);
	return true;
}

static bool set_size(struct face *face, const char *path, int *size, int usual_size,
		     struct error *error)
{
	FT_Face font = face->font;
	bool scalable = FT_IS_SCALABLE(font);

	if (!*size && !scalable && font->num_fixed_sizes == 1)
		*size = font->available_sizes->height;
	if (*size <= 0)
		*size = usual_size;
	face->zoom = 1;
	if (scalable ? scale_outlines(face, *size) : choose_strike(face, *size))
		return true;
	return failure(error, ERROR_INPUT, "%s has no letters for lines of %d pixels or less", path,
		       *size);
}

struct face *face_open(struct font_file file, int *size, int usual_size, const struct face *leader,
		       struct error *error)
{
	struct face *face = calloc(1, sizeof(*face));

	if (!face) {
		error_set(error, ERROR_FAILED, "%s: out of memory", file.path);
		return NULL;
	}
	if (!load(face, file, error) || !set_size(face, file.path, size, usual_size, error)) {
		face_close(face);
		return NULL;
	}
	if (leader)
		face->baseline = MAX(MIN(leader->baseline, *size - face->descent), face->ascent);
	else
		face->baseline = face->ascent + (*size - face->ascent - face->descent) / 2;
	return face;
}

void face_close(struct face *face)
{
	/* This closes the font too. */
	if (face && face->library)
		FT_Done_FreeType(face->library);
	free(face);
}

static void copy_row(const FT_Bitmap *bitmap, int y, int zoom, uint8_t *dots)
{
	const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
	bool is_mono = bitmap->pixel_mode == FT_PIXEL_MODE_MONO;

	for (unsigned int x = 0; x < bitmap->width; x++) {
		if (is_mono && !row[x / 8])
			x |= 7;
		else if (is_mono ? row[x / 8] << x % 8 & 0x80 : row[x] * 2 >= bitmap->num_grays)
			for (int i = 0; i < zoom; i++)
				dots[x * zoom + i] = true;
	}
}

static bool is_usable(const FT_Bitmap *bitmap, int zoom)
{
	return (bitmap->pixel_mode == FT_PIXEL_MODE_MONO ||
		bitmap->pixel_mode == FT_PIXEL_MODE_GRAY) &&
	       bitmap->pitch >= 0 && MAX(bitmap->width, bitmap->rows) * zoom <= MAX_GLYPH_SIDE;
}

static bool draw_glyph(struct face *face, FT_UInt index, struct glyph *glyph)
{
	int flags =
		FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | (face->is_squares ? FT_LOAD_NO_HINTING : 0);
	FT_GlyphSlot slot = face->font->glyph;
	int zoom = face->zoom;

	if (!index || FT_Load_Glyph(face->font, index, flags) || !is_usable(&slot->bitmap, zoom))
		return false;
	*glyph = (struct glyph){
		.advance = (int)MIN(MAX((slot->advance.x + PIXEL / 2) / PIXEL * zoom, 0),
				    MAX_GLYPH_SIDE),
		.left = slot->bitmap_left * zoom,
		.top = face->baseline - slot->bitmap_top * zoom,
		.width = (int)slot->bitmap.width * zoom,
		.height = (int)slot->bitmap.rows * zoom,
	};
	glyph->dots = calloc(glyph->width * glyph->height + 1, 1);
	for (int y = 0; glyph->dots && y < glyph->height; y++)
		copy_row(&slot->bitmap, y / zoom, zoom, glyph->dots + y * glyph->width);
	return glyph->dots;
}

bool face_draw(struct face *face, uint32_t character, struct glyph *glyph)
{
	return draw_glyph(face, FT_Get_Char_Index(face->font, character), glyph);
}

bool face_draw_shape(struct face *face, const struct shape *shape, struct glyph *glyph)
{
	int em = face->font->size->metrics.x_ppem;

	if (!FT_IS_SCALABLE(face->font) || !draw_glyph(face, shape->index, glyph))
		return false;
	glyph->advance = MAX(in_pixels(shape->advance, em, face->font), 0) * face->zoom;
	glyph->left += in_pixels(shape->right, em, face->font) * face->zoom;
	glyph->top -= in_pixels(shape->up, em, face->font) * face->zoom;
	return true;
}

#else

bool face_draw_shape(struct face *face, const struct shape *shape, struct glyph *glyph)
{
	(void)face;
	(void)shape;
	(void)glyph;
	return false;
}

struct face *face_open(struct font_file file, int *size, int usual_size, const struct face *leader,
		       struct error *error)
{
	(void)file;
	(void)size;
	(void)usual_size;
	(void)leader;
	error_set(error, ERROR_FAILED, BUILT_WITHOUT("FreeType", "a font"));
	return NULL;
}

void face_close(struct face *face)
{
	(void)face;
}

bool face_draw(struct face *face, uint32_t character, struct glyph *glyph)
{
	(void)face;
	(void)character;
	(void)glyph;
	return false;
}

#endif
