/* SPDX-License-Identifier: GPL-2.0 */
/* Text that runs from right to left, through FriBidi. Without that, all runs from left to right. */
#ifndef DIRECTION_H
#define DIRECTION_H

#include "decode-text.h"

bool has_right_to_left(struct text text);
/* Whether the first letter of the first line of @text is written from right to left. */
bool runs_right_to_left(struct text text);
/*
 * Returns @row reordered from left to right, with Arabic letters joined; the caller frees
 * it. If @row needs no change, the result has no characters. @right_to_left is the direction
 * of the row's paragraph.
 */
struct text in_visual_order(struct text row, bool right_to_left);

#endif
