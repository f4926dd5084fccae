// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device: its memory and its operations. */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include <pace.h>
#include <tracepoints.h>

#include "ssd1309.h"

#define COLOURS		256

/* In fbcon's palette */
enum { BLACK = 0, GREY = 7, WHITE = 15 };

/* fbcon also pans from printk(), so this must not take the updater's lock. */
static int ssd1309_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd1309 *panel = info->par;

	if (var->yoffset == panel->top)
		return 0;
	WRITE_ONCE(panel->top, var->yoffset);
	/*
	 * A full barrier: the worker must see the pan before any drawing on the page that
	 * has just left the view.
	 */
	atomic_inc_return(&panel->pans);
	ssd1309_drawn_on(panel, 0);
	return 0;
}

/*
 * FBIO_WAITFORVSYNC. No module has a pin for the chip's frame pulse, so this waits until the
 * frame is sent, and returns at most 60 times a second.
 */
static int ssd1309_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct ssd1309 *panel = info->par;

	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;
	flush_delayed_work(&info->deferred_work);
	sleep_until(atomic64_read(&panel->next_vsync));
	atomic64_set(&panel->next_vsync, ktime_add_us(ktime_get(), SSD1309_FRAME_US));
	return 0;
}

/*
 * The fbdev core holds the fb_info's lock round fb_ioctl(), but not round fb_compat_ioctl().
 * Drop it for the wait, which would otherwise hold up the console.
 */
static int ssd1309_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	int ret;

	unlock_fb_info(info);
	ret = ssd1309_compat_ioctl(info, command, argument);
	lock_fb_info(info);
	return ret;
}

static int ssd1309_blank(int level, struct fb_info *info)
{
	struct ssd1309 *panel = info->par;

	auxlcd_brightness_switch(panel->updater, level == FB_BLANK_UNBLANK);
	return 0;
}

static ssize_t ssd1309_write(struct fb_info *info, const char __user *from, size_t count,
			     loff_t *position)
{
	struct ssd1309 *panel = info->par;
	ssize_t ret;

	trace_auxlcd_write(count);
	ret = fb_sys_write(info, from, count, position);
	/* Even after an error: Linux 6.1 copies what fits of a long write, and then fails it. */
	auxlcd_updater_kick(panel->updater);
	/* fsync() waits only for the deferred work, so queue that too. */
	schedule_delayed_work(&info->deferred_work, SSD1309_DRAWING_TIME);
	return ret;
}

static void ssd1309_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	ssd1309_drawn_on(info->par, SSD1309_DRAWING_TIME);
}

static void ssd1309_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	ssd1309_drawn_on(info->par, SSD1309_DRAWING_TIME);
}

static void ssd1309_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	/* Draw console text in black and white. Dark colours would fall below the threshold. */
	if (image->depth == 1 && info->var.bits_per_pixel > 1 &&
	    image->fg_color != image->bg_color) {
		bool reversed = image->bg_color == GREY || image->bg_color == WHITE;

		plain.bg_color = reversed ? WHITE : BLACK;
		plain.fg_color = reversed ? BLACK : WHITE;
	}
	sys_imageblit(info, &plain);
	ssd1309_drawn_on(info->par, SSD1309_DRAWING_TIME);
}

/* Runs after the last close and the last unmapping, which may be long after unbind. */
static void ssd1309_destroy(struct fb_info *info)
{
	struct ssd1309 *panel = info->par;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	auxlcd_updater_put(panel->updater);
	fb_dealloc_cmap(&info->cmap);
	vfree(panel->format.copy);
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
	.fb_pan_display = ssd1309_pan_display,
	.fb_ioctl = ssd1309_ioctl,
	.fb_compat_ioctl = ssd1309_compat_ioctl,
	.fb_fillrect = ssd1309_fillrect,
	.fb_copyarea = ssd1309_copyarea,
	.fb_imageblit = ssd1309_imageblit,
	.fb_mmap = ssd1309_mmap,
	.fb_destroy = ssd1309_destroy,
};

/*
 * Unregistering drops the binding's reference and may free the panel, so this must be the
 * last of the devres actions to run.
 */
static void release(void *data)
{
	struct fb_info *info = data;

	if (refcount_read(&info->count))
		unregister_framebuffer(info);
	else
		ssd1309_destroy(info);
}

struct ssd1309 *devm_ssd1309_fb_alloc(struct device *dev, const struct ssd1309_model *model,
				      u32 rotation, u32 depth)
{
	struct ssd1309 *panel;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*panel) + __alignof__(*panel), dev);
	if (!info)
		return ERR_PTR(-ENOMEM);
	/* par is aligned for a long, which on 32-bit ARM is too little for our atomic64_t. */
	info->par = PTR_ALIGN(info->par, __alignof__(*panel));
	get_device(dev);
	ret = devm_add_action_or_reset(dev, release, info);
	if (ret)
		return ERR_PTR(ret);

	panel = info->par;
	panel->info = info;
	panel->chip.model = *model;
	panel->rotation = rotation;
	INIT_LIST_HEAD(&panel->mappings);
	panel->deferred.deferred_io = ssd1309_deferred_io;

	info->var.bits_per_pixel = depth;
	if (!ssd1309_fill_mode(panel, &info->var))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "auxlcd,depth must be 1, 8, 16, 24 or 32\n"));
	info->screen_buffer = vzalloc(ssd1309_memory_size(model));
	panel->format.copy = vzalloc(model->size.width * model->size.height * sizeof(u32));
	if (!info->screen_buffer || !panel->format.copy)
		return ERR_PTR(-ENOMEM);
	info->fix.smem_len = ssd1309_memory_size(model);
	info->fix.ypanstep = 1;
	ret = fb_alloc_cmap(&info->cmap, COLOURS, 0);
	if (ret)
		return ERR_PTR(ret);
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
	return panel;
}

int ssd1309_fb_register(struct ssd1309 *panel)
{
	strscpy(panel->info->fix.id, panel->name, sizeof(panel->info->fix.id));
	ssd1309_set_par(panel->info);
	return register_framebuffer(panel->info);
}
