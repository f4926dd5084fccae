// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "film.h"

/* A reader may shrink a picture to this many pixels a dot without its coarse method showing. */
#define OVERSAMPLING 4

static bool add_frame(struct viewer *viewer, const struct image *image, struct error *error)
{
	struct film *film = (struct film *)viewer;
	struct frame *frame = realloc(film->frames, (film->count + 1) * sizeof(*frame));

	if (!frame)
		return out_of_memory(error);
	film->frames = frame;
	/* Choose the lit shade only once, or an animation that fades would flash. */
	if (!film->judged) {
		film->framing.lit_shade = image_lit_shade(image);
		film->judged = !image_is_empty(image);
	}
	frame += film->count++;
	frame->delay = image->delay;
	dither(&frame->dots, image, &film->framing);
	return true;
}

bool film_make(struct film *film, struct bytes file, const struct framing *framing,
	       struct error *error)
{
	*film = (struct film){ .viewer.take = add_frame, .framing = *framing };
	if (framing->fit != FIT_NONE)
		film->viewer.enough =
			OVERSAMPLING * MAX(MAX_DOTS - framing->left, MAX_DOTS - framing->top);
	return decode_image(file, &film->viewer, error);
}
