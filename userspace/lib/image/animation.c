// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "animation.h"

/* A reader may shrink a picture to this many pixels a dot without its coarse method showing. */
#define OVERSAMPLING 4

static bool add_frame(struct viewer *viewer, const struct image *image, struct error *error)
{
	struct animation *animation = (struct animation *)viewer;
	struct frame *frame = realloc(animation->frames, (animation->count + 1) * sizeof(*frame));

	if (!frame)
		return out_of_memory(error);
	animation->frames = frame;
	/* Choose the lit shade only once, or an animation that fades would flash. */
	if (!animation->judged) {
		animation->framing.lit_shade = image_lit_shade(image);
		animation->judged = !image_is_empty(image);
	}
	frame += animation->count++;
	frame->delay = image->delay;
	dither(&frame->dots, image, &animation->framing);
	return true;
}

bool animation_make(struct animation *animation, struct bytes file, const struct framing *framing,
		    struct error *error)
{
	*animation = (struct animation){ .viewer.take = add_frame, .framing = *framing };
	if (framing->fit != FIT_NONE)
		animation->viewer.enough =
			OVERSAMPLING * MAX(MAX_DOTS - framing->left, MAX_DOTS - framing->top);
	return decode_image(file, &animation->viewer, error);
}
