/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on a surface. Whatever draws returns once it is on the glass. */
#ifndef SHOW_H
#define SHOW_H

#include "surface.h"

/* A blank one for the whole region. */
struct page surface_page(const struct surface *surface);
/* At the region's corner. A page with fewer rows leaves the others alone. */
bool surface_show(struct surface *surface, const struct page *page, struct error *error);
/* Sends the last page again, or finds that the display is away. */
bool surface_show_again(struct surface *surface, struct error *error);
/* Text and escapes, for a character display. */
bool surface_send(struct surface *surface, const void *bytes, size_t length, struct error *error);
/* Makes a window appear, and so get keys. */
void surface_appear(struct surface *surface);
/* Fails if the last page has still not reached the glass. */
bool surface_settle(struct surface *surface, struct error *error);

#endif
