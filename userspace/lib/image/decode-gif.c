// SPDX-License-Identifier: GPL-2.0
/* GIF files. Their frames are patches, which are put together here as a browser does it. */

#include <stdlib.h>
#include <string.h>

#include "formats.h"

#if HAVE_LIBGIF

#include <gif_lib.h>

/* The limit for all frames together. It bounds the time; only two frames are ever in memory. */
#define MAX_GIF_PIXELS (512 << 20)
#define CENTISECOND (10 * MILLISECOND)
/* In centiseconds. Browsers replace a shorter delay with the usual one, and files rely on that. */
#define SHORTEST_DELAY 2
#define USUAL_DELAY 10

struct reading {
	struct bytes rest;
	bool cut_short;
	GifFileType *gif;
	struct viewer *viewer;
	struct error *error;
	GraphicsControlBlock control; /* of the frame to come */
	long frames;
	int64_t work;
	struct image image;
	struct pixel *saved; /* for a frame that is to be undone */
	GifPixelType row[UINT16_MAX];
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_from_memory(GifFileType *gif, GifByteType *to, int wanted)
{
	struct reading *reading = gif->UserData;
	size_t length = MIN((size_t)wanted, reading->rest.length);

	reading->cut_short |= length < (size_t)wanted;
	memcpy(to, reading->rest.data, length);
	reading->rest.data += length;
	reading->rest.length -= length;
	return (int)length;
}

static bool explain(struct reading *reading, int code)
{
	const char *cause = GifErrorString(code);

	if (reading->cut_short)
		return corrupt(reading->error, "GIF", CUT_SHORT);
	if (code == D_GIF_ERR_NOT_ENOUGH_MEM)
		return out_of_memory(reading->error);
	return corrupt(reading->error, "GIF", cause ? cause : "giflib cannot read it");
}

static bool is_ok(struct reading *reading, int result)
{
	return result == GIF_OK || explain(reading, reading->gif->Error);
}

/*
 * Takes the frame control and the loop count from an extension. Each block starts with its
 * length.
 */
static bool read_extension(struct reading *reading)
{
	GifByteType *block;
	bool loops;
	int code;

	if (!is_ok(reading, DGifGetExtension(reading->gif, &code, &block)))
		return false;
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &reading->control);
	loops = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		!memcmp(block + 1, "NETSCAPE2.0", 11);
	while (block) {
		if (!is_ok(reading, DGifGetExtensionNext(reading->gif, &block)))
			return false;
		if (loops && block && block[0] == 3 && block[1] == 1) {
			long repeats = block[2] | block[3] << 8;

			reading->viewer->rounds = repeats ? repeats + 1 : 0;
		}
	}
	return true;
}

/* Counts a frame against the limits without unpacking it, so that a refusal comes at once. */
static bool survey_frame(struct reading *reading)
{
	const GifImageDesc *frame = &reading->gif->Image;
	struct image *image = &reading->image;
	GifByteType *block;

	if (!reading->frames) {
		image->width = MAX(reading->gif->SWidth, frame->Left + frame->Width);
		image->height = MAX(reading->gif->SHeight, frame->Top + frame->Height);
		if (!image_size_is_allowed(image->width, image->height, reading->error))
			return false;
	}
	reading->work += MAX(image->width * image->height, (int64_t)frame->Width * frame->Height);
	if (reading->frames >= MAX_FRAMES || reading->work > MAX_GIF_PIXELS)
		return failure(reading->error, ERROR_INPUT,
			       "too long: the limit is %d frames, with 512 million pixels in all",
			       MAX_FRAMES);
	do {
		if (!is_ok(reading, DGifGetCodeNext(reading->gif, &block)))
			return false;
	} while (block);
	return true;
}

static bool paint_row(struct reading *reading, const ColorMapObject *map, long y)
{
	const GifImageDesc *frame = &reading->gif->Image;
	const struct image *image = &reading->image;

	if (!is_ok(reading, DGifGetLine(reading->gif, reading->row, frame->Width)))
		return false;
	for (long x = 0; y < image->height && x < MIN(frame->Width, image->width - frame->Left);
	     x++) {
		int index = reading->row[x];
		GifColorType colour = { 0 };

		if (index < map->ColorCount)
			colour = map->Colors[index];
		if (index != reading->control.TransparentColor)
			image->pixels[y * image->width + frame->Left + x] =
				pixel_of(colour.Red, colour.Green, colour.Blue, OPAQUE);
	}
	return true;
}

static bool paint_frame(struct reading *reading)
{
	static const struct pass {
		int first;
		int step;
	} plain[] = { { 0, 1 }, { 0 } },
	  interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { 0 } };
	const GifImageDesc *frame = &reading->gif->Image;
	const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : reading->gif->SColorMap;

	if (!map)
		return corrupt(reading->error, "GIF", "a frame has no colours");
	if (!frame->Width || !frame->Height)
		return corrupt(reading->error, "GIF", "a frame has no size");
	for (const struct pass *pass = frame->Interlace ? interlaced : plain; pass->step; pass++)
		for (long y = pass->first; y < frame->Height; y += pass->step)
			if (!paint_row(reading, map, frame->Top + y))
				return false;
	return true;
}

static void erase_frame(const GifImageDesc *frame, struct image *image)
{
	for (long y = frame->Top; y < MIN(frame->Top + frame->Height, image->height); y++)
		for (long x = frame->Left; x < MIN(frame->Left + frame->Width, image->width); x++)
			image->pixels[y * image->width + x] = (struct pixel){ 0 };
}

static bool show_frame(struct reading *reading)
{
	int disposal = reading->control.DisposalMode, delay = reading->control.DelayTime;
	struct image *image = &reading->image;
	size_t size = image->width * image->height * sizeof(*image->pixels);

	if (disposal == DISPOSE_PREVIOUS) {
		reading->saved = malloc(size);
		if (!reading->saved)
			return out_of_memory(reading->error);
		memcpy(reading->saved, image->pixels, size);
	}
	image->delay = (delay < SHORTEST_DELAY ? USUAL_DELAY : delay) * CENTISECOND;
	if (!paint_frame(reading) || !reading->viewer->take(reading->viewer, image, reading->error))
		return false;
	if (disposal == DISPOSE_BACKGROUND)
		erase_frame(&reading->gif->Image, image);
	if (disposal == DISPOSE_PREVIOUS) {
		free(image->pixels);
		image->pixels = reading->saved;
		reading->saved = NULL;
	}
	return true;
}

static bool read_records(struct reading *reading, bool (*take_frame)(struct reading *))
{
	GifRecordType type;

	/* Stop at the end of the data too, because some programs leave out the trailer byte. */
	while (reading->rest.length || !reading->frames) {
		/* Skip a doubled block terminator, as browsers do. */
		if (reading->rest.length && !*reading->rest.data) {
			reading->rest.data++;
			reading->rest.length--;
			continue;
		}
		if (!is_ok(reading, DGifGetRecordType(reading->gif, &type)))
			return false;
		if (type == TERMINATE_RECORD_TYPE)
			break;
		if (type == EXTENSION_RECORD_TYPE) {
			if (!read_extension(reading))
				return false;
			continue;
		}
		if (!is_ok(reading, DGifGetImageHeader(reading->gif)) || !take_frame(reading))
			return false;
		reading->frames++;
		reading->control = no_control;
	}
	return reading->frames || corrupt(reading->error, "GIF", "it has no frame");
}

static bool read_file(struct reading *reading, struct bytes file,
		      bool (*take_frame)(struct reading *))
{
	int code = 0;
	bool fine;

	reading->rest = file;
	reading->frames = 0;
	reading->control = no_control;
	reading->gif = DGifOpen(reading, read_from_memory, &code);
	if (!reading->gif)
		return explain(reading, code);
	fine = read_records(reading, take_frame);
	DGifCloseFile(reading->gif, &code);
	return fine;
}

bool decode_gif(struct bytes file, struct viewer *viewer, struct error *error)
{
	struct reading reading = { .viewer = viewer, .error = error };
	struct image *image = &reading.image;
	bool shown = read_file(&reading, file, survey_frame) &&
		     image_allocate(image, image->width, image->height, error) &&
		     read_file(&reading, file, show_frame);

	free(image->pixels);
	free(reading.saved);
	return shown;
}

#else

bool decode_gif(struct bytes file, struct viewer *viewer, struct error *error)
{
	(void)file;
	(void)viewer;
	return failure(error, ERROR_FAILED, BUILT_WITHOUT("giflib", "a GIF"));
}

#endif
