// SPDX-License-Identifier: GPL-2.0
/* The worker: makes a frame of the framebuffer and the layer, and has it sent. */

#include <linux/jiffies.h>
#include <linux/string.h>

#include "ssd1309.h"

/* The most attempts to read a page, in case a program pans faster than one can be read. */
#define MAX_READS 4

static void read_page(struct ssd1309 *panel, struct ssd1309_frame *frame)
{
	struct ssd1309_format format = {
		.depth = READ_ONCE(panel->depth),
		.rotation = panel->rotation,
		.dither = READ_ONCE(panel->dither),
		.copy = panel->format.copy,
	};
	struct ssd1309_size size = ssd1309_rotated(panel, panel->chip.model.size);
	unsigned int line = size.width * format.depth / BITS_PER_BYTE;
	unsigned int top = READ_ONCE(panel->top);

	/* During a change of mode, top may still suit the old depth. Keep it within the memory. */
	top = min(top, panel->info->fix.smem_len / line - size.height);
	format.copy_is_shown = format.depth == panel->format.depth &&
			       format.dither == panel->format.dither;
	panel->format = format;
	ssd1309_convert(frame, panel->chip.model.size, panel->info->screen_buffer + top * line,
			&format);
}

/*
 * Reads the page in view, and again if there was a pan meanwhile: the program may already
 * have been redrawing the page that was read.
 */
static void read_page_in_view(struct ssd1309 *panel, struct ssd1309_frame *frame)
{
	unsigned int reads = 0;
	int pans;

	do {
		pans = atomic_read_acquire(&panel->pans);
		read_page(panel, frame);
		/* Pairs with the counting in ssd1309_pan_display(). */
		smp_rmb();
	} while (pans != atomic_read(&panel->pans) && ++reads < MAX_READS);
}

/* Against burn-in, the picture goes round a square of two pixels by two. */
static void shift(struct ssd1309 *panel, struct ssd1309_frame *frame, bool is_lit)
{
	unsigned long period = READ_ONCE(panel->shift_seconds) * HZ, step;

	if (!period)
		return;
	step = jiffies / period;
	ssd1309_nudge(frame, panel->chip.model.size, (step + 1) % 4 >= 2, step % 4 >= 2);
	if (is_lit)
		auxlcd_updater_rerun_at(panel->updater, (step + 1) * period);
}

/* 0 for dark. */
static u8 choose_brightness(const struct ssd1309 *panel)
{
	const struct auxlcd_brightness *brightness = &panel->updater->brightness;
	int level = auxlcd_brightness_get(brightness);

	if (panel->layer.dark)
		return 0;
	if (panel->layer.lit)
		return READ_ONCE(brightness->level) ?: SSD1309_BRIGHTNESS;
	return panel->layer.dimmed ? min(level, AUXLCD_DIMMED) : level;
}

static int send(struct ssd1309 *panel, enum auxlcd_trust trust)
{
	size_t bytes = ssd1309_frame_bytes(panel->chip.model.size);
	struct ssd1309_modes modes = { .invert = READ_ONCE(panel->invert) };
	bool changed;

	memcpy(&panel->next, &panel->picture, bytes);
	read_page_in_view(panel, &panel->next);
	changed = memcmp(&panel->next, &panel->picture, bytes) ||
		  modes.invert != panel->chip.modes.invert;
	memcpy(&panel->picture, &panel->next, bytes);
	changed |= ssd1309_apply_layer(panel, &panel->next);

	modes.contrast = choose_brightness(panel);
	modes.on = !auxlcd_updater_check_idle(panel->updater, changed) && modes.contrast &&
		   !READ_ONCE(panel->asleep);
	shift(panel, &panel->next, modes.on);
	return ssd1309_update(&panel->chip, &panel->next, &modes, trust);
}

int ssd1309_send(void *data, enum auxlcd_trust trust)
{
	struct ssd1309 *panel = data;
	int ret;

	mutex_lock(&panel->lock);
	ret = send(panel, trust);
	if (!ret)
		ssd1309_layer_sent(&panel->layer);
	panel->error = ret;
	mutex_unlock(&panel->lock);
	return ret;
}
