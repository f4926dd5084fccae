/* SPDX-License-Identifier: GPL-2.0 */
/* The readers behind decode_image(). Each gets a file that begins as its format does. */
#ifndef FORMATS_H
#define FORMATS_H

#include "decode-image.h"

/* These fill in @image, whose pixels the caller frees, also after a failure. */
bool decode_bmp(struct bytes file, struct image *image, struct error *error);
bool decode_jpeg(struct bytes file, int enough, struct image *image, struct error *error);
bool decode_png(struct bytes file, struct image *image, struct error *error);
bool decode_pnm(struct bytes file, struct image *image, struct error *error);
bool decode_xbm(struct bytes file, struct image *image, struct error *error);

bool decode_gif(struct bytes file, struct viewer *viewer, struct error *error);

bool is_pnm(struct bytes file);
bool is_xbm(struct bytes file);
/*
 * Finds the end of the first frame in a stream of PNMs. *@length is 0 if more must come first.
 * White space before the frame counts as a part of it.
 */
bool measure_pnm(struct bytes stream, size_t *length, struct error *error);

/* The EXIF orientation of a JPEG file, 1 to 8. */
int jpeg_orientation(struct bytes file);

#endif
