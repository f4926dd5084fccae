/* SPDX-License-Identifier: GPL-2.0 */
/* A picture's frames as dots, all made before the first is shown. Nothing here does I/O. */
#ifndef FILM_H
#define FILM_H

#include "decode-image.h"
#include "dither.h"

struct film {
	struct viewer viewer; /* must be first, as take() casts it to the film */
	struct framing framing;
	bool judged; /* a frame that is not empty has set framing.lit_shade */
	struct frame {
		struct bitmap dots;
		int64_t delay;
	} * frames;
	size_t count;
};

/* The caller frees @film->frames, also after a failure. */
bool film_make(struct film *film, struct bytes file, const struct framing *framing,
	       struct error *error);

#endif
