/* SPDX-License-Identifier: GPL-2.0 */
/* The escapes with which programs dress up their output for a terminal. */
#ifndef TERMINAL_CODES_H
#define TERMINAL_CODES_H

#include "decode-text.h"

/*
 * The length of the colour, link, title or the like that starts at @at, or 0. An escape that
 * moves the cursor or clears the screen does not count, so that the user can see that it was
 * not obeyed.
 */
size_t terminal_code_length(struct text text, size_t at);

#endif
