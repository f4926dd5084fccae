/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SSD1309_H
#define SSD1309_H

#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/mutex.h>
#include <linux/pm.h>

#include <updater.h>

#include "frame.h"

/* Columns of RAM, which is all that tells the two chips apart here. */
#define SSD1309_COLUMNS 128
#define SSD1305_COLUMNS 132

#define SSD1309_MAX_TRANSFER (SSD1305_COLUMNS * SSD1309_PAGES)

/**
 * struct ssd1309_bus - what a bus file provides
 * @write: sends commands or @pixels, from a buffer that is safe for DMA
 * @overhead: the bytes that the bus adds to each write
 */
struct ssd1309_bus {
	int (*write)(void *bus_data, bool pixels, const u8 *bytes, size_t length);
	unsigned int overhead;
};

/* All that the glass shows apart from its pixels. */
struct ssd1309_modes {
	bool on;
	bool invert;
	u8 contrast;
};

/**
 * struct ssd1309_chip - the controller; the worker's alone, and valid until unbind
 * @bus: how to reach it
 * @bus_data: the bus file's own
 * @reset: NULL if not wired
 * @first_column: the column of RAM at the left of the glass
 * @buffer: SSD1309_MAX_TRANSFER bytes, for @bus
 * @shown: what it was last sent, as are the next two
 * @modes: see above
 * @window: see above
 * @plan: scratch, too large for the stack
 */
struct ssd1309_chip {
	const struct ssd1309_bus *bus;
	void *bus_data;
	struct gpio_desc *reset;
	u32 first_column;
	u8 *buffer;
	struct ssd1309_frame shown;
	struct ssd1309_modes modes;
	struct ssd1309_window window;
	struct ssd1309_plan plan;
};

/**
 * struct ssd1309_watch - what mmap.c puts round deferred I/O
 * @lock: keeps write faults from starting while the pages are being protected
 * @ops: deferred I/O's, with our page_mkwrite(); set by the first mapping
 * @page_mkwrite: deferred I/O's own
 * @protect: deferred I/O's own work function
 */
struct ssd1309_watch {
	struct mutex lock; /* see above */
	struct vm_operations_struct ops;
	vm_fault_t (*page_mkwrite)(struct vm_fault *vmf);
	work_func_t protect;
};

/**
 * struct ssd1309 - one panel, as the par of its fb_info
 * @info: owns all this. The binding and each open file hold a reference.
 * @name: oledN
 * @number: N
 * @updater: runs the worker
 * @chip: see there
 * @next: the worker's scratch
 * @deferred: tells of drawing through a mapping
 * @watch: see there
 * @next_frame: the deferred work does not go on before this
 * @unreported: there is drawing that the updater has not been told of
 * @palette: for fbcon
 * @rotation: constant
 * @depth: this and the rest are what is wanted. Each stands alone, is written
 *	once and followed by a kick, so they need no lock.
 * @dither: the attribute
 * @invert: the attribute
 * @blanked: by FBIOBLANK
 * @asleep: for suspend, shutdown or unbind
 */
struct ssd1309 {
	struct fb_info *info;
	char name[16];
	int number;
	struct updater updater;
	struct ssd1309_chip chip;
	struct ssd1309_frame next;
	struct fb_deferred_io deferred;
	struct ssd1309_watch watch;
	ktime_t next_frame;
	atomic_t unreported;
	u32 palette[16];
	u32 rotation;

	unsigned int depth;
	bool dither;
	bool invert;
	bool blanked;
	bool asleep;
};

/* Each bus module needs the table itself, to be autoloaded. */
#define SSD1309_OF_MATCHES { \
	{ .compatible = "solomon,ssd1309-128x32", .data = (void *)SSD1309_COLUMNS }, \
	{ .compatible = "solomon,ssd1305-128x32", .data = (void *)SSD1305_COLUMNS }, \
	{ } \
}

/* For the bus files */
int ssd1309_probe(struct device *dev, unsigned int ram_columns, const struct ssd1309_bus *bus,
		  void *bus_data);
void ssd1309_shutdown(struct device *dev);
extern const struct dev_pm_ops ssd1309_pm_ops;

/* controller.c */
int ssd1309_update(struct ssd1309_chip *chip, const struct ssd1309_frame *frame,
		   const struct ssd1309_modes *modes, enum updater_trust trust);

/* fbdev.c */
struct ssd1309 *devm_ssd1309_fb_alloc(struct device *dev, u32 rotation, u32 depth);
int ssd1309_fb_register(struct ssd1309 *panel);

/* mmap.c */
int ssd1309_mmap(struct fb_info *info, struct vm_area_struct *vma);
void ssd1309_protect_pages(struct ssd1309 *panel);
void ssd1309_watch_init(struct ssd1309 *panel, work_func_t work);

/* modes.c */
bool ssd1309_fill_mode(const struct ssd1309 *panel, struct fb_var_screeninfo *var);
int ssd1309_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int ssd1309_set_par(struct fb_info *info);
int ssd1309_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int alpha, struct fb_info *info);

/* sysfs.c */
extern const struct attribute_group ssd1309_group;

#endif
