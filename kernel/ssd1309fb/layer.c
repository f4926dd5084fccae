// SPDX-License-Identifier: GPL-2.0
/* A layer over the picture, which the framebuffer's users neither see nor disturb. */

#include <compat/export.h>

#include "ssd1309.h"

/**
 * auxlcd_ssd1309_set_painter() - have the text core draw over the picture
 * @panel: must be bound
 * @painter: is copied. With NULL, the last one is not called again once this returns.
 *
 * Context: sleeps.
 */
void auxlcd_ssd1309_set_painter(struct ssd1309 *panel, const struct ssd1309_painter *painter)
{
	mutex_lock(&panel->lock);
	memset(&panel->layer, 0, sizeof(panel->layer));
	if (painter)
		panel->layer.painter = *painter;
	mutex_unlock(&panel->lock);
	auxlcd_updater_kick(panel->updater);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_ssd1309_set_painter, AUXLCD_NAMESPACE);

static void take_overlay(struct ssd1309 *panel, const struct auxlcd_overlay *overlay)
{
	const struct ssd1309_format format = { .depth = 1, .rotation = panel->rotation };
	struct ssd1309_layer *layer = &panel->layer;

	layer->in_use = !overlay->is_empty;
	layer->lit = overlay->lit;
	layer->dark = overlay->dark;
	layer->dimmed = overlay->dimmed;
	layer->unsent = true;
	if (!layer->in_use)
		return;
	ssd1309_convert(&layer->cover, panel->chip.model.size, overlay->mask.cover, &format);
	ssd1309_convert(&layer->ink, panel->chip.model.size, overlay->mask.ink, &format);
}

/* Draws the layer over @frame, and returns whether the layer has changed. */
bool ssd1309_apply_layer(struct ssd1309 *panel, struct ssd1309_frame *frame)
{
	unsigned int words = ssd1309_frame_bytes(panel->chip.model.size) / sizeof(u64), i;
	struct ssd1309_layer *layer = &panel->layer;
	const u64 *cover = (u64 *)&layer->cover, *ink = (u64 *)&layer->ink;
	const struct auxlcd_overlay *overlay = NULL;
	u64 *pixels = (u64 *)frame;

	lockdep_assert_held(&panel->lock);

	if (layer->painter.lcd)
		overlay = layer->painter.paint(layer->painter.lcd);
	if (overlay)
		take_overlay(panel, overlay);
	for (i = 0; layer->in_use && i < words; i++)
		pixels[i] = (pixels[i] & ~cover[i]) | ink[i];
	return overlay && overlay->changed;
}

void ssd1309_layer_sent(struct ssd1309_layer *layer)
{
	if (layer->unsent)
		layer->painter.painted(layer->painter.lcd);
	layer->unsent = false;
}
