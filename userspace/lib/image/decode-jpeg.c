// SPDX-License-Identifier: GPL-2.0
/* JPEG files. */

#include <setjmp.h>

#include "formats.h"

#if HAVE_LIBJPEG

#include <jpeglib.h>
/* jerror.h needs jpeglib.h first. This comment keeps the two from being sorted. */
#include <jerror.h>

/* Higher than for other formats, because libjpeg shrinks a photograph while it reads it. */
#define MAX_JPEG_PIXELS (64 << 20)
/* For the pixels, and for a progressive file's coefficients, which are held whole. */
#define MEMORY (70 << 20)
/*
 * Each scan costs a pass over the picture, though it may be only a few bytes of the file.
 * Encoders make about ten.
 */
#define MAX_SCANS 100
#define MAX_SHRINKING 8

struct reading {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct error *error;
	jmp_buf escape;
};

static void give_up(j_common_ptr jpeg)
{
	struct reading *reading = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	switch (jpeg->err->msg_code) {
	case JERR_OUT_OF_MEMORY:
		error_set(reading->error, ERROR_FAILED, "out of memory");
		break;
	case JERR_NO_BACKING_STORE:
		error_set(reading->error, ERROR_INPUT,
			  "too large for a progressive JPEG: shrink it, or save it as baseline");
		break;
	case JERR_BAD_PRECISION:
	case JERR_SOF_UNSUPPORTED:
	case JERR_CONVERSION_NOTIMPL:
		error_set(reading->error, ERROR_INPUT, "libjpeg cannot read this kind: %s",
			  message);
		break;
	case JWRN_JPEG_EOF:
		error_set(reading->error, ERROR_INPUT, "corrupt JPEG: " CUT_SHORT);
		break;
	default:
		error_set(reading->error, ERROR_INPUT, "corrupt JPEG: %s", message);
	}
	longjmp(reading->escape, 1);
}

/*
 * Gives up on the warnings after which libjpeg would invent the rest of the picture. Other
 * warnings are harmless quirks of cameras.
 */
static void judge_warning(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
			  code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
		give_up(jpeg);
}

static void count_scans(j_common_ptr jpeg)
{
	struct reading *reading = jpeg->client_data;

	if (reading->jpeg.input_scan_number <= MAX_SCANS)
		return;
	error_set(reading->error, ERROR_INPUT, "too many scans: the limit is %d", MAX_SCANS);
	longjmp(reading->escape, 1);
}

static void choose_output(struct jpeg_decompress_struct *jpeg, unsigned int enough)
{
	unsigned int side = MAX(jpeg->image_width, jpeg->image_height);

	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_GRAYSCALE;
	jpeg->scale_num = jpeg->scale_denom = 1;
	while (enough && jpeg->scale_denom < MAX_SHRINKING &&
	       side / jpeg->scale_denom >= 2 * enough)
		jpeg->scale_denom *= 2;
	jpeg_calc_output_dimensions(jpeg);
}

/* Adobe's programs, and those that mark their files alike, store the inks inverted. */
static struct pixel pixel_of_inks(const JSAMPLE *cmyk, bool inverted)
{
	int flip = inverted ? 0 : 255, paper = cmyk[3] ^ flip;

	return pixel_of((cmyk[0] ^ flip) * paper / 255, (cmyk[1] ^ flip) * paper / 255,
			(cmyk[2] ^ flip) * paper / 255, OPAQUE);
}

static void read_rows(struct jpeg_decompress_struct *jpeg, struct image *image)
{
	JSAMPARRAY rows = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						  jpeg->output_width * jpeg->output_components, 1);
	struct pixel *pixel = image->pixels;

	for (long y = 0; y < image->height; y++) {
		jpeg_read_scanlines(jpeg, rows, 1);
		for (long x = 0; x < image->width; x++) {
			if (jpeg->out_color_space == JCS_CMYK)
				*pixel++ = pixel_of_inks(*rows + 4 * x, jpeg->saw_Adobe_marker);
			else
				*pixel++ = (struct pixel){ rows[0][x], OPAQUE };
		}
	}
}

static bool read_pixels(struct reading *reading, struct bytes file, int enough, struct image *image)
{
	struct jpeg_decompress_struct *jpeg = &reading->jpeg;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reading->progress;
	jpeg_mem_src(jpeg, file.data, file.length);
	jpeg_read_header(jpeg, TRUE);
	if ((int64_t)jpeg->image_width * jpeg->image_height > MAX_JPEG_PIXELS)
		return failure(reading->error, ERROR_INPUT,
			       "too large: the limit for a JPEG is 64 million pixels");
	choose_output(jpeg, enough);
	if (!image_allocate(image, jpeg->output_width, jpeg->output_height, reading->error))
		return false;
	jpeg->mem->max_memory_to_use =
		MEMORY - image->width * image->height * (long)sizeof(*image->pixels);
	jpeg_start_decompress(jpeg);
	read_rows(jpeg, image);
	return true;
}

static bool catch_errors(struct reading *reading, struct bytes file, int enough,
			 struct image *image)
{
	if (setjmp(reading->escape))
		return false;
	return read_pixels(reading, file, enough, image);
}

bool decode_jpeg(struct bytes file, int enough, struct image *image, struct error *error)
{
	struct reading reading = { .progress.progress_monitor = count_scans, .error = error };
	bool decoded;

	reading.jpeg.client_data = &reading;
	reading.jpeg.err = jpeg_std_error(&reading.errors);
	reading.errors.error_exit = give_up;
	reading.errors.emit_message = judge_warning;
	image->orientation = jpeg_orientation(file);
	decoded = catch_errors(&reading, file, enough, image);
	jpeg_destroy_decompress(&reading.jpeg);
	return decoded;
}

#else

bool decode_jpeg(struct bytes file, int enough, struct image *image, struct error *error)
{
	(void)file;
	(void)enough;
	(void)image;
	return failure(error, ERROR_FAILED, BUILT_WITHOUT("libjpeg", "a JPEG"));
}

#endif
