// SPDX-License-Identifier: GPL-2.0
/* The framebuffer's modes: one size at five depths, with as many pages as fit. */

#include "ssd1309.h"

static const struct depth {
	u32 bits;
	struct fb_bitfield red, green, blue;
} depths[] = {
	{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 24, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* Two pages at the greatest depth. */
size_t ssd1309_memory_size(const struct ssd1309_model *model)
{
	return PAGE_ALIGN(2 * model->size.width * model->size.height * sizeof(u32));
}

/* Makes @var the one-page mode with its depth; false if there is none. */
bool ssd1309_fill_mode(const struct ssd1309 *panel, struct fb_var_screeninfo *var)
{
	struct ssd1309_size millimetres = ssd1309_rotated(panel, panel->chip.model.millimetres);
	struct ssd1309_size pixels = ssd1309_rotated(panel, panel->chip.model.size);
	const struct depth *depth = depths;

	while (depth->bits != var->bits_per_pixel)
		if (++depth == depths + ARRAY_SIZE(depths))
			return false;

	*var = (struct fb_var_screeninfo){
		.xres = pixels.width,
		.yres = pixels.height,
		.xres_virtual = pixels.width,
		.yres_virtual = pixels.height,
		.width = millimetres.width,
		.height = millimetres.height,
		.bits_per_pixel = depth->bits,
		.grayscale = depth->bits == 8,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
	};
	return true;
}

static unsigned int line_length(const struct fb_var_screeninfo *var)
{
	return var->xres * var->bits_per_pixel / BITS_PER_BYTE;
}

int ssd1309_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct fb_var_screeninfo mode = *var;

	if (!ssd1309_fill_mode(info->par, &mode) || var->xres != mode.xres ||
	    var->yres != mode.yres || var->xres_virtual > mode.xres ||
	    var->yres_virtual > info->fix.smem_len / line_length(&mode)) {
		dev_notice_ratelimited(info->device,
				       "no mode %ux%u (virtual %ux%u) at depth %u: there is %ux%u at 1, 8, 16, 24 or 32, in %u bytes\n",
				       var->xres, var->yres, var->xres_virtual, var->yres_virtual,
				       var->bits_per_pixel, info->var.xres, info->var.yres,
				       info->fix.smem_len);
		return -EINVAL;
	}
	mode.yres_virtual = max(var->yres_virtual, mode.yres);
	if (var->yoffset <= mode.yres_virtual - mode.yres)
		mode.yoffset = var->yoffset;
	*var = mode;
	return 0;
}

/* Applies a mode. The offset is left alone, because the fbdev core pans to it afterwards. */
int ssd1309_set_par(struct fb_info *info)
{
	unsigned int depth = info->var.bits_per_pixel;
	struct ssd1309 *panel = info->par;

	info->fix.visual = depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = line_length(&info->var);
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	if (depth == panel->depth)
		return 0;
	/* The old picture would be noise at the new depth. */
	memset(info->screen_buffer, 0, info->fix.smem_len);
	WRITE_ONCE(panel->depth, depth);
	auxlcd_updater_kick(panel->updater);
	return 0;
}

static u32 component(unsigned int level, const struct fb_bitfield *field)
{
	return level >> (16 - field->length) << field->offset;
}

int ssd1309_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct ssd1309 *panel = info->par;

	if (index < ARRAY_SIZE(panel->palette))
		panel->palette[index] = component(red, &info->var.red) |
					component(green, &info->var.green) |
					component(blue, &info->var.blue);
	return 0;
}
