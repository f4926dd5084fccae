// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device: its modes, and telling the worker that it was drawn on. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <compat/fb.h>

#include "ssd1309.h"

#define WIDTH_MM	55
#define HEIGHT_MM	13
#define MEMORY_SIZE	PAGE_ALIGN(SSD1309_WIDTH * SSD1309_HEIGHT * sizeof(u32))
/* From a frame's first pixel to its sending; short enough to miss none of 60 a second. */
#define DRAWING_TIME	msecs_to_jiffies(8)
#define FRAME_US	(USEC_PER_SEC / 60)

/* In fbcon's palette */
enum { BLACK = 0, GREY = 7, WHITE = 15 };

static const struct depth {
	u32 bits;
	struct fb_bitfield red, green, blue;
} depths[] = {
	{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* Makes @var the one mode with its depth; false if there is none. */
static bool fill_mode(const struct ssd1309 *panel, struct fb_var_screeninfo *var)
{
	bool upright = panel->rotation % 180;
	const struct depth *depth = depths;

	while (depth->bits != var->bits_per_pixel)
		if (++depth == depths + ARRAY_SIZE(depths))
			return false;

	*var = (struct fb_var_screeninfo){
		.xres = upright ? SSD1309_HEIGHT : SSD1309_WIDTH,
		.yres = upright ? SSD1309_WIDTH : SSD1309_HEIGHT,
		.width = upright ? HEIGHT_MM : WIDTH_MM,
		.height = upright ? WIDTH_MM : HEIGHT_MM,
		.bits_per_pixel = depth->bits,
		.grayscale = depth->bits == 8,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
	};
	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
	return true;
}

static int ssd1309_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct fb_var_screeninfo mode = *var;

	if (fill_mode(info->par, &mode) && var->xres == mode.xres && var->yres == mode.yres &&
	    var->xres_virtual <= mode.xres && var->yres_virtual <= mode.yres) {
		*var = mode;
		return 0;
	}
	dev_notice_ratelimited(info->device,
			       "no mode %ux%u (virtual %ux%u) at depth %u: there is %ux%u at 1, 8, 16 or 32\n",
			       var->xres, var->yres, var->xres_virtual, var->yres_virtual,
			       var->bits_per_pixel, info->var.xres, info->var.yres);
	return -EINVAL;
}

/* Any context: fbcon draws from printk(). */
static void drawn_on(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, DRAWING_TIME);
}

/* One page holds half the frame or more, so which were touched is of no use. */
static void ssd1309_deferred_io(struct fb_info *info, struct list_head *pages)
{
}

/*
 * fsync() and the last close() flush this work, so it must last until the frame
 * is sent. It cannot wait in the callback above, whose lock holds up all drawing.
 */
static void ssd1309_deferred_work(struct work_struct *work)
{
	struct ssd1309 *panel = container_of(work, struct fb_info, deferred_work.work)->par;
	s64 early = ktime_us_delta(panel->next_frame, ktime_get());

	if (early > 0)
		usleep_range(early, early + 20);
	panel->next_frame = ktime_add_us(ktime_get(), FRAME_US);
	panel->protect_pages(work);
	updater_flush(&panel->updater);
}

static int ssd1309_set_par(struct fb_info *info)
{
	unsigned int depth = info->var.bits_per_pixel;
	struct ssd1309 *panel = info->par;

	if (depth == panel->depth)
		return 0;
	/* The old picture would be noise at the new depth. */
	memset(info->screen_buffer, 0, MEMORY_SIZE);
	info->fix.visual = depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = info->var.xres * depth / BITS_PER_BYTE;
	info->screen_size = info->fix.line_length * info->var.yres;
	WRITE_ONCE(panel->depth, depth);
	updater_kick(&panel->updater);
	return 0;
}

static u32 channel(unsigned int level, const struct fb_bitfield *field)
{
	return level >> (16 - field->length) << field->offset;
}

static int ssd1309_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct ssd1309 *panel = info->par;

	if (index < ARRAY_SIZE(panel->palette))
		panel->palette[index] = channel(red, &info->var.red) |
					channel(green, &info->var.green) |
					channel(blue, &info->var.blue);
	return 0;
}

static int ssd1309_blank(int level, struct fb_info *info)
{
	struct ssd1309 *panel = info->par;

	WRITE_ONCE(panel->blanked, level != FB_BLANK_UNBLANK);
	if (level == FB_BLANK_UNBLANK)
		updater_wake(&panel->updater);
	updater_kick(&panel->updater);
	return 0;
}

static ssize_t ssd1309_write(struct fb_info *info, const char __user *from, size_t count,
			     loff_t *position)
{
	ssize_t ret = fb_sys_write(info, from, count, position);
	struct ssd1309 *panel = info->par;

	if (ret > 0) {
		updater_kick(&panel->updater);
		drawn_on(info);
	}
	return ret;
}

static void ssd1309_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	drawn_on(info);
}

static void ssd1309_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	drawn_on(info);
}

static void ssd1309_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	/* By luminance, red, green and blue text would vanish. */
	if (image->depth == 1 && info->var.bits_per_pixel > 1 &&
	    image->fg_color != image->bg_color) {
		bool reversed = image->bg_color == GREY || image->bg_color == WHITE;

		plain.bg_color = reversed ? WHITE : BLACK;
		plain.fg_color = reversed ? BLACK : WHITE;
	}
	sys_imageblit(info, &plain);
	drawn_on(info);
}

/* Runs after the last close, which a mapping puts off: that may be long after unbind. */
static void ssd1309_destroy(struct fb_info *info)
{
	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	compat_fb_unmark_pages(info);
	vfree(info->screen_buffer);
	put_device(info->device);
	framebuffer_release(info);
}

static const struct fb_ops ssd1309_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = ssd1309_write,
	.fb_check_var = ssd1309_check_var,
	.fb_set_par = ssd1309_set_par,
	.fb_setcolreg = ssd1309_setcolreg,
	.fb_blank = ssd1309_blank,
	.fb_fillrect = ssd1309_fillrect,
	.fb_copyarea = ssd1309_copyarea,
	.fb_imageblit = ssd1309_imageblit,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_destroy = ssd1309_destroy,
};

/* Unregistering drops the binding's reference, so it must come after all else. */
static void release(void *data)
{
	struct fb_info *info = data;

	if (refcount_read(&info->count))
		unregister_framebuffer(info);
	else
		ssd1309_destroy(info);
}

struct ssd1309 *devm_ssd1309_fb_alloc(struct device *dev, u32 rotation, u32 depth)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct ssd1309), dev);
	struct ssd1309 *panel;
	int ret;

	if (!info)
		return ERR_PTR(-ENOMEM);
	get_device(dev);
	ret = devm_add_action_or_reset(dev, release, info);
	if (ret)
		return ERR_PTR(ret);

	panel = info->par;
	panel->info = info;
	panel->rotation = rotation;
	panel->deferred.delay = DRAWING_TIME;
	panel->deferred.deferred_io = ssd1309_deferred_io;

	info->var.bits_per_pixel = depth;
	if (!fill_mode(panel, &info->var))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "auxlcd,depth must be 1, 8, 16 or 32\n"));
	info->screen_buffer = vzalloc(MEMORY_SIZE);
	if (!info->screen_buffer)
		return ERR_PTR(-ENOMEM);
	info->fix.smem_len = MEMORY_SIZE;
	info->fbops = &ssd1309_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = panel->palette;
	info->skip_vt_switch = true;

	info->fbdefio = &panel->deferred;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ERR_PTR(ret);
	}
	panel->protect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, ssd1309_deferred_work);
	return panel;
}

int ssd1309_fb_register(struct ssd1309 *panel)
{
	strscpy(panel->info->fix.id, panel->name, sizeof(panel->info->fix.id));
	ssd1309_set_par(panel->info);
	return register_framebuffer(panel->info);
}
