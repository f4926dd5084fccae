/* SPDX-License-Identifier: GPL-2.0 */
#ifndef AUXLCD_WINDOW_H
#define AUXLCD_WINDOW_H

#include "layers.h"

/* These take auxlcd.lock. */
struct auxlcd_layer *auxlcd_window_open(struct auxlcd *lcd, const struct auxlcd_layer *parent,
					const struct auxlcd_window *request);
int auxlcd_window_change(struct auxlcd *lcd, struct auxlcd_layer *layer,
			 const struct auxlcd_window *request);
int auxlcd_window_tag(struct auxlcd *lcd, struct auxlcd_layer *layer, const char *tag);
void auxlcd_window_close(struct auxlcd *lcd, struct auxlcd_layer *layer);
void auxlcd_layer_status(struct auxlcd *lcd, struct auxlcd_layer *layer,
			 struct auxlcd_status *status);
bool auxlcd_layer_had_keys_since(struct auxlcd *lcd, const struct auxlcd_layer *layer, u64 time);

/* The caller holds auxlcd.lock. */
void auxlcd_windows_update_states(struct auxlcd *lcd);

#endif
