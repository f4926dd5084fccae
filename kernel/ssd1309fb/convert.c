// SPDX-License-Identifier: GPL-2.0
/*
 * From the framebuffer to the chip's layout. Pixels go four at a time, in the
 * 16-bit lanes of a word, and then as blocks of eight by eight bits.
 */

#include <linux/bitrev.h>
#include <linux/kernel.h>
#include <linux/swab.h>

#include "frame.h"

#define LANES(a, b, c, d)	((a) | (u64)(b) << 16 | (u64)(c) << 32 | (u64)(d) << 48)
#define EACH_LANE		LANES(1, 1, 1, 1)
#define EACH_HALF		LANES(1, 0, 1, 0)

/*
 * A pixel is lit if its shade plus a lift reaches 256. The lifts are Bayer's 4x4 pattern for
 * dithering, or else 128 for a plain threshold.
 */
static const u64 dither_lifts[4] = {
	LANES(248, 120, 216, 88),
	LANES(56, 184, 24, 152),
	LANES(200, 72, 232, 104),
	LANES(8, 136, 40, 168),
};

static const u64 plain_lifts[4] = { [0 ... 3] = 128 * EACH_LANE };

/*
 * The luminance of two XRGB pixels, in two lanes. The weights are BT.601's, scaled so that
 * white just fits in a lane.
 */
static __always_inline u64 two_shades(u64 xrgb)
{
	u64 sums = (xrgb >> 16 & 0xff * EACH_HALF) * 77 + (xrgb >> 8 & 0xff * EACH_HALF) * 150 +
		   (xrgb & 0xff * EACH_HALF) * 29;

	return (u32)(sums | sums >> 16);
}

/* Spreads two pixels of three bytes over a word, as if they had four. */
static __always_inline u64 two_pixels(const u8 *bytes)
{
	return LANES(bytes[0] | bytes[1] << 8, bytes[2], bytes[3] | bytes[4] << 8, bytes[5]);
}

/* The luminance, 0 to 255, of the pixels from number 4 * @group on. */
static __always_inline u64 four_shades(const void *pixels, unsigned int group, unsigned int depth)
{
	const __le64 *words = pixels;
	u64 word;

	if (depth == 8) {
		word = le32_to_cpu(((const __le32 *)pixels)[group]);
		word = (word | word << 16) & 0xffff * EACH_HALF;
		word = (word | word << 8) << 8;
	} else if (depth == 16) {
		word = le64_to_cpu(words[group]);
		word = (word >> 11 & 0x1f * EACH_LANE) * 633 +
		       (word >> 5 & 0x3f * EACH_LANE) * 607 + (word & 0x1f * EACH_LANE) * 239;
	} else if (depth == 24) {
		const u8 *bytes = (const u8 *)pixels + 12 * group;

		word = two_shades(two_pixels(bytes)) | two_shades(two_pixels(bytes + 6)) << 32;
	} else {
		word = two_shades(le64_to_cpu(words[2 * group])) |
		       two_shades(le64_to_cpu(words[2 * group + 1])) << 32;
	}
	return word >> 8 & 0xff * EACH_LANE;
}

/*
 * Turns four shades into four bits. A lit pixel carries into bit 8 of its lane, and the
 * multiplication gathers those carries in the top lane.
 */
static __always_inline u8 four_bits(u64 shades, u64 lift)
{
	return (((shades + lift) >> 8 & EACH_LANE) * LANES(8, 4, 2, 1)) >> 48;
}

/* The pixels from number 8 * @index on, the first in bit 0. */
static __always_inline u8 eight_bits(const void *pixels, unsigned int index, unsigned int depth,
				     u64 lift)
{
	if (depth == 1)
		return ((const u8 *)pixels)[index];
	return four_bits(four_shades(pixels, 2 * index, depth), lift) |
	       four_bits(four_shades(pixels, 2 * index + 1, depth), lift) << 4;
}

/* Mirrors a block about its diagonal, by swapping ever larger squares. */
u64 ssd1309_transpose(u64 block)
{
	static const u64 squares[] = {
		0x00aa00aa00aa00aaULL, 0x0000cccc0000ccccULL, 0x00000000f0f0f0f0ULL
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(squares); i++) {
		unsigned int distance = 7 << i;
		u64 moved = (block ^ block >> distance) & squares[i];

		block ^= moved | moved << distance;
	}
	return block;
}

/*
 * Brings a block of eight by eight pixels in @copy up to date, and returns whether it had
 * changed. Looking costs a tenth of converting, and most of a frame is as it was.
 */
static __always_inline bool refresh_block(u64 *copy, const u64 *pixels, unsigned int depth,
					  unsigned int stride)
{
	unsigned int words = depth / 8, row, i;
	u64 changes = 0;

	for (row = 0; row < 8 && !changes; row++)
		for (i = 0; i < words; i++)
			changes |= copy[row * stride + i] ^ pixels[row * stride + i];
	for (row = 0; row < 8 && changes; row++)
		for (i = 0; i < words; i++)
			copy[row * stride + i] = pixels[row * stride + i];
	return changes;
}

/* Puts the block that is @across blocks from the picture's left and @down from its top. */
static __always_inline void put_block(struct ssd1309_frame *frame, struct ssd1309_size size,
				      unsigned int rotation, unsigned int across,
				      unsigned int down, u64 block)
{
	unsigned int page = down, column = 8 * across;

	/* At 90 or 270 degrees, a picture's row is a column. */
	if (rotation % 180) {
		page = across;
		column = size.width - 8 - 8 * down;
		block = swab64(block);
	} else {
		block = ssd1309_transpose(block);
	}
	if (rotation >= 180) {
		page = size.height / 8 - 1 - page;
		column = size.width - 8 - column;
		block = (u64)bitrev32(block) << 32 | bitrev32(block >> 32);
	}
	*(__le64 *)&frame->pages[page][column] = cpu_to_le64(block);
}

static __always_inline void convert(struct ssd1309_frame *frame, struct ssd1309_size size,
				    const void *pixels, unsigned int depth,
				    const struct ssd1309_format *format)
{
	unsigned int rotation = format->rotation, across, down, i;
	unsigned int wide = (rotation % 180 ? size.height : size.width) / 8;
	unsigned int high = (rotation % 180 ? size.width : size.height) / 8;
	const u64 *lifts = format->dither ? dither_lifts : plain_lifts;
	void *copy = depth > 1 ? format->copy : NULL;

	for (down = 0; down < high; down++) {
		for (across = 0; across < wide; across++) {
			unsigned int index = 8 * down * wide + across;
			u64 block = 0;

			if (copy && !refresh_block(copy + index * depth, pixels + index * depth,
						   depth, wide * depth / 8) &&
			    format->copy_is_shown)
				continue;
			for (i = 0; i < 8; i++)
				block |= (u64)eight_bits(copy ?: pixels, index + i * wide, depth,
							 lifts[i % 4]) << 8 * i;
			put_block(frame, size, rotation, across, down, block);
		}
	}
}

void ssd1309_convert(struct ssd1309_frame *frame, struct ssd1309_size size, const void *pixels,
		     const struct ssd1309_format *format)
{
	/* Passing the depth as a constant has the compiler make a fast loop for each. */
	if (format->depth == 1)
		convert(frame, size, pixels, 1, format);
	else if (format->depth == 8)
		convert(frame, size, pixels, 8, format);
	else if (format->depth == 16)
		convert(frame, size, pixels, 16, format);
	else if (format->depth == 24)
		convert(frame, size, pixels, 24, format);
	else
		convert(frame, size, pixels, 32, format);
}
