/* SPDX-License-Identifier: GPL-2.0 */
/* Small files, such as those in sysfs. A string that is returned lasts for seven more. */
#ifndef FILES_H
#define FILES_H

#include "util.h"

const char *path_of(const char *format, ...) PRINTF(1);
/* NULL if nothing matches. */
const char *first_match(const char *pattern);
/* Empty, with errno set, if it cannot be read. */
const char *read_line(const char *path);
/* Returns false with errno set. */
bool write_file(const char *path, const void *bytes, size_t length);
/* The sysfs folder of a display's event device, or NULL. @display_folder may be a pattern. */
const char *find_keypad(const char *display_folder);

#endif
