/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a picture in any of the formats. It does no I/O. */
#ifndef DECODE_IMAGE_H
#define DECODE_IMAGE_H

#include "image.h"

bool decode_image(struct bytes file, struct viewer *viewer, struct error *error);

#endif
