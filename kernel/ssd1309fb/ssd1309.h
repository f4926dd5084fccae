/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1309_H
#define SSD1309_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/pm.h>

#include <overlay.h>

#include "controller.h"

/* The chips' own default; brighter pixels burn in sooner. */
#define SSD1309_BRIGHTNESS 128
/*
 * How long a program has to finish a frame, from its first pixel until it is sent. It is
 * short enough to catch every frame at 60 a second.
 */
#define SSD1309_DRAWING_TIME msecs_to_jiffies(8)
#define SSD1309_FRAME_US (USEC_PER_SEC / 60)

struct auxlcd;

/**
 * struct ssd1309_painter - the text core's functions, which this module must not link to
 * @lcd: their argument
 * @paint: auxlcd_paint()
 * @painted: auxlcd_painted()
 */
struct ssd1309_painter {
	struct auxlcd *lcd;
	const struct auxlcd_overlay *(*paint)(struct auxlcd *lcd);
	void (*painted)(struct auxlcd *lcd);
};

/**
 * struct ssd1309_layer - the overlay in the chip's layout; all zeros without one
 * @painter: gives the overlay
 * @cover: the pixels of the picture that it hides
 * @ink: the pixels that it lights
 * @in_use: @cover and @ink count
 * @lit: as in the overlay
 * @dark: likewise
 * @dimmed: likewise
 * @unsent: it has not reached the glass yet
 */
struct ssd1309_layer {
	struct ssd1309_painter painter;
	struct ssd1309_frame cover;
	struct ssd1309_frame ink;
	bool in_use;
	bool lit;
	bool dark;
	bool dimmed;
	bool unsent;
};

/**
 * struct ssd1309 - one panel, as the par of its fb_info
 * @info: owns all this. The binding and each open file hold a reference.
 * @name: oledN
 * @number: N
 * @updater: runs the worker, and has the brightness and the switch; referenced
 * @lock: guards the next five. The worker holds it for a whole run.
 * @chip: the way to the controller, and what it was last sent
 * @error: the result of the last run
 * @picture: the framebuffer's part of the last frame
 * @format: how @picture was made. The panel owns the copy in it.
 * @next: the worker's scratch
 * @layer: the characters and the windows that lie over the framebuffer
 * @deferred: gives the work that fsync() waits for
 * @mappings: of the framebuffer, in any process; under the fb_info's mm_lock
 * @next_frame: the deferred work does not go on before this
 * @next_vsync: FBIO_WAITFORVSYNC does not return before this
 * @unreported: there is drawing that the updater has not been told of
 * @pans: counts the changes of @top
 * @palette: for fbcon
 * @rotation: constant
 * @depth: this and the members below are the wanted settings. They need no lock: each
 *	is independent of the others, is set with WRITE_ONCE(), and is followed by a kick.
 * @top: the row of the framebuffer that is at the top of the picture
 * @dither: shades are shown as patterns
 * @invert: the dark pixels are the ones that are lit
 * @shift_seconds: how often the picture moves against burn-in; 0 for never
 * @asleep: for suspend, shutdown or unbind
 */
struct ssd1309 {
	struct fb_info *info;
	char name[16];
	int number;
	struct auxlcd_updater *updater;
	struct mutex lock; /* between the worker and those who look at its work */
	struct ssd1309_chip chip;
	int error;
	struct ssd1309_frame picture;
	struct ssd1309_format format;
	struct ssd1309_frame next;
	struct ssd1309_layer layer;
	struct fb_deferred_io deferred;
	struct list_head mappings;
	ktime_t next_frame;
	atomic64_t next_vsync;
	atomic_t unreported;
	atomic_t pans;
	u32 palette[16];
	u32 rotation;

	unsigned int depth;
	unsigned int top;
	bool dither;
	bool invert;
	unsigned int shift_seconds;
	bool asleep;
};

/* The size of the picture, as programs see it. */
static inline struct ssd1309_size ssd1309_rotated(const struct ssd1309 *panel,
						  struct ssd1309_size size)
{
	if (panel->rotation % 180)
		swap(size.width, size.height);
	return size;
}

/* The child of a panel, for its text. Its parent's drvdata is the panel. */
#define SSD1309_TEXT_DEVICE "ssd1309fb-text"

/* For the bus files */
int auxlcd_ssd1309_probe(struct device *dev, const char *model_name, const struct ssd1309_bus *bus,
			 void *bus_data);
void auxlcd_ssd1309_shutdown(struct device *dev);
extern const struct dev_pm_ops auxlcd_ssd1309_pm_ops;

/* deferred.c */
void ssd1309_drawn_on(struct ssd1309 *panel, unsigned long delay);
void ssd1309_deferred_io(struct fb_info *info, struct list_head *pages);
int ssd1309_mmap(struct fb_info *info, struct vm_area_struct *vma);

/* fbdev.c */
struct ssd1309 *devm_ssd1309_fb_alloc(struct device *dev, const struct ssd1309_model *model,
				      u32 rotation, u32 depth);
int ssd1309_fb_register(struct ssd1309 *panel);

/* layer.c */
void auxlcd_ssd1309_set_painter(struct ssd1309 *panel, const struct ssd1309_painter *painter);
bool ssd1309_apply_layer(struct ssd1309 *panel, struct ssd1309_frame *frame);
void ssd1309_layer_sent(struct ssd1309_layer *layer);

/* modes.c */
size_t ssd1309_memory_size(const struct ssd1309_model *model);
bool ssd1309_fill_mode(const struct ssd1309 *panel, struct fb_var_screeninfo *var);
int ssd1309_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int ssd1309_set_par(struct fb_info *info);
int ssd1309_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int alpha, struct fb_info *info);

/* sysfs.c */
extern const struct attribute_group ssd1309_group;

/* worker.c */
int ssd1309_send(void *data, enum auxlcd_trust trust);

#endif
