// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "fonts.h"

#if HAVE_FONTCONFIG

#include <fontconfig/fontconfig.h>

struct fonts {
	FcConfig *config;
	FcPattern *asked;
	FcFontSet *sorted;
};

static bool is_called(const FcPattern *font, const char *property, const char *name)
{
	FcChar8 *own;

	for (int i = 0; FcPatternGetString(font, property, i, &own) == FcResultMatch; i++)
		if (!strcasecmp((char *)own, name))
			return true;
	return false;
}

/* People also name a font with its style, as font viewers do: "DejaVu Sans Bold". */
static FcPattern *pattern_for(FcConfig *config, const char *name)
{
	FcFontSet *all = FcConfigGetFonts(config, FcSetSystem);
	FcChar8 *family, *style;

	for (int i = 0; all && i < all->nfont; i++) {
		const FcPattern *font = all->fonts[i];

		/* FcNameParse() would take what follows a hyphen for a size. */
		if (is_called(font, FC_FAMILY, name))
			return FcPatternBuild(NULL, FC_FAMILY, FcTypeString, name, NULL);
		if (is_called(font, FC_FULLNAME, name) &&
		    FcPatternGetString(font, FC_FAMILY, 0, &family) == FcResultMatch &&
		    FcPatternGetString(font, FC_STYLE, 0, &style) == FcResultMatch)
			return FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, FC_STYLE,
					      FcTypeString, style, NULL);
	}
	return FcNameParse((const FcChar8 *)name);
}

static FcFontSet *sort(const struct fonts *fonts, int size)
{
	FcPattern *pattern = FcPatternDuplicate(fonts->asked);
	FcFontSet *sorted;
	FcResult result;

	if (!pattern)
		return NULL;
	FcPatternAddDouble(pattern, FC_PIXEL_SIZE, size);
	FcConfigSubstitute(fonts->config, pattern, FcMatchPattern);
	FcDefaultSubstitute(pattern);
	sorted = FcFontSort(fonts->config, pattern, FcFalse, NULL, &result);
	FcPatternDestroy(pattern);
	return sorted;
}

struct fonts *fonts_open(const char *name, int size, struct error *error)
{
	struct fonts *fonts = calloc(1, sizeof(*fonts));

	if (fonts)
		fonts->config = FcInitLoadConfigAndFonts();
	if (!fonts || !fonts->config) {
		free(fonts);
		error_set(error, ERROR_FAILED, "fontconfig cannot load its list of fonts");
		return NULL;
	}
	fonts->asked = pattern_for(fonts->config, name);
	if (fonts->asked)
		fonts->sorted = sort(fonts, size);
	return fonts;
}

void fonts_close(struct fonts *fonts)
{
	if (!fonts)
		return;
	if (fonts->sorted)
		FcFontSetDestroy(fonts->sorted);
	if (fonts->asked)
		FcPatternDestroy(fonts->asked);
	FcConfigDestroy(fonts->config);
	free(fonts);
}

static bool file_of(const FcPattern *font, struct font_file *file)
{
	FcChar8 *path;

	if (FcPatternGetString(font, FC_FILE, 0, &path) != FcResultMatch)
		return false;
	*file = (struct font_file){ (char *)path, 0 };
	FcPatternGetInteger(font, FC_INDEX, 0, &file->index);
	return true;
}

static bool was_asked_for(const FcPattern *font, const FcPattern *asked)
{
	static const char *const kinds[] = { "sans", "sans-serif", "serif", "mono", "monospace" };
	FcChar8 *family;
	int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (is_called(asked, FC_FAMILY, kinds[i]))
			return true;
	while (FcPatternGetString(asked, FC_FAMILY, count, &family) == FcResultMatch) {
		if (is_called(font, FC_FAMILY, (char *)family))
			return true;
		count++;
	}
	return !count;
}

bool fonts_next_named(const struct fonts *fonts, int *rank, struct font_file *file)
{
	while (fonts->sorted && ++*rank < fonts->sorted->nfont)
		if (was_asked_for(fonts->sorted->fonts[*rank], fonts->asked) &&
		    file_of(fonts->sorted->fonts[*rank], file))
			return true;
	return false;
}

bool fonts_next(const struct fonts *fonts, uint32_t character, int *rank, struct font_file *file)
{
	while (fonts->sorted && ++*rank < fonts->sorted->nfont) {
		const FcPattern *font = fonts->sorted->fonts[*rank];
		FcCharSet *characters;

		if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
		    FcCharSetHasChar(characters, character) && file_of(font, file))
			return true;
	}
	return false;
}

bool fonts_file(const struct fonts *fonts, int rank, struct font_file *file)
{
	return file_of(fonts->sorted->fonts[rank], file);
}

#else

bool fonts_file(const struct fonts *fonts, int rank, struct font_file *file)
{
	return fonts_next_named(fonts, &rank, file);
}

struct fonts *fonts_open(const char *name, int size, struct error *error)
{
	(void)size;
	error_set(error, ERROR_FAILED,
		  "no file %s; " BUILT_WITHOUT("fontconfig", "finding a font by its name"), name);
	return NULL;
}

void fonts_close(struct fonts *fonts)
{
	(void)fonts;
}

bool fonts_next_named(const struct fonts *fonts, int *rank, struct font_file *file)
{
	(void)fonts;
	(void)rank;
	(void)file;
	return false;
}

bool fonts_next(const struct fonts *fonts, uint32_t character, int *rank, struct font_file *file)
{
	(void)fonts;
	(void)character;
	(void)rank;
	(void)file;
	return false;
}

#endif
