/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_PICTURE_H
#define AUXLCD_PICTURE_H

#include "auxlcd/screen/dots.h"

/* The first byte of the string, after its ESC _. */
#define AUXLCD_PICTURE_MARK 'D'

/**
 * struct auxlcd_board - where a picture is drawn
 * @dots: rows as in dots.h, with its slack after the last
 * @stride: the bytes from one row to the next
 * @width: in dots; what lies beyond is cut off
 * @height: likewise
 */
struct auxlcd_board {
	u8 *dots;
	unsigned int stride;
	unsigned int width;
	unsigned int height;
};

/**
 * struct auxlcd_picture - a string of dots that is being read
 * @numbers: its left edge, its top, its width and its height
 * @count: how many of @numbers are complete
 * @x: where its next digit goes, from its own corner
 * @y: likewise
 * @left: where the cursor was, in dots
 * @top: likewise
 * @is_open: it has begun, and has had no wrong byte
 */
struct auxlcd_picture {
	u16 numbers[4];
	u8 count;
	u16 x;
	u16 y;
	u16 left;
	u16 top;
	bool is_open;
};

void auxlcd_picture_begin(struct auxlcd_picture *picture, unsigned int left, unsigned int top);
void auxlcd_picture_feed(struct auxlcd_picture *picture, const struct auxlcd_board *board, u8 byte);

#endif
