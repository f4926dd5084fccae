/* SPDX-License-Identifier: GPL-2.0 */
/* A picture's frames as dots, all made before the first is shown. Nothing here does I/O. */
#ifndef ANIMATION_H
#define ANIMATION_H

#include "decode-image.h"
#include "dither.h"

struct animation {
	struct viewer viewer; /* must be first, as take() casts it to the animation */
	struct framing framing;
	bool judged; /* a frame that is not empty has set framing.lit_shade */
	struct frame {
		struct bitmap dots;
		int64_t delay;
	} * frames;
	size_t count;
};

/* The caller frees @animation->frames, also after a failure. */
bool animation_make(struct animation *animation, struct bytes file, const struct framing *framing,
		    struct error *error);

#endif
