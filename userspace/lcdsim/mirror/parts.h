/* SPDX-License-Identifier: GPL-2.0 */
/* What mirror.c is made of. @name is the real display's, such as lcd0. */
#ifndef MIRROR_PARTS_H
#define MIRROR_PARTS_H

#include <stdbool.h>
#include <stdio.h>

#define DISPLAY_FOLDER "/sys/class/auxlcd/%s"

/* frame.c: the glass, in the language of /dev/lcd */
void frame_print(FILE *frame);

/* keys.c */

/* Opens @paths, which end with NULL, or else the keys that lcdctl would find. */
void keys_open(const char *name, const char *const *paths);
/* How many keys the largest of the real keypads has. */
unsigned int keys_count(void);
/* @display is the real display's open file, or -1 while it is away. */
void keys_pass_on(int display, unsigned int simulated_keys);

/* levels.c: the brightness and the outputs */
void levels_forget(void);
void levels_pass_brightness(const char *name);
void levels_pass_outputs(const char *name);

#endif
