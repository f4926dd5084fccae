/* SPDX-License-Identifier: GPL-2.0 */
/* A few characters in the middle of a page that has a typeface, as large as they can be. */
#ifndef HEADLINE_H
#define HEADLINE_H

#include "page.h"
#include "text/decode-text.h"

/*
 * Gives the page's typeface the largest size at which @text fits. Returns false if none does.
 * *@last starts as zeros, and spares the search for a next text that needs the same room.
 */
bool headline_fit(struct page *page, struct text text, struct area *last);
/* Draws @text at the typeface's present size. Returns false if it is too wide. */
bool headline_draw(struct page *page, struct text text);

#endif
